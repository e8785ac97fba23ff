import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, MacrostateError } from '../api/errors';
import type { Gauge } from '../dissimilarity/geometric';
import { dot, scale } from '../math/vectors';
import type { PointSet } from '../neighbors/types';
import { SINGLE_ROUNDING } from './rounding';
import { readFinite, readTable, requireSquare } from './rows';

/** A metric recast as a plain norm: how the points are moved, and what their distances mean. */
export interface Geometry {
  norm: PointSet['norm'];
  /** Rewrites one row in place. `i` is for messages. */
  embed?(row: Float64Array, i: number): void;
  /** Where this is absent, D is the distance itself. */
  gauge?: Gauge;
}

/** Any metric but a function, for points of this many dimensions. */
export function readGeometry(metric: unknown, dimensions: number): Geometry {
  if (metric === undefined || metric === 'euclidean') return { norm: 'euclidean' };
  if (metric === 'manhattan') return { norm: 'manhattan' };
  if (metric === 'cosine') return COSINE;
  if (typeof metric === 'object' && metric !== null && 'tensor' in metric) {
    return tensorGeometry(metric.tensor, dimensions);
  }
  throw new MacrostateError(
    'INVALID_METRIC',
    `metric must be "euclidean", "manhattan", "cosine", { tensor } or a function, ` +
      `not ${describe(metric)}.`,
  );
}

/** Directions are rounded to this grid, so that parallel vectors become exact copies. */
const DIRECTION_GRID = 2 ** 40;

/** For unit vectors, 1 − u·v = |u − v|²/2, and the right side does not cancel. */
const COSINE: Geometry = {
  norm: 'euclidean',
  embed(row, i) {
    const largest = largestMagnitude(row);
    if (largest === 0) {
      const message = `points: row ${i} is a zero vector, which has no direction for "cosine".`;
      throw new MacrostateError('ZERO_VECTOR', message);
    }
    for (let a = 0; a < row.length; a++) row[a] /= largest;
    scale(row, DIRECTION_GRID / Math.sqrt(dot(row, row)));
    for (let a = 0; a < row.length; a++) row[a] = Math.round(row[a]) / DIRECTION_GRID;
  },
  gauge: { toDissimilarity: (d) => (d * d) / 2, toDistance: (d) => Math.sqrt(2 * d) },
};

/** Eq. 1. With g = VΛVᵀ, it is the Euclidean distance between the rows of X·V·Λ^½. */
function tensorGeometry(tensor: unknown, dimensions: number): Geometry {
  const fault = (text: string) => new MacrostateError('INVALID_METRIC', `metric.tensor ${text}.`);
  const table = readTable(tensor, 'metric.tensor');
  requireSquare(table);
  if (table.length !== dimensions) {
    throw fault(`has ${table.length} rows, but the points have ${dimensions} dimensions`);
  }
  const g = Matrix.from1DArray(dimensions, dimensions, readFinite(table, dimensions));
  const tolerance = SINGLE_ROUNDING * Matrix.abs(g).max();
  if (Matrix.sub(g, g.transpose()).max() > tolerance) throw fault('must be symmetric');
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.add(g, g.transpose()).div(2),
    { assumeSymmetric: true },
  );
  if (realEigenvalues.some((value) => value < -tolerance)) {
    throw fault('must be positive semidefinite, but has a negative eigenvalue');
  }
  const axes = realEigenvalues.map((value, a) =>
    scale(Float64Array.from(eigenvectorMatrix.getColumn(a)), Math.sqrt(Math.max(0, value))),
  );
  return { norm: 'euclidean', embed: (row) => row.set(axes.map((axis) => dot(axis, row))) };
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let p = 0; p < values.length; p++) largest = Math.max(largest, Math.abs(values[p]));
  return largest;
}

/** A power of two near the largest value, to divide by without rounding. */
export function unitOf(values: Float64Array): number {
  return 2 ** Math.floor(Math.log2(largestMagnitude(values) || 1));
}
