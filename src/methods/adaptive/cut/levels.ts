/** A few nested clusterings, from coarse to fine. */
import { MOST_LEVELS } from '../../../accept/levels';
import type { Tier } from '../../../accept/types';
import { intersection, regroup, singletons } from '../../../math/groups';
import { argMax, range } from '../../../math/vectors';
import { rootsOf } from '../forest';
import { areMostlyCopies } from '../groups/copies';
import type { Tree } from '../tree';

/** The finest level has this many times the clusters of the result, or of one with this many. */
const FINEST = 3;

/** The levels other than C(chosen). */
export function levelsOf(
  tree: Tree,
  chosen: number,
  isAccepted: (count: number) => boolean,
  minClusterSize = 1,
): Tier[] {
  const { sizes } = tree.states;
  const hasPiles =
    areMostlyCopies(tree.states) &&
    tree.known.examples.length === 0 &&
    sizes.length > tree.leaves.count &&
    sizes.every((size) => size >= minClusterSize);
  const tiers = countsOf(tree, chosen, MOST_LEVELS - Number(hasPiles)).map((count) => ({
    labels: regroup(tree.leaves, rootsOf(tree.forest, count)).groupOf,
    accepted: isAccepted(count),
  }));
  return hasPiles
    ? [
        ...tiers,
        { labels: intersection(singletons(sizes.length), tree.leaves).groupOf, accepted: false },
      ]
    : tiers;
}

/** The counts that stand out, and then others on a logarithmic scale, from a handful to the finest. */
function countsOf(tree: Tree, chosen: number, most: number): number[] {
  const finest = Math.min(tree.leaves.count, FINEST * Math.max(chosen, tree.found, FINEST));
  const fewest = Math.max(2, tree.known.examples.length);
  const coarsest = Math.min(finest, Math.max(fewest, Math.round(Math.log(tree.found))));
  const wanted = [tree.found, ...standingOut(tree).slice(0, 3), coarsest, finest];
  const counts = [...new Set([chosen, ...wanted.filter((count) => count >= fewest)])];
  while (counts.sort((a, b) => a - b).length < most) {
    const gaps = counts.map((count, k) => (counts[k + 1] > count + 1 ? counts[k + 1] / count : 0));
    const widest = argMax(gaps);
    if (gaps[widest] === 0) break;
    counts.push(Math.round(counts[widest] * Math.sqrt(gaps[widest])));
  }
  return counts.filter((count) => count !== chosen);
}

/** The coarser counts whose next join is over twice as high as their last, the clearest first. */
function standingOut({ forest: { joins }, found }: Tree): number[] {
  const stepAt = (count: number) =>
    joins[joins.length - count + 1].height / joins[joins.length - count].height;
  return Array.from(range(found))
    .filter((count) => count > 1 && stepAt(count) > 2)
    .sort((a, b) => stepAt(b) - stepAt(a));
}
