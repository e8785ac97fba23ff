import type { Checkpoint } from '../api/options';
import type { PairVisitor } from '../math/sparse';
import { distanceBetween, separation, toDistance } from './distance';
import { BLOCK } from './kernel';
import { createLattice, limitFor, type Lattice } from './lattice';
import { rowsOf } from './rows';
import { compareAcross, compareAll, createShortlists, SPARE_PLACES } from './shortlist';
import { createTable, offer, reachOf } from './table';
import type { NeighborTable, PointSet } from './types';

/**
 * Visits each of the lattice's first `count` points that may lie within `distance` of one of its
 * points. The visitor returns the distance that applies from then on.
 */
export function scan(
  lattice: Lattice,
  count: number,
  from: number,
  distance: number,
  visit: (point: number) => number,
): void {
  const { output, measure } = lattice.kernel;
  let limit = limitFor(lattice, distance);
  for (let start = 0; start < count; start += BLOCK) {
    const end = Math.min(start + BLOCK, count);
    measure(from, start, end);
    for (let point = start; point < end; point++) {
      if (output[point - start] < limit) limit = limitFor(lattice, visit(point));
    }
  }
}

/** Each query's nearest points, exactly. Of points that tie, the first are taken. */
export function queryLattice(points: PointSet, queries: PointSet, width: number): NeighborTable {
  const lattice = createLattice(rowsOf(points), rowsOf(queries));
  const lists = createShortlists(lattice, width + SPARE_PLACES);
  const { width: places, entries, scores, comparisons } = lists;
  for (let point = 0; point < points.count; point++) lists.close(point);
  compareAcross(comparisons, points.count, lattice.count);
  comparisons.finish();

  const table = createTable(queries.count, width);
  for (let query = 0; query < queries.count; query++) {
    const visit = (point: number) => {
      const distance = toDistance(points.norm, separation(queries, query, points, point));
      offer(table, query, point, distance);
      return reachOf(table, query);
    };
    const first = (points.count + query) * places;
    const reach = lattice.step * toDistance(points.norm, scores[first + width - 1]) + lattice.error;
    const limit = limitFor(lattice, reach);
    let end = first;
    while (end < first + places && scores[end] < limit) end++;
    // A list that is full of candidates may have left some out.
    if (end === first + places) scan(lattice, points.count, points.count + query, reach, visit);
    else for (const entry of entries.subarray(first, end).sort()) visit(entry >> 1);
  }
  return table;
}

/** Visits each pair at most `radius` apart, once. */
export function pairsOnLattice(
  points: PointSet,
  radius: number,
  visit: PairVisitor,
  checkpoint: Checkpoint,
): void {
  const lattice = createLattice(rowsOf(points));
  lattice.kernel.limits.fill(limitFor(lattice, radius));
  const comparisons = lattice.kernel.comparisons((output, hits) => {
    for (let at = 0; at < 3 * hits; at += 3) {
      const distance = distanceBetween(points, output[at], output[at + 1]);
      if (distance <= radius) visit(output[at], output[at + 1], distance);
    }
  });
  compareAll(comparisons, 0, lattice.count, checkpoint);
  comparisons.finish();
}
