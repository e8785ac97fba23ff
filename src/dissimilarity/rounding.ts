/** Undoes the rounding of columns, which would otherwise cut the data into stripes. */
import type { Random } from '../math/random';
import { indicesWhere, range, sum } from '../math/vectors';
import type { PointSet } from '../neighbors/types';

/** A column, and the step that its values are rounded to. */
export interface RoundedColumn {
  axis: number;
  step: number;
}

/**
 * The rounded columns among these rows of the points, or all of them. Only steps above `spacing`
 * matter, since neighbours cross the others anyway.
 */
export function roundedColumns(
  points: PointSet,
  spacing: number,
  tolerance: number,
  rows?: Int32Array,
): RoundedColumn[] {
  // Most columns of wide data span less than one such step, and need no tally.
  const spans = spansOf(points);
  const broad = indicesWhere(points.dimensions, (axis) => spans[axis] > spacing);
  return Array.from(broad, (axis) => ({
    axis,
    step: stepOf(tallyOf(points, axis, rows), tolerance),
  })).filter(({ step }) => step > (1 + tolerance) * spacing);
}

/** The largest value of each column, less its smallest. */
function spansOf({ dimensions, coordinates }: PointSet): Float64Array {
  const lows = coordinates.slice(0, dimensions);
  const highs = lows.slice();
  for (let first = 0; first < coordinates.length; first += dimensions) {
    for (let axis = 0; axis < dimensions; axis++) {
      const value = coordinates[first + axis];
      if (value < lows[axis]) lows[axis] = value;
      if (value > highs[axis]) highs[axis] = value;
    }
  }
  return highs.map((high, axis) => high - lows[axis]);
}

/** The points, with each value of these columns spread evenly over its step. */
export function unround(points: PointSet, columns: RoundedColumn[], random: Random): PointSet {
  const { count, dimensions } = points;
  const coordinates = points.coordinates.slice();
  // The draws go to the rows in sorted order, so that the caller's order does not matter.
  const rows = range(count).sort((i, j) => {
    let difference = 0;
    for (let a = 0; a < dimensions && difference === 0; a++) {
      difference = coordinates[i * dimensions + a] - coordinates[j * dimensions + a];
    }
    return difference;
  });
  for (const i of rows) {
    for (const { axis, step } of columns)
      coordinates[i * dimensions + axis] += (random() - 0.5) * step;
  }
  return { ...points, coordinates };
}

type Tally = [value: number, rows: number][];

/** A column's values in rising order, with the rows at each. It is empty where they seldom repeat. */
function tallyOf(
  { count, dimensions, coordinates }: PointSet,
  axis: number,
  rows?: Int32Array,
): Tally {
  const length = rows?.length ?? count;
  const tally = new Map<number, number>();
  for (let k = 0; k < length; k++) {
    const value = coordinates[(rows ? rows[k] : k) * dimensions + axis];
    tally.set(value, (tally.get(value) ?? 0) + 1);
    // Far more values than √N are closer than neighbours are, and leave no room for stripes.
    if (tally.size > Math.min(4 * Math.sqrt(length), length / 4)) return [];
  }
  return [...tally].sort(([a], [b]) => a - b);
}

/**
 * The step of the even scale that most of the values or most of the rows are on, or else 0. A step
 * may pass over values that are rarer than its ends, such as a gap that was filled with the mean.
 */
function stepOf(tally: Tally, tolerance: number): number {
  const steps: { length: number; rows: number }[] = [];
  tally.forEach(([low, atLow], k) => {
    let passed = 0;
    for (let n = k + 1; n < tally.length && passed < atLow; n++) {
      const [high, atHigh] = tally[n];
      const rows = Math.min(atLow, atHigh);
      if (passed < rows) steps.push({ length: high - low, rows });
      passed += atHigh;
    }
  });
  steps.sort((a, b) => a.length - b.length);
  const allRows = sum(tally.map(([, rows]) => rows));
  let best = { length: 0, rows: 0 };
  // The steps from `first` up to `end` are equal within the tolerance, and hold `rows` in all.
  for (let first = 0, end = 0, rows = 0; first < steps.length; first++) {
    const { length } = steps[first];
    while (end === first || steps[end]?.length < (1 + tolerance) * length) {
      rows += steps[end].rows;
      end++;
    }
    const isScale = 2 * (end - first) >= tally.length || 2 * rows > allRows;
    // A single step is the gap between two categories, and not a scale.
    if (isScale && end - first > 1 && rows > best.rows) best = { length, rows };
    rows -= steps[first].rows;
  }
  return best.length;
}
