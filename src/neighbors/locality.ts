import { DisjointSets } from '../math/groups';
import { indicesWhere, invert, range } from '../math/vectors';
import type { NeighborTable } from './types';

/** The links of this many points fill a processor's cache. */
const LARGEST = 4096;

/** Points are joined to this many of their nearest, which seldom lie outside their cluster. */
const FOLLOWED = 3;

/**
 * The points in an order that keeps neighbours together, so that what a pass over them reads is
 * often still in the cache. Lists are joined end to end: along links to near neighbours,
 * short lists before long ones. `neighborAt` is negative where a row has ended.
 */
export function localOrder(
  count: number,
  width: number,
  neighborAt: (place: number) => number,
): Int32Array {
  const sets = new DisjointSets(count);
  // Each set's list starts at its lowest point, which also names it.
  const next = new Int32Array(count).fill(-1);
  const lasts = range(count);
  const sizes = new Int32Array(count).fill(1);
  for (let most = 4; most < 4 * LARGEST; most *= 4) {
    for (let rank = 0; rank < Math.min(width, FOLLOWED); rank++) {
      for (let point = 0; point < count; point++) {
        const other = neighborAt(point * width + rank);
        if (other < 0) continue;
        const own = sets.find(point);
        const linked = sets.find(other);
        const a = Math.min(own, linked);
        const b = Math.max(own, linked);
        if (sizes[a] + sizes[b] > most || !sets.join(a, b)) continue;
        sizes[a] += sizes[b];
        next[lasts[a]] = b;
        lasts[a] = lasts[b];
      }
    }
  }
  const order = new Int32Array(count);
  for (let first = 0, length = 0; first < count; first++) {
    if (sets.find(first) !== first) continue;
    for (let point = first; point >= 0; point = next[point]) order[length++] = point;
  }
  return order;
}

/** The table with its points renumbered in a local order, or `null` where most are local already. */
export function localized(
  table: NeighborTable,
): { table: NeighborTable; order: Int32Array } | null {
  const { width, indices, distances } = table;
  const count = indices.length / width;
  if (2 * indicesWhere(count, (i) => Math.abs(indices[i * width] - i) > LARGEST).length < count)
    return null;
  const order = localOrder(count, width, (place) => indices[place]);
  const numberOf = invert(order, count);
  const renumbered = {
    width,
    indices: new Int32Array(indices.length),
    distances: new Float64Array(indices.length),
  };
  for (let row = 0, to = 0; row < count; row++) {
    for (let from = order[row] * width, end = from + width; from < end; from++, to++) {
      renumbered.indices[to] = indices[from] < 0 ? -1 : numberOf[indices[from]];
      renumbered.distances[to] = distances[from];
    }
  }
  return { table: renumbered, order };
}
