import type { Checkpoint } from '../api/options.js';
import type { PairVisitor } from '../math/sparse.js';
import { distanceBetween, separation, toDistance } from './distance.js';
import { BLOCK } from './kernel.js';
import { createLattice, limitFor, type Lattice } from './lattice.js';
import { compareAll } from './shortlist.js';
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

/** Each query's nearest points, exactly. */
export function queryLattice(points: PointSet, queries: PointSet, width: number): NeighborTable {
  const lattice = createLattice(points, queries);
  const table = createTable(queries.count, width);
  for (let query = 0; query < queries.count; query++) {
    scan(lattice, points.count, points.count + query, Infinity, (point) => {
      offer(
        table,
        query,
        point,
        toDistance(points.norm, separation(queries, query, points, point)),
      );
      return reachOf(table, query);
    });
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
  const { limits, output } = lattice.kernel;
  limits.fill(limitFor(lattice, radius));
  const confirm = (hits: number): void => {
    for (let at = 0; at < 3 * hits; at += 3) {
      const distance = distanceBetween(points, output[at], output[at + 1]);
      if (distance <= radius) visit(output[at], output[at + 1], distance);
    }
  };
  compareAll(lattice.kernel, 0, lattice.count, confirm, checkpoint);
}
