/** Islands: the groups whose gaps are beyond chance. No link crosses a gap, so no walk leaves an island. */
import type { Settings } from '../../../api/options';
import { groupSizes } from '../../../math/groups';
import { createTable, reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { leavesUnder, upward } from '../forest';
import { farRatio, PARAMETERS } from '../parameters';
import { divisionsOf, isMostOf } from './evidence';
import type { Gaps, Separated } from './gaps';
import type { Listed } from './listed';
import { leastGroupSize, MAINLAND, singlesAmongIslands } from './singles';

export interface Islands {
  /** The innermost island of each state. It is −1 for a single item that lies between small islands. */
  islandOf: Int32Array;
  /** For the mainland and each island, the barrier of its weakest gap, on the scale of a dip in flux. */
  barriers: number[];
}

export function findIslands(listed: Listed, gaps: Gaps, settings: Settings): Islands {
  const { gapBarrier, certain } = PARAMETERS;
  const leastSize = leastGroupSize(settings);
  const islands = divisionsOf(gaps, leastSize).flatMap(({ host, groups }) =>
    groups.filter((group) => !isMostOf(host, group)),
  );

  // A host comes before its parts, so each state ends in its innermost island.
  const islandOf = new Int32Array(gaps.forest.leaves).fill(MAINLAND);
  const barriers = [certain];
  for (const { node, center, surprise } of islands) {
    const barrier = Math.min(certain, gapBarrier * Math.sqrt(surprise));
    const around = islandOf[center];
    barriers[around] = Math.min(barriers[around], barrier);
    for (const state of leavesUnder(gaps.forest, node)) islandOf[state] = barriers.length;
    barriers.push(barrier);
  }
  const singles = singlesAmongIslands(listed, islands, islandOf, settings);
  attachTails(islandOf, islands, gaps, listed.table, leastSize);
  for (const state of singles) islandOf[state] = -1;
  return { islandOf, barriers };
}

/** Moves the small pieces beside each island into it, in `islandOf`. Otherwise they would be clusters. */
function attachTails(
  islandOf: Int32Array,
  islands: Separated[],
  gaps: Gaps,
  table: NeighborTable,
  leastSize: number,
) {
  if (islands.length === 0) return;
  const { forest, sizes, dimensions } = gaps;
  const isCenter = new Uint8Array(forest.leaves);
  for (const { center } of islands) isCenter[center] = 1;
  const centersUnder = upward(forest, isCenter);
  const attach = (piece: number, neighbor: number, step: number) => {
    if (centersUnder[piece] > 0 || islandOf[neighbor] === MAINLAND) return;
    const { size, count, longestStep } = islands[islandOf[neighbor] - 1];
    const isSmall = sizes[piece] < Math.max(leastSize, PARAMETERS.tailShare * size);
    // A small island's states have neighbours outside it, so their reach says nothing of its spacing.
    const reach =
      count > table.width ? Math.max(longestStep, reachOf(table, neighbor)) : longestStep;
    const isBeside = step > longestStep && step < farRatio(dimensions) * reach;
    if (!isSmall || !isBeside) return;
    for (const state of leavesUnder(forest, piece)) islandOf[state] = islandOf[neighbor];
  };
  for (const { a, b, from, to, height } of forest.joins) {
    attach(a, to, height);
    attach(b, from, height);
  }
}

/** Whether a state is in an island that is too small to have a fringe or to surround anything. */
export function smallIslandTest({ islandOf, barriers }: Islands): (state: number) => boolean {
  const counts = groupSizes({ count: barriers.length, groupOf: islandOf });
  return (i) => islandOf[i] > MAINLAND && counts[islandOf[i]] <= PARAMETERS.smallGroup;
}

/** The table without its entries between islands. */
export function withinIslands(table: NeighborTable, { islandOf }: Islands): NeighborTable {
  const { width, indices, distances } = table;
  const crosses = (i: number, p: number) =>
    indices[p] >= 0 && (islandOf[i] < 0 || islandOf[indices[p]] !== islandOf[i]);
  if (islandOf.every((island) => island === MAINLAND)) return table;
  const kept = createTable(islandOf.length, width);
  for (let i = 0; i < islandOf.length; i++) {
    let place = i * width;
    for (let p = place, end = p + width; p < end; p++) {
      if (crosses(i, p)) continue;
      kept.indices[place] = indices[p];
      kept.distances[place] = distances[p];
      place++;
    }
  }
  return kept;
}
