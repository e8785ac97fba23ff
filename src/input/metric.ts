import { describe, MacrostateError } from '../api/errors';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { Gauge } from '../dissimilarity/geometric';
import { HALF_SQUARE } from '../dissimilarity/lengths';
import { GREAT_CIRCLE } from '../dissimilarity/sphere';
import { symmetricEigenpairs, zeros } from '../math/dense';
import { dot, scale } from '../math/vectors';
import type { PointSet } from '../neighbors/types';
import { readPlaces } from './places';
import { SINGLE_ROUNDING } from './rounding';
import { readFinite, readTable, requireSquare, type Measurements } from './rows';

/** A metric recast as a plain norm: how the points are moved, and what their distances mean. */
export interface Geometry {
  norm: PointSet['norm'];
  /** The points that stand for these measurements, which it may overwrite. `name` is for messages. */
  embed(data: Measurements, name: string, checkpoint?: Checkpoint): Measurements;
  /** Where this is absent, D is the distance itself. */
  gauge?: Gauge;
}

/** Any metric but a function, for points of this many dimensions. */
export function readGeometry(metric: unknown, dimensions: number): Geometry {
  if (metric === undefined || metric === 'euclidean')
    return { norm: 'euclidean', embed: asTheyAre };
  if (metric === 'manhattan') return { norm: 'manhattan', embed: asTheyAre };
  if (metric === 'cosine') return COSINE;
  if (metric === 'haversine') return { norm: 'euclidean', embed: readPlaces, gauge: GREAT_CIRCLE };
  if (typeof metric === 'object' && metric !== null && 'tensor' in metric) {
    return tensorGeometry(metric.tensor, dimensions);
  }
  throw new MacrostateError(
    'INVALID_METRIC',
    `metric must be "euclidean", "manhattan", "cosine", "haversine", { tensor } or a function, ` +
      `not ${describe(metric)}.`,
  );
}

const asTheyAre = (data: Measurements) => data;

/** An embedding that rewrites each row in place. `cost` is its work on one value, against a copy. */
function byRows(
  rewrite: (values: Float64Array, start: number, end: number, name: string) => void,
  cost = 1,
): Geometry['embed'] {
  return (data, name, checkpoint) => {
    const { count, dimensions, coordinates } = data;
    const step = rowsBetweenReports(cost * dimensions);
    for (let i = 0; i < count; i++) {
      if (i % step === step - 1) checkpoint?.(i / count);
      rewrite(coordinates, i * dimensions, (i + 1) * dimensions, name);
    }
    return data;
  };
}

/**
 * Adding this and taking it away again rounds a component of a unit vector to a multiple of 2⁻⁴⁰,
 * so that parallel vectors become exact copies.
 */
export const DIRECTION_ROUNDER = 6144;

function toDirection(values: Float64Array, start: number, end: number, name: string): void {
  const largest = largestMagnitude(values, start, end);
  if (largest === 0) {
    const row = start / (end - start);
    const message = `${name}: row ${row} is a zero vector, which has no direction for "cosine".`;
    throw new MacrostateError('ZERO_VECTOR', message);
  }
  let squares = 0;
  for (let p = start; p < end; p++) {
    const value = values[p] / largest;
    values[p] = value;
    squares += value * value;
  }
  const factor = 1 / Math.sqrt(squares);
  for (let p = start; p < end; p++) {
    values[p] = values[p] * factor + DIRECTION_ROUNDER - DIRECTION_ROUNDER;
  }
}

const COSINE: Geometry = {
  norm: 'euclidean',
  embed: /* @__PURE__ */ byRows(toDirection),
  gauge: HALF_SQUARE,
};

/** Eq. 1. With g = VΛVᵀ, it is the Euclidean distance between the rows of X·V·Λ^½. */
function tensorGeometry(tensor: unknown, dimensions: number): Geometry {
  const fault = (text: string) => new MacrostateError('INVALID_METRIC', `metric.tensor ${text}.`);
  const table = readTable(tensor, 'metric.tensor');
  requireSquare(table);
  if (table.length !== dimensions) {
    throw fault(`has ${table.length} rows, but the points have ${dimensions} dimensions`);
  }
  const cells = readFinite(table, dimensions);
  const tolerance = SINGLE_ROUNDING * largestMagnitude(cells);
  const g = zeros(dimensions).map((row, a) =>
    row.map((_, b) => {
      const cell = cells[a * dimensions + b];
      const mirror = cells[b * dimensions + a];
      if (cell - mirror > tolerance) throw fault('must be symmetric');
      return (cell + mirror) / 2;
    }),
  );
  const pairs = symmetricEigenpairs(g);
  if (!pairs) throw fault('could not be diagonalised');
  if (pairs.some(({ value }) => value < -tolerance)) {
    throw fault('must be positive semidefinite, but has a negative eigenvalue');
  }
  const axes = pairs.map(({ value, vector }) => scale(vector, Math.sqrt(Math.max(0, value))));
  const turn = (values: Float64Array, start: number, end: number) => {
    const row = values.subarray(start, end);
    row.set(axes.map((axis) => dot(axis, row)));
  };
  return { norm: 'euclidean', embed: byRows(turn, dimensions) };
}

export function largestMagnitude(values: Float64Array, start = 0, end = values.length): number {
  let largest = 0;
  for (let p = start; p < end; p++) {
    const magnitude = Math.abs(values[p]);
    // The second test lets a NaN through to the result.
    if (!(magnitude <= largest) && largest === largest) largest = magnitude;
  }
  return largest;
}

/** A power of two near the largest value, to divide by without rounding. */
export function unitOf(values: Float64Array): number {
  return 2 ** Math.floor(Math.log2(largestMagnitude(values) || 1));
}

/** The gauge of points that were divided by a unit. */
export function inUnits(unit: number): Gauge {
  return { toDissimilarity: (distance) => distance * unit, toDistance: (length) => length / unit };
}
