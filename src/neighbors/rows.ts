/** Points that are read one at a time. */
import { rowSeparation, toDistance } from './distance';
import type { PointRows, PointSet } from './types';

export function rowsOf({ coordinates, ...shape }: PointSet): PointRows {
  const { dimensions } = shape;
  return { ...shape, row: (i) => coordinates.subarray(i * dimensions, (i + 1) * dimensions) };
}

/** Some of the points, in the order given. */
export function selectRows(points: PointRows, items: ArrayLike<number>): PointRows {
  return { ...points, count: items.length, row: (k) => points.row(items[k]) };
}

/** At most `most` of the points, at even steps through them. */
export function evenSample(points: PointRows, most: number): PointRows {
  const count = Math.min(most, points.count);
  return { ...points, count, row: (k) => points.row(Math.floor((k * points.count) / count)) };
}

/** A copy of the points in one array. */
export function stored({ row, ...shape }: PointRows): PointSet {
  const { count, dimensions } = shape;
  const coordinates = new Float64Array(count * dimensions);
  for (let i = 0; i < count; i++) coordinates.set(row(i), i * dimensions);
  return { ...shape, coordinates };
}

/** Returns a function that gives the distance between two points. It keeps the first at hand for the next call. */
export function measurerOf(points: PointRows): (i: number, j: number) => number {
  const { norm, dimensions } = points;
  const first = new Float64Array(dimensions);
  let held = -1;
  return (i, j) => {
    if (held !== i) first.set(points.row(i));
    held = i;
    return toDistance(norm, rowSeparation(norm, first, points.row(j)));
  };
}
