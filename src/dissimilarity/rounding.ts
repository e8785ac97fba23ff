/** Undoes the rounding of columns, which would otherwise cut the data into stripes. */
import type { Random } from '../math/random';
import { range } from '../math/vectors';
import type { PointSet } from '../neighbors/types';

/** Two values are a category. More than the second number leave no room for stripes. */
const [FEWEST_VALUES, MOST_VALUES] = [3, 256];

/** Steps may differ by this share, as they do once standardised values are saved with few digits. */
const TOLERANCE = 0.02;

/**
 * The points, with each value of a rounded column spread evenly over its step. Only steps above
 * `spacing` matter, since neighbours cross the others anyway. `null` where there is no such column.
 */
export function unround(points: PointSet, spacing: number, random: Random): PointSet | null {
  const { count, dimensions } = points;
  const steps = Array.from(range(dimensions), (axis) => stepOf(points, axis));
  const axes = range(dimensions).filter((axis) => steps[axis] > (1 + TOLERANCE) * spacing);
  if (axes.length === 0) return null;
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
    for (const axis of axes) coordinates[i * dimensions + axis] += (random() - 0.5) * steps[axis];
  }
  return { ...points, coordinates };
}

/** The step of a column whose values repeat, and mostly fill an even scale. Otherwise 0. */
function stepOf({ count, dimensions, coordinates }: PointSet, axis: number): number {
  const distinct = new Set<number>();
  for (let i = 0; i < count; i++) {
    distinct.add(coordinates[i * dimensions + axis]);
    if (distinct.size > Math.min(MOST_VALUES, count / 4)) return 0;
  }
  if (distinct.size < FEWEST_VALUES) return 0;
  const values = Float64Array.from(distinct).sort();
  const gaps = values.subarray(1).map((value, k) => value - values[k]);
  const step = Math.min(...gaps);
  const single = gaps.filter((gap) => gap < (1 + TOLERANCE) * step);
  return single.length >= FEWEST_VALUES - 1 && 2 * single.length > gaps.length ? step : 0;
}
