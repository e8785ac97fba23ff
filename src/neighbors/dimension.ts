import { median } from '../math/vectors.js';
import type { NeighborTable } from './types.js';

/** 1/d for data that fills d dimensions, where n times the neighbours lie n^(1/d) times as far. */
export function inverseDimension({ width, distances }: NeighborTable): number {
  const ratios = new Float64Array(distances.length / width);
  const near = Math.ceil(width / 4);
  let [count, ranks] = [0, 0];
  for (let first = 0; first < distances.length; first += width) {
    let length = width;
    while (length > near && distances[first + length - 1] === Infinity) length--;
    if (length === near) continue;
    ratios[count++] = distances[first + length - 1] / distances[first + near - 1];
    ranks += length / near;
  }
  return count > 0 ? Math.log(median(ratios.subarray(0, count))) / Math.log(ranks / count) : 1;
}
