/** A few nested clusterings, from coarse to fine. */
import { MOST_LEVELS } from '../../../accept/levels';
import type { Tier } from '../../../accept/types';
import { intersection, regroup, singletons } from '../../../math/groups';
import { argMax, range, sum } from '../../../math/vectors';
import { rootsOf } from '../forest';
import type { Tree } from '../tree';

/** The finest level has this many times as many clusters as the result, and at least its square. */
const FINEST = 3;

/** Two levels whose counts differ by less than this factor would show nearly the same thing. */
const LEAST_STEP = 1.25;

/** A count stands out if its next join is over this many times as high as its last. */
const CLEAR_STEP = 2;

/** The most levels that go to counts that stand out. The others are needed to cover the range. */
const MOST_STANDING_OUT = 3;

/** The levels other than the result itself, which has `chosen` clusters. */
export function levelsOf(
  tree: Tree,
  chosen: number,
  isAccepted: (count: number) => boolean,
  minClusterSize = 1,
): Tier[] {
  const hasLevelOfCopies = offersLevelOfCopies(tree, minClusterSize);
  const mostCuts = hasLevelOfCopies ? MOST_LEVELS - 1 : MOST_LEVELS;
  const tiers = countsOf(tree, chosen, mostCuts).map((count) => ({
    labels: regroup(tree.leaves, rootsOf(tree.forest, count)).groupOf,
    accepted: isAccepted(count),
  }));
  if (hasLevelOfCopies) {
    const eachState = intersection(singletons(tree.states.sizes.length), tree.leaves);
    tiers.push({ labels: eachState.groupOf, accepted: false });
  }
  return tiers;
}

/** Where most of the items were read as copies, the finest level has a cluster for each state. */
function offersLevelOfCopies({ states, known, leaves }: Tree, minClusterSize: number): boolean {
  const { sizes } = states;
  const areMostlyCopies = 2 * sizes.length < sum(sizes);
  return (
    areMostlyCopies &&
    known.examples.length === 0 &&
    sizes.length > leaves.count &&
    sizes.every((size) => size >= minClusterSize)
  );
}

/** The counts that stand out, and others at even steps between them, from a handful to the finest. */
function countsOf(tree: Tree, chosen: number, most: number): number[] {
  const finest = Math.min(tree.leaves.count, FINEST * Math.max(chosen, tree.found, FINEST));
  const fewest = Math.max(2, tree.known.examples.length);
  const coarsest = Math.min(finest, Math.max(fewest, Math.round(Math.log(tree.found))));
  const anchors = [chosen];
  const addIfApart = (count: number, leastStep: number) => {
    const isApart = anchors.every((other) => stepBetween(count, other) >= leastStep);
    if (count >= fewest && isApart) anchors.push(count);
  };
  for (const count of [tree.found, ...standingOut(tree)]) addIfApart(count, LEAST_STEP);
  // The ends of the range are arbitrary, so one within half an even step of another count is not needed.
  const evenStep = (finest / coarsest) ** (1 / (most - 1));
  for (const end of [coarsest, finest]) addIfApart(end, Math.max(LEAST_STEP, Math.sqrt(evenStep)));
  anchors.sort((a, b) => a - b);
  return withEvenSteps(anchors, most).filter((count) => count !== chosen);
}

function stepBetween(a: number, b: number): number {
  return Math.max(a / b, b / a);
}

/** Some rising counts, with others between them. Each new one goes to the span whose steps are widest. */
function withEvenSteps(anchors: number[], most: number): number[] {
  const spans = anchors.slice(1).map((to, k) => ({ from: anchors[k], to, steps: 1 }));
  const countsIn = ({ from, to, steps }: (typeof spans)[0]) =>
    Array.from({ length: steps + 1 }, (_, k) => Math.round(from * (to / from) ** (k / steps)));
  const hasTwins = (counts: number[]) =>
    counts.some((count, k) => k > 0 && count < LEAST_STEP * counts[k - 1]);

  for (let total = anchors.length; total < most; total++) {
    const open = spans.filter((span) => !hasTwins(countsIn({ ...span, steps: span.steps + 1 })));
    if (open.length === 0) break;
    const widest = argMax(open.map(({ from, to, steps }) => Math.log(to / from) / steps));
    open[widest].steps++;
  }
  return [anchors[0], ...spans.flatMap((span) => countsIn(span).slice(1))];
}

/** A few coarser counts whose next join is much higher than their last, the clearest first. */
function standingOut({ forest: { joins }, found }: Tree): number[] {
  const stepAt = (count: number) =>
    joins[joins.length - count + 1].height / joins[joins.length - count].height;
  return Array.from(range(found))
    .filter((count) => count > 1 && stepAt(count) > CLEAR_STEP)
    .sort((a, b) => stepAt(b) - stepAt(a))
    .slice(0, MOST_STANDING_OUT);
}
