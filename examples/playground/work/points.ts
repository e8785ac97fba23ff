/** Columns of numbers that are clustered as they are: coordinates, places and embeddings. */
import type { Metric } from '../../../src';
import { readNumbers, refuseDoubt, usualMark } from '../../../src/encode/table/formats';
import type { Sheet } from '../../../src/encode/table/rows';
import { LATITUDE, LONGITUDE, type Group } from './fields';
import type { Choices, Kind } from './types';

type PointKind = Exclude<Kind, 'table' | 'texts'>;

const METRICS: Record<PointKind, Metric> = {
  coordinates: 'euclidean',
  places: 'haversine',
  embeddings: 'cosine',
};

/** A row that lacks a number cannot be placed, and is left out. */
export function readPoints(
  sheet: Sheet,
  used: Group[],
  kind: PointKind,
  decimal: Choices['decimal'],
) {
  const axes = axesOf(used, kind);
  const { columns, notes } = readAxes(sheet, axes, decimal);
  const points: number[][] = [];
  const rowOf: number[] = [];
  const lacking: number[] = [];
  for (let row = 0; row < sheet.rowCount; row++) {
    const point = columns.map((values) => values[row]);
    if (canBePlaced(point, kind)) {
      points.push(point);
      rowOf.push(row);
    } else {
      lacking.push(row);
    }
  }
  if (points.length === 0) throw new Error('No row has a number in every column that is picked.');
  if (lacking.length > 0) {
    const cause = kind === 'embeddings' ? 'lack a number or are all zero' : 'lack a number';
    notes.push(
      `Rows that ${cause} were left out: ${lacking.length}, starting with row ${lacking[0] + 1}.`,
    );
  }
  return { input: { points, metric: METRICS[kind] }, axes, rowOf, notes };
}

/** The names of the columns to read. For places, the longitude comes first. */
function axesOf(used: Group[], kind: PointKind): string[] {
  const axes = used.flatMap(({ names }) => names);
  if (kind !== 'places') return axes;
  if (axes.length !== 2) throw new Error('Pick two columns: the longitude and the latitude.');
  const [first, second] = axes;
  return LATITUDE.test(first) || LONGITUDE.test(second) ? [second, first] : axes;
}

/** The numbers of each column, and notes on those whose reading is in doubt. */
function readAxes(sheet: Sheet, axes: string[], decimal: Choices['decimal']) {
  const mark = decimal ?? usualMark(sheet);
  const columns: Float64Array[] = [];
  const notes: string[] = [];
  for (const name of axes) {
    const reading = readNumbers(sheet.column(name), decimal, () => mark);
    if (!reading.values.some(Number.isFinite)) {
      throw new Error(`“${name}” holds no numbers. Leave it out, or treat the rows as a table.`);
    }
    refuseDoubt(reading);
    if (reading.doubt) notes.push(reading.doubt.message);
    columns.push(reading.values);
  }
  return { columns, notes };
}

/** Embeddings are compared by direction, and one that is all zero has none. */
function canBePlaced(point: number[], kind: PointKind): boolean {
  if (!point.every(Number.isFinite)) return false;
  return kind !== 'embeddings' || point.some((value) => value !== 0);
}
