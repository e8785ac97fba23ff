import type { NeighborTable } from './types';

/** Dissimilarities this close are tied, though they came through single precision. */
export const TIE = 1e-6;

/** A table in which no row has a neighbour yet. */
export function createTable(rows: number, width: number): NeighborTable {
  return {
    width,
    indices: new Int32Array(rows * width).fill(-1),
    distances: new Float64Array(rows * width).fill(Infinity),
  };
}

/** Sorts a candidate into a row, unless it is no nearer than the row's last. */
export function offer(table: NeighborTable, row: number, index: number, distance: number): void {
  const { width, indices, distances } = table;
  const first = row * width;
  let place = first + width - 1;
  if (!(distance < distances[place])) return;
  for (; place > first && distances[place - 1] > distance; place--) {
    distances[place] = distances[place - 1];
    indices[place] = indices[place - 1];
  }
  distances[place] = distance;
  indices[place] = index;
}

/** The distance that a candidate must beat to enter a row. */
export function reachOf(table: NeighborTable, row: number): number {
  return table.distances[(row + 1) * table.width - 1];
}

/** The distance at which a row lists a point, or −1. */
export function listedDistance(
  { width, indices, distances }: NeighborTable,
  row: number,
  point: number,
): number {
  for (let p = row * width, end = p + width; p < end && indices[p] >= 0; p++) {
    if (indices[p] === point) return distances[p];
  }
  return -1;
}

/** Empties a row. */
export function clearRow({ width, indices, distances }: NeighborTable, row: number): void {
  indices.fill(-1, row * width, (row + 1) * width);
  distances.fill(Infinity, row * width, (row + 1) * width);
}

/** The longest distance that is listed, or 0. */
export function longestIn({ width, distances }: NeighborTable): number {
  let longest = 0;
  for (let first = 0; first < distances.length; first += width) {
    let last = first + width - 1;
    while (last >= first && distances[last] === Infinity) last--;
    if (last >= first && distances[last] > longest) longest = distances[last];
  }
  return longest;
}

/** The distance of each row's first neighbour. */
export function nearestDistances({ width, distances }: NeighborTable): Float64Array {
  const nearest = new Float64Array(distances.length / width);
  for (let row = 0; row < nearest.length; row++) nearest[row] = distances[row * width];
  return nearest;
}
