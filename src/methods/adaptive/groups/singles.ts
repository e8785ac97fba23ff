/**
 * The single items that lie between small groups.
 *
 * In some data, such as a list with duplicates, the clusters are small groups, and the items between
 * them belong to none. A walk would attach each of those items to its nearest group. This file finds
 * them, so that they can become outliers instead.
 */
import type { Settings } from '../../../api/options';
import { gather, indicesWhere, median, sum } from '../../../math/vectors';
import type { Microstates } from '../../../transition/microstates';
import { dimensionsOf } from '../dimension';
import { farRatio, PARAMETERS, sizeLimits } from '../parameters';
import { itemsIn } from './evidence';
import type { Separated } from './gaps';
import type { Listed } from './listed';

/** The number of what is left when the islands are taken away. The islands are numbered from 1. */
export const MAINLAND = 0;

/** The single items between small islands. There are none unless such islands are common. */
export function singlesAmongIslands(
  listed: Listed,
  islands: Separated[],
  islandOf: Int32Array,
  settings: Settings,
): Int32Array {
  const { states, table } = listed;
  const { width, indices } = table;
  const none = new Int32Array();
  const small = islands.filter(({ count }) => count <= PARAMETERS.smallGroup);
  if (!areGroupsCommon(itemsIn(small), 0, states, settings)) return none;

  const smallIslands = new Set(small.map(({ center }) => islandOf[center]));
  const isInSmall = (i: number) => smallIslands.has(islandOf[i]);
  const neighborsOf = (i: number) => indices.subarray(i * width, (i + 1) * width);
  const isBetween = (i: number) => !isInSmall(i) && neighborsOf(i).some(isInSmall);
  const gap = median(small.map(({ separation, longestStep }) => separation * longestStep));
  const separation = median(small.map(({ separation }) => separation));
  const singles = singleItems(listed, gap, separation, settings).filter(isBetween);

  // If many of the items between the islands are close together, they form clusters of their own,
  // and the islands are only the clearest of many.
  const between = indicesWhere(islandOf.length, (i) => islandOf[i] === MAINLAND && isBetween(i));
  if (singles.length < PARAMETERS.singleShare * between.length) return none;

  const inSingles = sum(gather(states.sizes, singles));
  return areGroupsCommon(itemsIn(small), inSingles, states, settings) ? singles : none;
}

/**
 * The states that are too small to be groups, and are about as isolated as the groups are.
 *
 * A typical group is `gap` away from the rest, and its members are `separation` times nearer to each
 * other. A state is isolated if its second neighbour is beyond the geometric mean of those two
 * distances, and is not far nearer than the gap. The members of a dense cluster fail that test.
 */
export function singleItems(
  { states, table }: Listed,
  gap: number,
  separation: number,
  settings: Settings,
): Int32Array {
  const leastDistance = gap / Math.min(farRatio(dimensionsOf(table)), Math.sqrt(separation));
  const leastGroup = leastGroupSize(settings);
  const secondDistance = (i: number) => table.distances[i * table.width + 1];
  return indicesWhere(
    states.sizes.length,
    (i) => states.sizes[i] < leastGroup && secondDistance(i) > leastDistance,
  );
}

/** The fewest items that count as a group. */
export function leastGroupSize(settings: Settings): number {
  return Math.max(2, sizeLimits(settings).stray);
}

/** Whether small groups hold enough items to be the clusters, both of all items and beside the singles. */
export function areGroupsCommon(
  itemsInGroups: number,
  itemsInSingles: number,
  states: Microstates,
  settings: Settings,
): boolean {
  const { commonGroups, leastGroupShare, leastCluster } = PARAMETERS;
  if (itemsInGroups < leastGroupShare * sum(states.sizes)) return false;
  // A caller who counts pairs as clusters is looking for duplicates, which may be rare.
  const seeksDuplicates = sizeLimits(settings).stray < leastCluster;
  return seeksDuplicates || itemsInGroups >= commonGroups * (itemsInGroups + itemsInSingles);
}
