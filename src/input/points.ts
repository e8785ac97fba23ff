import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS, SAMPLE_ADVICE } from '../api/limits';
import type { Checkpoint } from '../api/options';
import { geometric, type Gauge } from '../dissimilarity/geometric';
import type { Dissimilarities } from '../dissimilarity/types';
import type { PointSet } from '../neighbors/types';
import { readPairs } from './matrix';
import { readGeometry, unitOf } from './metric';
import { readFinite, readTable } from './rows';

/** Checked measurements, in an array of the library's own. */
export type Measurements = Omit<PointSet, 'norm'>;

export function readMeasurements(value: unknown, name = 'points'): Measurements {
  const table = readTable(value, name);
  const [count, dimensions] = [table.length, table.row(0).length];
  if (dimensions === 0) throw new MacrostateError('EMPTY_INPUT', `${name}: row 0 has no values.`);
  enforceLimit(count, LIMITS.items, 'points', SAMPLE_ADVICE);
  enforceLimit(count * dimensions, LIMITS.coordinates, 'coordinates', SAMPLE_ADVICE);
  return { count, dimensions, coordinates: readFinite(table, dimensions) };
}

export function rowOf({ dimensions, coordinates }: Measurements, i: number): Float64Array {
  return coordinates.subarray(i * dimensions, (i + 1) * dimensions);
}

/** Turns measurements, in place, into points whose plain distances give the metric by a gauge. */
function embedPoints(data: Measurements, metric: unknown): [PointSet, Gauge] {
  const { norm, embed, gauge } = readGeometry(metric, data.dimensions);
  if (embed) for (let i = 0; i < data.count; i++) embed(rowOf(data, i), i);
  // Scaling by a power of two is exact, and keeps squares in range. Adding 0 turns −0 into 0.
  const { coordinates } = data;
  const unit = gauge ? 1 : unitOf(coordinates);
  for (let p = 0; p < coordinates.length; p++) coordinates[p] = coordinates[p] / unit + 0;
  return [
    { ...data, norm },
    gauge ?? { toDissimilarity: (d) => d * unit, toDistance: (d) => d / unit },
  ];
}

/** Reads `{ points, metric }`. A metric function is called once for each pair. */
export function readPoints(
  points: unknown,
  metric: unknown,
  checkpoint: Checkpoint,
): Dissimilarities {
  const data = readMeasurements(points);
  if (typeof metric !== 'function') return geometric(...embedPoints(data, metric));
  // The function gets copies, so it cannot alter the caller's rows.
  const rows: number[][] = [];
  const row = (i: number) => (rows[i] ??= Array.from(rowOf(data, i)));
  return readPairs(
    data.count,
    (i, j) => {
      if (j === i + 1 && i % 64 === 0) checkpoint(1 - (1 - i / data.count) ** 2);
      return metric(row(i), row(j));
    },
    (i, j) => `The metric of rows ${i} and ${j} (row ${i}, column ${j} of D)`,
  );
}
