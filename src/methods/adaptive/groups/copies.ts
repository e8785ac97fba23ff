/**
 * Copies or a small cluster? A tight group is one or the other, and they look the same from close by.
 * Only this file decides. A group that may be copies becomes one state, so that it cannot trap the walk.
 * What the walk then finds shows whether such groups make larger clusters, or are the clusters themselves.
 */
import type { Settings } from '../../../api/options';
import { readKnown } from '../../../input/known';
import { groupSizes, type Grouping } from '../../../math/groups';
import { argMax, concatenate, gather, indicesWhere, median, sum } from '../../../math/vectors';
import { nearestDistances, reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import { dimensionsOf } from '../dimension';
import { upward } from '../forest';
import { farRatio, PARAMETERS, sizeLimits } from '../parameters';
import { lieOnScale } from './even-scale';
import { bestSeparated, beyondChance, divisionsOf, itemsIn } from './evidence';
import type { Gaps, Separated } from './gaps';
import type { Listed } from './listed';

// Before the walk: which groups become one state

/** The groups whose members differ only by rounding, where those are common. */
export function identicalGroups(listed: Listed, gaps: Gaps, settings: Settings): Separated[] {
  const { identical, identicalShare } = PARAMETERS;
  const mayBeOne = mayBeOneState(listed, gaps, settings);
  const groups = bestSeparated(gaps, (group) => group.tightness > identical && mayBeOne(group));
  return itemsIn(groups) > identicalShare * gaps.size ? groups : [];
}

/** The groups that are tight enough to be copies, or too small to be anything else. */
export function possibleCopies(listed: Listed, gaps: Gaps, settings: Settings): Separated[] {
  const { tight, repostSize, tightRepost, fewestReposts } = PARAMETERS;
  const { stray } = sizeLimits(settings);
  const mayBeOne = mayBeOneState(listed, gaps, settings);

  // Where most of the items are in small groups, those are of one kind, and the typical one decides for all.
  const small = innermostGroups(gaps).filter(mayBeOne);
  const ofOneKind = new Set(2 * itemsIn(small) > gaps.size ? small : []);
  const typical = median(small.map(({ tightness }) => tightness));
  const areReposts =
    small.length >= fewestReposts && median(small.map(({ count }) => count)) <= repostSize;
  const isTight = (group: Separated) =>
    ofOneKind.has(group) ? typical > (areReposts ? tightRepost : tight) : group.tightness > tight;

  const mayBeCopies = (group: Separated) => isTight(group) || group.count < stray;
  const groups = bestSeparated(gaps, (group) => mayBeOne(group) && mayBeCopies(group));
  return beyondChance(groups, gaps, gaps);
}

/** The groups that are beyond chance, and have none such inside them. */
function innermostGroups(gaps: Gaps): Separated[] {
  const real = new Set(divisionsOf(gaps, 2).flatMap(({ groups }) => groups));
  const holdsReal = ({ parts }: Separated): boolean =>
    parts.some((part) => real.has(part) || holdsReal(part));
  return [...real].filter((group) => !holdsReal(group));
}

/** A state is never divided, so it must be small, and must not hold what the caller's options keep apart. */
function mayBeOneState({ states, longestLink }: Listed, { forest }: Gaps, settings: Settings) {
  const { known, maxClusterSize = Infinity } = settings;
  const mostStates = PARAMETERS.copiesPerRoot * Math.sqrt(forest.leaves);
  // The name under each node is −1 for none, and NaN for several.
  const bothNames = (a: number, b: number) => (a === b || a < 0 || b < 0 ? Math.max(a, b) : NaN);
  const names =
    known && upward(forest, readKnown(known, states.stateOf, forest.leaves).nameOf, bothNames);
  return ({ node, count, size, longestStep }: Separated) =>
    count <= mostStates &&
    size <= maxClusterSize &&
    longestStep <= longestLink &&
    !Number.isNaN(names?.[node]);
}

// Where small groups are the clusters, the single items between them are outliers

/** The single items that lie between small islands, where those are common. */
export function singlesAmongIslands(
  listed: Listed,
  islands: Separated[],
  islandOf: Int32Array,
  settings: Settings,
): Int32Array {
  const { states, table } = listed;
  const { width, indices } = table;
  const small = islands.filter(({ count }) => count <= PARAMETERS.smallGroup);
  const none = new Int32Array();
  if (!areCommon(itemsIn(small), 0, states, settings)) return none;

  const numbers = new Set(small.map(({ center }) => islandOf[center]));
  const isInSmall = (i: number) => numbers.has(islandOf[i]);
  const listsSmall = (i: number) => indices.subarray(i * width, (i + 1) * width).some(isInSmall);
  const gap = median(small.map(({ separation, longestStep }) => separation * longestStep));
  const separation = median(small.map(({ separation }) => separation));
  const isBetween = (i: number) => !isInSmall(i) && listsSmall(i);
  const singles = singleItems(listed, gap, separation, settings).filter(isBetween);
  // Where many of the items between are close together, the islands are only the clearest of many clusters.
  const between = indicesWhere(islandOf.length, (i) => islandOf[i] === 0 && isBetween(i));
  if (singles.length < PARAMETERS.singleShare * between.length) return none;
  const inSingles = sum(gather(states.sizes, singles));
  return areCommon(itemsIn(small), inSingles, states, settings) ? singles : none;
}

/**
 * The states that are in no group, and are about as far from others as the groups are: nearer in ratio
 * to the `gap` around a group than to the steps within it. The members of a dense cluster are not.
 */
function singleItems(listed: Listed, gap: number, separation: number, settings: Settings) {
  const { states, table } = listed;
  const spacing = gap / Math.min(farRatio(dimensionsOf(table)), Math.sqrt(separation));
  const leastGroup = leastGroupSize(settings);
  const secondDistance = (i: number) => table.distances[i * table.width + 1];
  return indicesWhere(
    states.sizes.length,
    (i) => states.sizes[i] < leastGroup && secondDistance(i) > spacing,
  );
}

/** The fewest items that count as a group. */
export function leastGroupSize(settings: Settings): number {
  return Math.max(2, sizeLimits(settings).stray);
}

/** Whether groups hold enough of the items to be what the data is about. */
function areCommon(inGroups: number, inSingles: number, states: Microstates, settings: Settings) {
  const { commonGroups, leastGroupShare, leastCluster } = PARAMETERS;
  if (inGroups < leastGroupShare * sum(states.sizes)) return false;
  // A caller who counts pairs as clusters is looking for duplicates, which may be rare.
  const seeksDuplicates = sizeLimits(settings).stray < leastCluster;
  return seeksDuplicates || inGroups >= commonGroups * (inGroups + inSingles);
}

// After the walk: which of those states are clusters after all

/**
 * Marks the states that stand alone: the groups that are clusters, and the single items among those.
 * The other groups are copies, and stay in the `clusters` that the walk found.
 */
export function standingAlone(listed: Listed, clusters: Grouping, settings: Settings): Uint8Array {
  const { states, table, tightnesses } = listed;
  const isAlone = new Uint8Array(states.sizes.length);
  const leastGroup = leastGroupSize(settings);
  const groups = indicesWhere(isAlone.length, (i) => states.sizes[i] >= leastGroup);
  if (groups.length === 0) return isAlone;

  // Copies lie among the other items. A group that lies outside them is a cluster.
  const isOutside = outsideTest(listed);
  for (const i of groups) isAlone[i] = isOutside(i) ? 1 : 0;
  const among = groups.filter((i) => !isAlone[i]);
  if (among.length === 0) return isAlone;

  const gap = median(gather(nearestDistances(table), among));
  const singles = singleItems(listed, gap, median(gather(tightnesses, among)), settings);
  if (!areClusters(listed, among, singles, clusters, settings)) return isAlone;
  const hosts = new Set(among.map((i) => clusters.groupOf[i]));
  for (const i of singles) isAlone[i] = hosts.has(clusters.groupOf[i]) ? 1 : 0;
  for (const i of among) isAlone[i] = 1;
  return isAlone;
}

/**
 * A group needs a smaller gap than a single item does, because chance seldom isolates several items
 * at once. One that holds much of the data needs a smaller one still.
 */
function outsideTest({ states, table }: Listed): (state: number) => boolean {
  const { groupGap, heavyGroup } = PARAMETERS;
  const dimensions = dimensionsOf(table);
  const heavy = heavyGroup * sum(states.sizes);
  return (i) => {
    const shareOfGap = groupGap * Math.min(1, heavy / states.sizes[i]);
    return isOutOfReach(table, i, farRatio(dimensions / shareOfGap));
  };
}

/** Whether state i lies `far` times beyond the reach of most of the states that it lists. */
function isOutOfReach(table: NeighborTable, i: number, far: number): boolean {
  const { width, indices, distances } = table;
  let votes = 0;
  for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
    votes += distances[i * width] > far * reachOf(table, indices[p]) ? 1 : -1;
  }
  return votes >= 0;
}

