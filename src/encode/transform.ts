import { MacrostateError } from '../api/errors';
import type { Rows } from '../api/types';
import { largestMagnitude, unitOf } from '../input/metric';
import { readMeasurements, rowOf, type Measurements } from '../input/points';
import { invalidValue } from '../input/rows';
import { isTextTransform } from '../input/unmatched';
import { dot, dotEach, range, sum } from '../math/vectors';
import { applyTableTransform, checkTransform } from './table/apply';
import type { TableRows, TableTransform } from './table/types';
import { textPlacer } from './text/apply';
import { readTexts, type Texts } from './text/corpus';
import { checkTextTransform } from './text/transform';
import type { TextTransform } from './text/types';

/** A map of measurements, as plain data: subtract `center`, divide by `scale`, project on `axes`. */
export interface Transform {
  center: number[];
  scale: number[];
  /** One row for each new coordinate, or `null` to keep the columns. */
  axes: number[][] | null;
}

export type AnyTransform = Transform | TableTransform | TextTransform;

/** Measurements after a transform, and the transform, for `applyTransform` to repeat on others. */
export interface Transformed {
  points: number[][];
  transform: Transform;
}

/** A column that varies by less than this share of its mean varies by rounding alone. */
const CONSTANT_SHARE = 4 * Number.EPSILON;

/**
 * Gives each column a mean of 0 and a variance of 1 (with the divisor N), so that no measurement
 * dominates by its unit. A constant column becomes 0.
 *
 * @throws {MacrostateError} Unless `points` are rows of finite numbers, all of one length.
 */
export function standardize(points: Rows): Transformed {
  const data = readMeasurements(points);
  const transform = standardizing(data);
  return { points: transformRows(transform, data), transform };
}

/**
 * Maps new texts as `encodeTexts` mapped the original ones.
 *
 * @throws {MacrostateError} For a damaged transform, or a value that is no text.
 */
export function applyTransform(transform: TextTransform, texts: Texts): number[][];
/**
 * Maps new rows as `encodeTable` mapped the original ones.
 *
 * @throws {MacrostateError} For a damaged transform, or a cell that its column cannot hold.
 */
export function applyTransform(transform: TableTransform, rows: TableRows): number[][];
/**
 * Maps new items as `standardize` or `principalComponents` mapped the original ones.
 *
 * @throws {MacrostateError} For a damaged transform, or rows of another length.
 */
export function applyTransform(transform: Transform, points: Rows): number[][];
export function applyTransform(transform: AnyTransform, rows: unknown): number[][] {
  if (isOfTexts(transform)) {
    const place = textPlacer(checkTextTransform(transform));
    return place(readTexts(rows)).points;
  }
  if (isOfTable(transform)) return applyTableTransform(transform, rows);
  const dimensions = checkLinearTransform(Object(transform) as Transform);
  const data = readMeasurements(rows);
  requireWidth(data, dimensions, 'points');
  return transformRows(transform, data);
}

/** Checks a transform of any kind, and returns the dimensions of the points that it gives. */
export function widthAfter(transform: AnyTransform): number {
  if (isOfTexts(transform)) return checkTextTransform(transform).vectors.dimensions;
  if (isOfTable(transform)) return checkTransform(transform);
  const dimensions = checkLinearTransform(transform);
  return transform.axes?.length ?? dimensions;
}

/** A transform of texts is recognised even if its `format` is damaged, so that the error can name that field. */
export function isOfTexts(transform: AnyTransform): transform is TextTransform {
  return isTextTransform(transform) || 'fragments' in Object(transform);
}

function isOfTable(transform: Transform | TableTransform): transform is TableTransform {
  return 'columns' in Object(transform) && !('center' in transform);
}

/** Returns the dimensions of the rows that the transform takes. */
function checkLinearTransform({ center, scale, axes }: Transform): number {
  const { dimensions } = readMeasurements([center, scale], '[transform.center, transform.scale]');
  const flat = scale.findIndex((value) => value <= 0);
  if (flat >= 0) throw invalidValue(`transform.scale[${flat}]`, scale[flat], 'it must be positive');
  if (axes !== null) requireWidth(readMeasurements(axes, 'transform.axes'), dimensions, 'axes');
  return dimensions;
}

function requireWidth({ dimensions }: Measurements, expected: number, name: string): void {
  if (dimensions === expected) return;
  const message = `The ${name} have ${dimensions} dimensions, but the transform takes ${expected}.`;
  throw new MacrostateError('INVALID_INPUT', message);
}

/** The mean and deviation of each column, found in a unit that keeps the squares in range. */
export function standardizing({ count, dimensions, coordinates }: Measurements): Transform {
  const transform: Transform = { center: [], scale: [], axes: null };
  const column = new Float64Array(count);
  for (let a = 0; a < dimensions; a++) {
    for (let i = 0; i < count; i++) column[i] = coordinates[i * dimensions + a];
    const unit = unitOf(column);
    // Offsets from the first value are exact for a column that is nearly constant.
    const first = column[0] / unit;
    for (let i = 0; i < count; i++) column[i] = column[i] / unit - first;
    const offset = sum(column) / count;
    for (let i = 0; i < count; i++) column[i] -= offset;
    const mean = first + offset;
    const deviation = Math.sqrt(dot(column, column) / count);
    const isConstant = deviation <= CONSTANT_SHARE * Math.abs(mean);
    transform.center.push(mean * unit);
    transform.scale.push(isConstant ? Math.max(1, unit) : deviation * unit);
  }
  return transform;
}

/** Row i, centred and scaled. */
export function shiftedRow({ center, scale }: Transform, data: Measurements, i: number) {
  const row = rowOf(data, i).map((value, a) => (value - center[a]) / scale[a]);
  return requireFinite(row, i);
}

export function transformRows(transform: Transform, data: Measurements): number[][] {
  const axes = transform.axes?.map((axis) => Float64Array.from(axis));
  return Array.from(range(data.count), (i) => {
    const row = shiftedRow(transform, data, i);
    return Array.from(axes ? requireFinite(dotEach(axes, row), i) : row);
  });
}

function requireFinite(row: Float64Array, i: number): Float64Array {
  if (Number.isFinite(largestMagnitude(row))) return row;
  throw new MacrostateError('INVALID_VALUE', `points: row ${i} overflows when it is transformed.`);
}
