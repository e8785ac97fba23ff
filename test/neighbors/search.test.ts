import { describe, expect, it } from 'vitest';
import {
  distanceBetween,
  forEachPairWithin,
  nearestNeighbors,
  nearestToQueries,
  storageOrder,
} from '../../src/neighbors/search';
import type { Checkpoint } from '../../src/api/options';
import type { PointSet } from '../../src/neighbors/types';
import { createRandom } from '../../src/math/random';
import { carryOn, distancesFrom, makePoints, NORMS, recallOf, SHAPES } from './oracle';

const search = (points: PointSet, width: number, checkpoint: Checkpoint = carryOn) =>
  nearestNeighbors(points, width, createRandom(1), checkpoint);

describe.each(Object.entries(SHAPES))('%s', (_name, shape) => {
  const sets = NORMS.flatMap((norm) =>
    [1, 2, 3, 7, 41].map((dimensions) => makePoints(403, dimensions, shape, norm)),
  );

  it('finds the nearest neighbours exactly', { tags: 'slow' }, () => {
    for (const points of sets) {
      for (const width of [1, 20]) expect(recallOf(search(points, width), points)).toBe(1);
    }
  });

  it('answers few and many queries exactly', () => {
    for (const points of sets) {
      for (const count of [2, 30]) {
        const queries = makePoints(count, points.dimensions, shape, points.norm, 2);
        expect(recallOf(nearestToQueries(points, queries, 9), points, queries)).toBe(1);
      }
    }
  });

  it('visits each close pair once, those at exactly the radius included', { tags: 'slow' }, () => {
    for (const points of sets) {
      const { count } = points;
      const radius = distancesFrom(points, 0, points).sort()[12];
      const expected = new Float64Array(count * count).fill(-1);
      for (let i = 0; i < count; i++) {
        distancesFrom(points, i, points).forEach((distance, j) => {
          if (i < j && distance <= radius) expected[i * count + j] = distance;
        });
      }
      const visited = new Float64Array(count * count).fill(-1);
      const record = (i: number, j: number, distance: number) => {
        const at = Math.min(i, j) * count + Math.max(i, j);
        visited[at] = visited[at] === -1 ? distance : NaN;
      };
      forEachPairWithin(points, radius, record, carryOn);
      expect(visited.findIndex((distance, at) => distance !== expected[at])).toBe(-1);
    }
  });

  it('orders the points by a permutation', () => {
    for (const points of sets) {
      expect(
        storageOrder(points, new Float64Array(points.count))
          .sort()
          .every((point, place) => point === place),
      ).toBe(true);
    }
  });
});

describe.each([2, 6, 50])('in %i dimensions', (dimensions) => {
  const cloud = (count: number) => makePoints(count, dimensions, SHAPES.gaussian);

  it('is exact at sizes around a leaf, a tile and a block, and pads short rows', () => {
    for (const count of [0, 1, 2, 3, 16, 17, 40, 41, 64, 65, 66, 67, 128, 129, 257]) {
      const points = cloud(count);
      for (const width of [5, 40, 70]) expect(recallOf(search(points, width), points)).toBe(1);
    }
  });

  it('is exact at 10,000 points', { tags: 'slow' }, () => {
    const points = cloud(10_000);
    expect(recallOf(search(points, 20), points, undefined, 97)).toBe(1);
  });

  it('puts a query that equals a point at distance 0', () => {
    const points = cloud(200);
    const { indices, distances } = nearestToQueries(points, points, 1);
    expect(indices.every((index, query) => index === query && distances[query] === 0)).toBe(true);
  });

  it('gives the same neighbours at any scale', () => {
    const points = cloud(300);
    for (const scale of [2 ** -300, 2 ** 300]) {
      const scaled = { ...points, coordinates: points.coordinates.map((value) => value * scale) };
      expect(search(scaled, 8).indices).toEqual(search(points, 8).indices);
    }
  });

  it('visits every pair within an infinite radius', () => {
    let pairs = 0;
    forEachPairWithin(cloud(300), Infinity, () => pairs++, carryOn);
    expect(pairs).toBe((300 * 299) / 2);
  });

  it('leaves the points unchanged', () => {
    const points = cloud(300);
    storageOrder(points, new Float64Array(points.count));
    search(points, 8);
    expect(points).toEqual(cloud(300));
  });

  it('reports rising progress, and stops when a callback throws', () => {
    const fractions: number[] = [];
    search(cloud(2000), 8, (fraction) => fractions.push(fraction));
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions.every((value, k) => value >= (fractions[k - 1] ?? 0) && value <= 1)).toBe(
      true,
    );
    const stop = () => {
      throw new Error('stopped');
    };
    expect(() => search(cloud(300), 8, stop)).toThrow('stopped');
    expect(() => forEachPairWithin(cloud(300), Infinity, stop, carryOn)).toThrow('stopped');
  });
});

it('puts near points next to each other in the spatial order', () => {
  const points = makePoints(4000, 2, (_i, _axis, random) => random());
  const order = storageOrder(points, new Float64Array(points.count));
  let length = 0;
  for (let place = 1; place < order.length; place++) {
    length += distanceBetween(points, order[place - 1], order[place]);
  }
  // Random pairs in the unit square are 0.52 apart on average.
  expect(length / order.length).toBeLessThan(0.06);
});
