import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS, SAMPLE_ADVICE } from '../api/limits';
import { partOf, type Checkpoint } from '../api/options';
import { geometric, type Gauge } from '../dissimilarity/geometric';
import type { Dissimilarities } from '../dissimilarity/types';
import { isWide } from '../neighbors/search';
import type { KernelSharer, PointSet } from '../neighbors/types';
import { readPairs } from './matrix';
import { inUnits, readGeometry, unitOf } from './metric';
import { readFinite, readTable, type Measurements } from './rows';
import { readWidePoints } from './wide-points';

export type { Measurements };

/** How a reader may treat the points. */
export interface Reading {
  /** Whether many wide points may stay in the caller's rows, at the price of slightly rounded distances. */
  mayBorrow?: boolean;
  share?: KernelSharer;
}

export function readMeasurements(
  value: unknown,
  name = 'points',
  checkpoint?: Checkpoint,
): Measurements {
  const { table, count, dimensions } = readShape(value, name);
  return { count, dimensions, coordinates: readFinite(table, dimensions, checkpoint) };
}

function readShape(value: unknown, name: string) {
  const table = readTable(value, name);
  const count = table.length;
  const dimensions = table.row(0).length;
  if (dimensions === 0) throw new MacrostateError('EMPTY_INPUT', `${name}: row 0 has no values.`);
  enforceLimit(count, LIMITS.items, 'points', SAMPLE_ADVICE);
  enforceLimit(count * dimensions, LIMITS.coordinates, 'coordinates', SAMPLE_ADVICE);
  return { table, count, dimensions };
}

export function rowOf({ dimensions, coordinates }: Measurements, i: number): Float64Array {
  return coordinates.subarray(i * dimensions, (i + 1) * dimensions);
}

/** Turns measurements, in place, into points whose plain distances give the metric by a gauge. */
function embedPoints(
  data: Measurements,
  metric: unknown,
  checkpoint: Checkpoint,
): [PointSet, Gauge] {
  const { norm, embed, gauge } = readGeometry(metric, data.dimensions);
  const embedded = embed(data, 'points', checkpoint);
  const points = { ...embedded, norm };
  if (gauge) return [points, gauge];
  // Scaling by a power of two is exact, and keeps squares in range. Adding 0 turns −0 into 0.
  const { coordinates } = points;
  const unit = unitOf(coordinates);
  for (let p = 0; p < coordinates.length; p++) coordinates[p] = coordinates[p] / unit + 0;
  return [points, inUnits(unit)];
}

/** Reads `{ points, metric }`. A metric function is called once for each pair. */
export function readPoints(
  points: unknown,
  metric: unknown,
  checkpoint: Checkpoint,
  { mayBorrow, share }: Reading = {},
): Dissimilarities {
  if (mayBorrow && (metric === undefined || metric === 'euclidean' || metric === 'cosine')) {
    const { table, ...shape } = readShape(points, 'points');
    const borrowed =
      isWide({ ...shape, norm: 'euclidean' }) &&
      readWidePoints(table, shape.dimensions, metric === 'cosine', checkpoint, share);
    if (borrowed) return borrowed;
  }
  if (typeof metric !== 'function') {
    const data = readMeasurements(points, 'points', partOf(checkpoint, 0, 0.7));
    const [embedded, gauge] = embedPoints(data, metric, partOf(checkpoint, 0.7, 1));
    return geometric({ ...embedded, share }, gauge);
  }
  const data = readMeasurements(points);
  // The function gets copies, so it cannot alter the caller's rows.
  const rows: number[][] = [];
  const row = (i: number) => {
    rows[i] ??= Array.from(rowOf(data, i));
    return rows[i];
  };
  return readPairs(
    data.count,
    (i, j) => metric(row(i), row(j)),
    (i, j) => `The metric of rows ${i} and ${j} (row ${i}, column ${j} of D)`,
    checkpoint,
  );
}
