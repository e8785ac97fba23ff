import type { Checkpoint } from '../api/options.js';
import type { PairVisitor } from '../math/sparse.js';
import { distanceBetween, separation, toDistance } from './distance.js';
import { BLOCK } from './kernel.js';
import { createLattice, limitFor, type Lattice } from './lattice.js';
import { compareAcross, compareAll, createShortlists, SPARE_PLACES } from './shortlist.js';
import { createTable, offer, reachOf } from './table.js';
import type { NeighborTable, PointSet } from './types.js';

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
  const lattice = createLattice(points, queries);
  const places = width + SPARE_PLACES;
  const { entries, scores, comparisons } = createShortlists(lattice, places);
  lattice.kernel.limits.fill(0, 0, points.count);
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
  const lattice = createLattice(points);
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
