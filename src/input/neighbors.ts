import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS, SAMPLE_ADVICE } from '../api/limits';
import { listed } from '../dissimilarity/listed';
import type { Dissimilarities } from '../dissimilarity/types';
import { foldRepeats, forEachPair, PairList } from '../math/sparse';
import { DissimilarityCheck, roundingLevel } from './rounding';
import { cellName, fullRow, invalidValue, readTable } from './rows';

/** Reads `{ indices, distances }`. Where two rows disagree about a pair, the nearer value counts. */
export function readNeighbors(neighbors: unknown): Dissimilarities {
  const given = Object(neighbors) as { indices?: unknown; distances?: unknown };
  const indices = readTable(given.indices, 'neighbors.indices');
  const distances = readTable(given.distances, 'neighbors.distances');
  const size = indices.length;
  if (distances.length !== size) {
    const message = `neighbors has ${size} rows of indices but ${distances.length} of distances.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  enforceLimit(size, LIMITS.items, 'rows of neighbours', SAMPLE_ADVICE);
  let total = 0;
  for (let i = 0; i < size; i++) total += indices.row(i).length;
  enforceLimit(total, LIMITS.listedPairs, 'listed neighbours', 'List about 25 for each item.');

  const check = new DissimilarityCheck((i, k) => cellName(distances.name, i, k));
  const pairs = new PairList();
  let depth = 0;
  let similarRows = 0;
  for (let i = 0; i < size; i++) {
    const indexRow = indices.row(i);
    const distanceRow = fullRow(distances, i, indexRow.length);
    const before = pairs.length;
    for (let k = 0; k < indexRow.length; k++) {
      const cell = indexRow[k];
      const j = typeof cell === 'bigint' ? Number(cell) : (cell as number);
      if (!Number.isInteger(j) || j < -1 || j >= size) {
        const expected = `an index must be a whole number from 0 to ${size - 1}, or −1 for none`;
        throw invalidValue(cellName(indices.name, i, k), cell, expected);
      }
      if (j < 0) continue;
      const distance = check.read(distanceRow[k], i, k);
      if (j === i && Math.abs(distance - 1) < 1e-3) similarRows++;
      if (j !== i && distance < Infinity) pairs.push(i, j, distance);
    }
    depth = Math.max(depth, pairs.length - before);
  }
  if (similarRows > size / 2) {
    throw new MacrostateError(
      'LOOKS_LIKE_SIMILARITIES',
      'neighbors.distances puts items at 1 from themselves, so its values look like ' +
        'similarities. Pass distances: 1 − similarity, for instance.',
    );
  }
  const matrix = foldRepeats(pairs.toMatrix(size), Math.min);
  check.finish(() => roundingLevel(size, (visit) => forEachPair(matrix, visit)));
  return listed(matrix, depth);
}
