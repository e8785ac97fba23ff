import { expect } from 'vitest';
import type { NeighborTable, PointSet } from '../../src/neighbors/types';
import { createRandom, normal, type Random } from '../../src/math/random';

export type Shape = (i: number, axis: number, random: Random) => number;

export const NORMS = ['euclidean', 'manhattan'] as const;

/** Arrangements that trouble a tree, a lattice, or both. */
export const SHAPES = {
  gaussian: (_i, _axis, random) => normal(random),
  grid: (i, axis) => (axis < 3 ? Math.floor(i / 9 ** axis) % 9 : 0),
  'corners of a cube': (_i, _axis, random) => Math.round(random()),
  'a sorted line': (i, axis) => i * (axis + 1),
  'one point repeated': () => 0.1,
  'many copies': (i, axis) => Math.sin((i % 7) * (axis + 1)),
  'a distant outlier': (i, _axis, random) => normal(random) + (i === 5 ? 1e6 : 0),
  'clusters 1e8 widths apart': (i, axis, random) =>
    normal(random) + (axis === 0 ? 1e8 * (i % 3) : 0),
  'clusters within clusters': (i, _axis, random) => normal(random) + 1e5 * (i % 3) + 1e10 * (i % 2),
  'scales from 1 to 1e-30': (i, _axis, random) => normal(random) * 10 ** -(i % 31),
  'differences in the last bit': (_i, _axis, random) => 1 + Number.EPSILON * Math.round(random()),
} satisfies Record<string, Shape>;

export function makePoints(
  count: number,
  dimensions: number,
  shape: Shape,
  norm: PointSet['norm'] = 'euclidean',
  seed = 1,
): PointSet {
  const random = createRandom(seed);
  const coordinates = Float64Array.from({ length: count * dimensions }, (_, at) =>
    shape(Math.floor(at / dimensions), at % dimensions, random),
  );
  return { count, dimensions, coordinates, norm };
}

/** The distances from one query to every point, by the textbook formula. */
export function distancesFrom(queries: PointSet, query: number, points: PointSet): Float64Array {
  const { count, dimensions, norm } = points;
  return new Float64Array(count).map((_, point) => {
    let sum = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const gap =
        queries.coordinates[query * dimensions + axis] -
        points.coordinates[point * dimensions + axis];
      sum += norm === 'euclidean' ? gap * gap : Math.abs(gap);
    }
    return norm === 'euclidean' ? Math.sqrt(sum) : sum;
  });
}

/**
 * Checks that every `stride`-th row lists distinct points in order at their true distances, and
 * returns the share of the entries that are as near as true neighbours. Ties may go either way.
 */
export function recallOf(
  table: NeighborTable,
  points: PointSet,
  queries?: PointSet,
  stride = 1,
): number {
  const { width } = table;
  const faultyRows: number[] = [];
  let found = 0;
  let wanted = 0;
  for (let row = 0; row < (queries ?? points).count; row += stride) {
    const truth = distancesFrom(queries ?? points, row, points);
    if (!queries) truth[row] = Infinity;
    const filled = Math.min(width, points.count - (queries ? 0 : 1));
    const indices = table.indices.subarray(row * width, (row + 1) * width);
    const distances = table.distances.subarray(row * width, (row + 1) * width);
    const sound = indices.every((index, place) =>
      place < filled
        ? distances[place] === truth[index] &&
          indices.indexOf(index) === place &&
          (place === 0 || distances[place - 1] <= distances[place])
        : index === -1 && distances[place] === Infinity,
    );
    if (!sound) faultyRows.push(row);
    truth.sort();
    const reach = truth[filled - 1];
    // A tie at the reach does not make up for a nearer point that is missing.
    const tiesWanted = filled - truth.indexOf(reach);
    found += distances.filter((distance) => distance < reach).length;
    found +=
      filled && Math.min(tiesWanted, distances.filter((distance) => distance === reach).length);
    wanted += filled;
  }
  expect(faultyRows).toEqual([]);
  return wanted === 0 ? 1 : found / wanted;
}

export function carryOn(): void {
  // A checkpoint that never stops the search.
}
