/** A few nested clusterings, from coarse to fine. */
import { MOST_LEVELS } from '../../../accept/levels';
import type { Tier } from '../../../accept/types';
import { regroup } from '../../../math/groups';
import { range, sum } from '../../../math/vectors';
import { clustersAt, type Tree } from '../tree';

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
  // Where most items are copies, the piles of copies are a reading of their own.
  const hasPiles =
    2 * sizes.length < sum(sizes) &&
    sizes.length > tree.leaves.count &&
    sizes.every((size) => size >= minClusterSize);
  const tiers = countsOf(tree, chosen, MOST_LEVELS - Number(hasPiles)).map((count) => ({
    labels: regroup(tree.leaves, clustersAt(tree, count)).groupOf,
    accepted: isAccepted(count),
  }));
  return hasPiles ? [...tiers, { labels: range(sizes.length), accepted: false }] : tiers;
}

/** The counts that stand out, and then others on a logarithmic scale, closest near the chosen one. */
function countsOf(tree: Tree, chosen: number, most: number): number[] {
  const finest = Math.min(tree.leaves.count, FINEST * Math.max(chosen, tree.found, FINEST));
  const wanted = [tree.found, ...standingOut(tree).slice(0, 3), Math.min(2, finest), finest];
  const counts = [...new Set([chosen, ...wanted.filter((count) => count > 1)])];
  while (counts.length < most) {
    const gaps = counts
      .sort((a, b) => a - b)
      .slice(1)
      .flatMap((high, k) => {
        const middle = Math.round(Math.sqrt(counts[k] * high));
        const breadth = Math.log(high / counts[k]) / (1 + Math.abs(Math.log(middle / chosen)));
        return high > counts[k] + 1 ? { middle, breadth } : [];
      });
    const [widest] = gaps.sort((a, b) => b.breadth - a.breadth);
    if (!widest) break;
    counts.push(widest.middle);
  }
  return counts.filter((count) => count !== chosen);
}

/** The coarser counts whose next join is over twice as high as their last, the clearest first. */
function standingOut({ joins, found }: Tree): number[] {
  const stepAt = (count: number) =>
    joins[joins.length - count + 1].height / joins[joins.length - count].height;
  return Array.from(range(found))
    .filter((count) => count > 1 && stepAt(count) > 2)
    .sort((a, b) => stepAt(b) - stepAt(a));
}
