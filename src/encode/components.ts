import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { enforceLimit } from '../api/limits';
import { checkOptions, invalidOption, numberThat, oneOf, wholeNumber } from '../api/options';
import type { Rows } from '../api/types';
import { unitOf } from '../input/metric';
import { readMeasurements } from '../input/points';
import { argMax, combine, dotEach, orthogonalize, range, scale, sum } from '../math/vectors';
import { shiftedRow, standardizing, transformRows, type Transformed } from './transform';

/** Settings of `principalComponents`. By default it keeps every axis along which the items vary. */
export interface ComponentOptions {
  /** Keep at most this many components. */
  count?: number;
  /** Keep no more components than it takes to explain this share of the variance. */
  variance?: number;
  /** Standardise the columns first, which gives the components of their correlations. */
  standardize?: boolean;
}

/** The items in the coordinates of their principal axes, the widest first. */
export interface PrincipalComponents extends Transformed {
  /** The standard deviation along each axis, with the divisor N. */
  deviations: number[];
  /** The share of the total variance along each axis. */
  explained: number[];
}

/** The dense eigenproblem is cubic, and takes a minute or more at this order. */
const MAX_ORDER = 2048;

/** Forming squares leaves errors of about this share of the largest variance. */
const NEGLIGIBLE_VARIANCE = 64 * Number.EPSILON;

/**
 * Projects the items on their principal axes, to drop directions that hold little but noise. It
 * costs N·d·n + n³, where n is the lesser of N and d. Each axis has its largest entry positive.
 *
 * @throws {MacrostateError} For bad points or options, or where both N and d exceed 2,048.
 */
export function principalComponents(
  points: Rows,
  options: ComponentOptions = {},
): PrincipalComponents {
  const {
    count,
    variance = 1,
    standardize,
  } = checkOptions(options, {
    count: wholeNumber(1),
    variance: numberThat('a share above 0 and at most 1', (value) => value > 0 && value <= 1),
    standardize: oneOf(true, false),
  });
  const data = readMeasurements(points);
  if (count && count > data.dimensions) {
    throw invalidOption(`count is ${count}, but the points have ${data.dimensions} dimensions.`);
  }
  const order = Math.min(data.count, data.dimensions);
  const advice = 'Find the components of a sample, and map the rest with applyTransform.';
  enforceLimit(order, MAX_ORDER, 'or more of both items and dimensions', advice);

  const shift = standardizing(data);
  if (!standardize) shift.scale.fill(1);
  const rows = Array.from(range(data.count), (i) => shiftedRow(shift, data, i));
  const unit = divideByUnit(rows);

  const { squares, axesUpTo } = decompose(rows);
  const total = sum(squares);
  const shares = squares.map((square) => (total > 0 ? square / total : 1));
  const kept = Math.min(count ?? Infinity, countToExplain(shares, variance));
  const transform = { ...shift, axes: axesUpTo(kept).map(orient) };
  return {
    points: transformRows(transform, data),
    transform,
    deviations: squares.slice(0, kept).map((square) => unit * Math.sqrt(square / data.count)),
    explained: shares.slice(0, kept),
  };
}

/** Divides the rows, in place, by a unit that keeps their squares in range, and returns that unit. */
function divideByUnit(rows: Float64Array[]): number {
  let unit = 0;
  for (const row of rows) {
    if (row.some(Boolean)) unit = Math.max(unit, unitOf(row));
  }
  for (const row of rows) {
    for (let a = 0; a < row.length; a++) row[a] /= unit || 1;
  }
  return unit;
}

/** The eigenvalues of XᵀX in falling order, and its eigenvectors. XXᵀ serves where it is smaller. */
function decompose(rows: Float64Array[]) {
  const isWide = rows.length < rows[0].length;
  const vectors = isWide ? rows : columnsOf(rows);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gramMatrix(vectors), {
    assumeSymmetric: true,
  });
  const eigenvector = (n: number) => eigenvectorMatrix.getColumn(vectors.length - 1 - n);
  const axesUpTo = (count: number) => {
    const axes: Float64Array[] = [];
    for (let n = 0; n < count; n++) {
      const vector = new Float64Array(eigenvector(n));
      const axis = isWide ? combine(rows, vector) : vector;
      const length = orthogonalize(axis, axes);
      // Items that are all equal have no direction, and any axis will do.
      axes.push(length > 0 ? scale(axis, 1 / length) : axis.fill(1, 0, 1));
    }
    return axes;
  };
  return { squares: realEigenvalues.map((value) => Math.max(0, value)).reverse(), axesUpTo };
}

function columnsOf(rows: Float64Array[]): Float64Array[] {
  const columns = Array.from(rows[0], () => new Float64Array(rows.length));
  rows.forEach((row, i) => {
    for (let a = 0; a < row.length; a++) columns[a][i] = row[a];
  });
  return columns;
}

function gramMatrix(vectors: Float64Array[]): Matrix {
  const gram = new Matrix(vectors.length, vectors.length);
  vectors.forEach((vector, a) => {
    const products = dotEach(vectors.slice(0, a + 1), vector);
    products.forEach((product, b) => gram.set(a, b, product).set(b, a, product));
  });
  return gram;
}

/** How many of the falling shares it takes to reach `wanted`, or to leave only rounding. */
function countToExplain(shares: number[], wanted: number): number {
  let count = 1;
  let explained = shares[0];
  while (explained < wanted && shares[count] > NEGLIGIBLE_VARIANCE * shares[0]) {
    explained += shares[count];
    count++;
  }
  return count;
}

/** Makes the largest entry positive. Adding 0 turns −0, which JSON loses, into 0. */
function orient(axis: Float64Array): number[] {
  const sign = Math.sign(axis[argMax(axis.map(Math.abs))]);
  return Array.from(axis, (value) => sign * value + 0);
}
