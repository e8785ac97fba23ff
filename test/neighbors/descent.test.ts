import { expect, it } from 'vitest';
import { searchLattice } from '../../src/neighbors/lattice-search';
import { nearestNeighbors } from '../../src/neighbors/search';
import type { NeighborTable, PointSet } from '../../src/neighbors/types';
import { createRandom, normal } from '../../src/math/random';
import { carryOn, makePoints, NORMS, recallOf, SHAPES } from './oracle';

const WIDTH = 15;

/** The approximate search, at sizes where the library would not yet choose it. */
function approximate(points: PointSet, seed = 1): NeighborTable {
  const random = createRandom(seed);
  const searchRegion = (region: PointSet) => nearestNeighbors(region, WIDTH, random, carryOn);
  return searchLattice(points, {
    width: WIDTH,
    exhaustive: false,
    random,
    checkpoint: carryOn,
    searchRegion,
  });
}

/** The spectral gap of a random walk on the graph, by power iteration. A seam makes it small. */
function mixingRate({ indices }: NeighborTable, count: number): number {
  const random = createRandom(3);
  const spread = (values: Float64Array) => {
    const sums = new Float64Array(count);
    for (let at = 0; at < indices.length; at++) {
      const i = Math.floor(at / WIDTH);
      sums[i] += values[indices[at]];
      sums[indices[at]] += values[i];
    }
    return sums;
  };
  const degrees = spread(new Float64Array(count).fill(1));
  let mode = degrees.map(() => normal(random));
  let decay = 0;
  for (let step = 0; step < 200; step++) {
    const next = spread(mode).map((sum, i) => (sum / degrees[i] + mode[i]) / 2);
    const mean = next.reduce((sum, value, i) => sum + value * degrees[i], 0) / (2 * indices.length);
    decay = Math.sqrt(next.reduce((sum, value, i) => sum + (value - mean) ** 2 * degrees[i], 0));
    mode = next.map((value) => (value - mean) / decay);
  }
  return 2 * (1 - decay);
}

it.each(NORMS)(
  'finds nearly all %s neighbours of data with a low intrinsic dimension',
  { tags: 'slow' },
  (norm) => {
    const latent = makePoints(5000, 8, SHAPES.gaussian).coordinates;
    const embed = (i: number, axis: number) =>
      latent
        .subarray(8 * i, 8 * i + 8)
        .reduce((sum, value, k) => sum + value * Math.sin((axis + 1) * (k + 1)), 0);
    const points = makePoints(5000, 64, embed, norm);
    expect(recallOf(approximate(points), points, undefined, 23)).toBeGreaterThan(0.98);
  },
);

it.each(Object.entries(SHAPES))('copes with %s', { tags: 'slow' }, (_name, shape) => {
  const points = makePoints(1500, 12, shape);
  expect(recallOf(approximate(points), points, undefined, 7)).toBeGreaterThan(0.95);
});

it('misses no link along a line, where one would cut the graph', { tags: 'slow' }, () => {
  const points = makePoints(3000, 30, SHAPES['a sorted line']);
  expect(recallOf(approximate(points), points)).toBe(1);
});

it('leaves no seam in one Gaussian', { tags: 'slow' }, () => {
  const points = makePoints(6000, 200, SHAPES.gaussian);
  const exact = nearestNeighbors(points, WIDTH, createRandom(1), carryOn);
  expect(mixingRate(approximate(points), 6000) / mixingRate(exact, 6000)).toBeGreaterThan(0.9);
});

it('depends on the seed and on nothing else', () => {
  const points = makePoints(2000, 100, SHAPES.gaussian);
  expect(approximate(points, 1).indices.join()).toBe(approximate(points, 1).indices.join());
  expect(approximate(points, 1).indices.join()).not.toBe(approximate(points, 2).indices.join());
});