/** Whether groups that lie among the other items are clusters all the same. */
function areClusters(
  { states, table, tightnesses }: Listed,
  groups: Int32Array,
  singles: Int32Array,
  clusters: Grouping,
  settings: Settings,
): boolean {
  const { identical, fewGroups, commonGroups, manyPiles, undividedShare } = PARAMETERS;
  const inGroups = sum(gather(states.sizes, groups));
  const inSingles = sum(gather(states.sizes, singles));
  if (!areCommon(inGroups, inSingles, states, settings)) return false;

  // A few groups cannot outline any larger shape, so they are the clusters.
  const arePiles = median(gather(tightnesses, groups)) > identical;
  if (arePiles) {
    if (lieOnScale(sourceOf(states), table, groups)) return false;
    // A pile of exact copies has no breadth, so it is a place just as a single item is.
    if (groups.length + singles.length <= fewGroups) return true;
    // Piles sample a region once they outnumber their own copies, and the corners of its dimensions.
    const sampleSize = Math.max(Math.sqrt(inGroups), 2 ** dimensionsOf(table));
    if (groups.length > Math.min(manyPiles, sampleSize)) return false;
  } else if (groups.length <= fewGroups && inSingles < commonGroups * sum(states.sizes)) {
    return true;
  }

  // Groups that fall into larger clusters are copies. Otherwise they are all the structure that there is.
  const groupOf = concatenate([groups, singles]).map((i) => clusters.groupOf[i]);
  const counts = groupSizes({ count: clusters.count, groupOf });
  return counts[argMax(counts)] > undividedShare * groupOf.length;
}

/** Where most of the items were read as copies, the other reading is offered as the finest level. */
export function areMostlyCopies({ sizes }: Microstates): boolean {
  return 2 * sizes.length < sum(sizes);
}
