/**
 * Which tight groups are clusters after all.
 *
 * `copies.ts` made one state of each group that might be copies, and the walk has since put those
 * states into clusters. A group now leaves its cluster, and stands alone, in two cases:
 *
 * 1. It lies well outside the other items. Copies of an ordinary item would lie among them.
 * 2. It lies among the other items, but such groups are common and form no larger shape. The groups
 *    are then the only structure in the data, and the single items between them stand alone too.
 *
 * Every other group is taken for copies, and stays where the walk put it. A group of exact copies is
 * called a pile.
 */
import type { Settings } from '../../../api/options';
import { groupSizes, type Grouping } from '../../../math/groups';
import { argMax, concatenate, gather, indicesWhere, median, sum } from '../../../math/vectors';
import { nearestDistances, reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf } from '../../../transition/microstates';
import { dimensionsOf } from '../dimension';
import { farRatio, PARAMETERS } from '../parameters';
import { lieOnScale } from './even-scale';
import type { Listed } from './listed';
import { areGroupsCommon, leastGroupSize, singleItems } from './singles';

/** Marks with 1 each state that leaves the `clusters` that the walk found. */
export function standingAlone(listed: Listed, clusters: Grouping, settings: Settings): Uint8Array {
  const { states, table, tightnesses } = listed;
  const isAlone = new Uint8Array(states.sizes.length);
  const leastGroup = leastGroupSize(settings);
  const groups = indicesWhere(isAlone.length, (i) => states.sizes[i] >= leastGroup);
  if (groups.length === 0) return isAlone;

  // Case 1: the groups that lie outside the other items.
  for (const i of groups.filter(outsideTest(listed))) isAlone[i] = 1;
  const inside = groups.filter((i) => !isAlone[i]);
  if (inside.length === 0) return isAlone;

  // Case 2: the other groups, which are judged together.
  const gap = median(gather(nearestDistances(table), inside));
  const tightness = median(gather(tightnesses, inside));
  const singles = singleItems(listed, gap, tightness, settings);
  if (!areClusters(listed, inside, singles, clusters, settings)) return isAlone;
  for (const i of inside) isAlone[i] = 1;
  const clustersWithGroups = new Set(inside.map((i) => clusters.groupOf[i]));
  for (const i of singles) {
    if (clustersWithGroups.has(clusters.groupOf[i])) isAlone[i] = 1;
  }
  return isAlone;
}

/**
 * Tests whether a group lies outside the other items. It needs a smaller gap than a single item does,
 * because chance seldom isolates several items at once. A group that holds much of the data needs a
 * smaller one still.
 */
function outsideTest({ states, table }: Listed): (state: number) => boolean {
  const { groupGap, heavyGroup } = PARAMETERS;
  const dimensions = dimensionsOf(table);
  const heavySize = heavyGroup * sum(states.sizes);
  return (i) => {
    const shareOfGap = groupGap * Math.min(1, heavySize / states.sizes[i]);
    return isOutOfReach(table, i, farRatio(dimensions / shareOfGap));
  };
}

/** Whether the gap around state i is over `far` times the reach of at least half of its neighbours. */
function isOutOfReach(table: NeighborTable, i: number, far: number): boolean {
  const { width, indices, distances } = table;
  const gap = distances[i * width];
  let votes = 0;
  for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
    votes += gap > far * reachOf(table, indices[p]) ? 1 : -1;
  }
  return votes >= 0;
}

/** Whether some groups that lie among the other items are clusters all the same. */
function areClusters(
  { states, table, tightnesses }: Listed,
  groups: Int32Array,
  singles: Int32Array,
  clusters: Grouping,
  settings: Settings,
): boolean {
  const { identical, fewGroups, commonGroups } = PARAMETERS;
  const itemsInGroups = sum(gather(states.sizes, groups));
  const itemsInSingles = sum(gather(states.sizes, singles));
  if (!areGroupsCommon(itemsInGroups, itemsInSingles, states, settings)) return false;

  // A few groups cannot outline any larger shape, so they are the clusters.
  const arePiles = median(gather(tightnesses, groups)) > identical;
  if (arePiles) {
    if (lieOnScale(sourceOf(states), table, groups)) return false;
    // A pile is a point, just as a single item is, so both help to outline a shape.
    if (groups.length + singles.length <= fewGroups) return true;
    if (areSampleOfShape(groups.length, itemsInGroups, table)) return false;
  } else {
    const areSinglesRare = itemsInSingles < commonGroups * sum(states.sizes);
    if (groups.length <= fewGroups && areSinglesRare) return true;
  }

  // Many groups are the clusters only if the walk found no larger clusters among them.
  return areInOneCluster(concatenate([groups, singles]), clusters);
}

/**
 * Whether there are so many piles that they are a weighted sample of some shape. That is so above a
 * fixed number, or if they outnumber both the copies in a mean pile and the corners of a cube in the
 * data's dimensions.
 */
function areSampleOfShape(pileCount: number, itemsInPiles: number, table: NeighborTable): boolean {
  const corners = 2 ** dimensionsOf(table);
  const sampleSize = Math.max(Math.sqrt(itemsInPiles), corners);
  return pileCount > Math.min(PARAMETERS.manyPiles, sampleSize);
}

/** Whether one cluster holds nearly all of some states. */
function areInOneCluster(states: Int32Array, clusters: Grouping): boolean {
  const groupOf = states.map((i) => clusters.groupOf[i]);
  const counts = groupSizes({ count: clusters.count, groupOf });
  return counts[argMax(counts)] > PARAMETERS.undividedShare * states.length;
}
