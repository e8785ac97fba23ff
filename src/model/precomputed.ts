/** New items that come as dissimilarities to the fitted ones. */
import { MacrostateError } from '../api/errors';
import { DissimilarityCheck, SINGLE_ROUNDING } from '../input/rounding';
import { cellName, fullRow, invalidValue, readTable, type Table } from '../input/rows';
import { createTable, offer, reachOf } from '../neighbors/table';
import { SEARCH_WIDTH, type Surroundings } from './vote';

/**
 * Reads full rows, or `{ neighbors }` whose indices are fitted items.
 *
 * @param placeOf The place of each fitted item among the anchors, or −1.
 */
export function readSurroundings(items: unknown, placeOf: Int32Array): Surroundings {
  const { neighbors } = Object(items) as { neighbors?: { indices?: unknown; distances?: unknown } };
  const distances = neighbors
    ? readTable(neighbors.distances, 'neighbors.distances')
    : readTable(items, 'items');
  const indices = neighbors ? readTable(neighbors.indices, 'neighbors.indices') : null;
  requireShape(distances, indices, placeOf.length);

  const originals = new Int32Array(distances.length).fill(-1);
  const nearest = createTable(distances.length, SEARCH_WIDTH);
  const check = new DissimilarityCheck((i, k) => cellName(distances.name, i, k));
  let largest = 0;
  for (let i = 0; i < distances.length; i++) {
    const listed = indices && readIndices(indices, i, placeOf.length);
    const row = fullRow(distances, i, (listed ?? placeOf).length);
    let rim = Infinity;
    for (let k = 0; k < row.length; k++) {
      const item = listed ? listed[k] : k;
      if (item < 0) continue;
      const dissimilarity = check.read(row[k], i, k);
      if (dissimilarity > largest && dissimilarity < Infinity) largest = dissimilarity;
      if (dissimilarity === 0 && originals[i] < 0) originals[i] = item;
      if (dissimilarity >= rim || placeOf[item] < 0) continue;
      offer(nearest, i, placeOf[item], dissimilarity);
      rim = reachOf(nearest, i);
    }
  }
  check.finish(() => SINGLE_ROUNDING * largest);
  return { originals, nearest };
}

function requireShape(distances: Table, indices: Table | null, fittedCount: number): void {
  if (indices && indices.length !== distances.length) {
    const message = `neighbors has ${indices.length} rows of indices but ${distances.length} of distances.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  if (indices || distances.row(0).length === fittedCount) return;
  throw new MacrostateError(
    'INVALID_INPUT',
    `items: row 0 has ${distances.row(0).length} values. This model has no points, so each row ` +
      `must hold the dissimilarities to all ${fittedCount} fitted items.`,
  );
}

function readIndices(indices: Table, i: number, fittedCount: number): Int32Array {
  return Int32Array.from(indices.row(i), (cell, k) => {
    const item = typeof cell === 'bigint' ? Number(cell) : (cell as number);
    if (Number.isInteger(item) && item >= -1 && item < fittedCount) return item;
    const expected = `an index must be a fitted item from 0 to ${fittedCount - 1}, or −1 for none`;
    throw invalidValue(cellName(indices.name, i, k), cell, expected);
  });
}
