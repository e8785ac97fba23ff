import { describe, MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS } from '../api/limits';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import { pairwise, rowOffset } from '../dissimilarity/pairwise';
import type { Dissimilarities } from '../dissimilarity/types';
import { argMax } from '../math/vectors';
import { DissimilarityCheck, roundingLevel, SINGLE_ROUNDING } from './rounding';
import { cellName, fullRow, invalidValue, isList, readTable, requireSquare } from './rows';

const POINTS_HINT = ' If the rows are measurements, pass { points }.';

/** Room for D's upper triangle. */
function allocate(size: number): Float64Array {
  enforceLimit(
    size,
    LIMITS.pairwiseItems,
    'items in a matrix, a condensed matrix or under a metric function',
    "Pass { points } with a built-in metric, or { neighbors }, with method: 'adaptive'.",
  );
  return new Float64Array((size * (size - 1)) / 2);
}

function levelOf(source: Dissimilarities): number {
  return roundingLevel(source.size, (visit) => source.forEachPairWithin(Infinity, visit, () => {}));
}

/** This many calls of a metric as slow as an edit distance take under a second. */
const PAIRS_BETWEEN_REPORTS = 2 ** 15;

/** Asks for each D_ij with i < j once, by rows, and keeps the answers. */
export function readPairs(
  size: number,
  valueOf: (i: number, j: number) => unknown,
  nameOf: (i: number, j: number) => string,
  checkpoint: Checkpoint,
): Dissimilarities {
  const condensed = allocate(size);
  const check = new DissimilarityCheck(nameOf);
  for (let i = 0, p = 0, reported = 0; i < size; i++) {
    if (p - reported >= PAIRS_BETWEEN_REPORTS) {
      reported = p;
      checkpoint(p / condensed.length);
    }
    for (let j = i + 1; j < size; j++) condensed[p++] = check.read(valueOf(i, j), i, j);
  }
  const source = pairwise(condensed, size);
  check.finish(() => levelOf(source));
  return source;
}

/** Reads D's upper triangle. As in SciPy, an empty one is the matrix of one item. */
export function readCondensed(values: unknown, checkpoint: Checkpoint): Dissimilarities {
  if (!isList(values)) {
    const message = `condensed must be an array of numbers, not ${describe(values)}. Convert a tensor with its data or dataSync(), and an Arrow vector with toArray().`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const size = (1 + Math.sqrt(1 + 8 * values.length)) / 2;
  if (!Number.isInteger(size)) {
    const message = `condensed has ${values.length} values, which is not N(N − 1)/2 for any N.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  return readPairs(
    size,
    (i, j) => values[rowOffset(i, size) + j],
    (i, j) => `condensed[${rowOffset(i, size) + j}] (row ${i}, column ${j})`,
    checkpoint,
  );
}

/** Reads the N×N matrix D. Entries that differ from their mirror images by rounding are averaged. */
export function readMatrix(value: unknown, checkpoint: Checkpoint): Dissimilarities {
  const table = readTable(value, 'D');
  requireSquare(table, POINTS_HINT);
  const size = table.length;
  const condensed = allocate(size);
  const diagonal = new Float64Array(size);
  const check = new DissimilarityCheck((i, j) => cellName('D', i, j));
  let worst = { difference: 0, i: 0, j: 0 };

  const step = rowsBetweenReports(size);
  for (let i = 0; i < size; i++) {
    if (i % step === step - 1) checkpoint(i / size);
    const row = fullRow(table, i, size);
    for (let j = 0; j < i; j++) {
      const p = rowOffset(j, size) + i;
      const lower = check.read(row[j], i, j);
      const upper = condensed[p];
      if (lower === upper) continue;
      const difference = Math.abs(lower - upper);
      const isRounding = difference <= 10 * SINGLE_ROUNDING * Math.min(lower, upper);
      if (!isRounding && difference > worst.difference) worst = { difference, i: j, j: i };
      condensed[p] = lower / 2 + upper / 2;
    }
    if (typeof row[i] !== 'number' || Number.isNaN(row[i])) {
      throw invalidValue(cellName('D', i, i), row[i], 'the diagonal must be 0');
    }
    diagonal[i] = row[i] as number;
    const offset = rowOffset(i, size);
    for (let j = i + 1; j < size; j++) condensed[offset + j] = check.read(row[j], i, j);
  }

  const source = pairwise(condensed, size);
  // Finding the rounding level takes a pass over D, so it is done at most once, and only if needed.
  let known: number | undefined;
  const level = () => {
    known ??= levelOf(source);
    return known;
  };
  checkDiagonal(diagonal, (error) => check.isCosineRounding(error) || error <= level());
  check.finish(level);
  if (worst.difference > 0 && worst.difference > level()) {
    const { i, j } = worst;
    throw new MacrostateError(
      'ASYMMETRIC',
      `D is not symmetric. The worst pair is ${cellName('D', i, j)} = ${table.row(i)[j]} against ` +
        `D[${j}][${i}] = ${table.row(j)[i]}. To symmetrise it, use (D[i][j] + D[j][i]) / 2.`,
    );
  }
  return source;
}

function checkDiagonal(diagonal: Float64Array, isRounding: (error: number) => boolean): void {
  const i = argMax(diagonal.map(Math.abs));
  if (diagonal[i] === 0 || isRounding(Math.abs(diagonal[i]))) return;
  if (diagonal.every((value) => Math.abs(value - 1) <= 10 * SINGLE_ROUNDING)) {
    throw new MacrostateError(
      'LOOKS_LIKE_SIMILARITIES',
      'D has ones on its diagonal, so its values look like similarities. ' +
        'Pass dissimilarities, which are 0 for equal items: 1 − similarity, for instance.',
    );
  }
  const message = `${cellName('D', i, i)} is ${diagonal[i]}: the diagonal must be 0.${POINTS_HINT}`;
  throw new MacrostateError('NONZERO_DIAGONAL', message);
}
