import { median, sum } from '../math/vectors.js';
import { TIE } from './table.js';
import type { NeighborTable } from './types.js';

/** Items that are all equally far apart fill this many. It stands for infinity. */
const MOST_DIMENSIONS = 1000;

/** How many dimensions d the data fills, at least 1: n times the neighbours lie n^(1/d) times as far. */
export function dimensionsOf({ width, distances }: NeighborTable): number {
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
  if (count === 0) return 1;
  // Where most rows are all ties, as among categories, only the others have anything to say.
  const [known, middle] = [ratios.subarray(0, count), median(ratios.subarray(0, count))];
  const growth = Math.log(middle > 1 + TIE ? middle : sum(known) / count);
  return Math.max(1, Math.min(MOST_DIMENSIONS, Math.log(ranks / count) / growth));
}
