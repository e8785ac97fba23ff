/** Inputs whose answer nobody would dispute. */
import { describe, expect, test } from 'vitest';
import { isSolved } from '../../../bench/obvious';
import { adjustedRandIndex } from '../../../bench/score';
import { obviousProblem } from '../../../fixtures/obvious';
import { around, gaussian, gaussianGrid, labelled, topics } from '../../../fixtures/sampling';
import { dissimilarityMatrix } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { adaptive, neighborsOf, partition, times, uniformPoints } from '../../helpers';

// The benchmark finds a rate of over 99%. One of 90% would pass this about once in 100,000 trials.
test('at least 97% of random obvious problems are solved', () => {
  const failures = times(200).filter((seed) => !isSolved(obviousProblem(seed, 150)));
  expect(failures.length, `seeds ${failures}`).toBeLessThanOrEqual(6);
});

test('the corners of two far squares are two clusters', () => {
  const points = [0, 9].flatMap((left) => times(4, (k) => [left + (k % 2), k >> 1]));
  expect(adaptive({ points }).labels).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
});

test.each([8, 64])('two or three far groups of 3 to 6 are found in %i dimensions', (dimensions) => {
  const random = createRandom(dimensions);
  for (const count of [2, 3]) {
    for (const size of [3, 4, 5, 6]) {
      const centers = times(count, () => gaussian(dimensions, random));
      const { points, labels } = labelled(centers.map((at) => around(at, size, 0.1, random)));
      expect(partition(adaptive({ points }).labels)).toEqual(labels);
    }
  }
});

test('a hundred Gaussians of 50, 8 apart, are a hundred clusters', { tags: 'slow' }, () => {
  for (const seed of [1, 2, 3]) {
    const { points, labels } = gaussianGrid(100, 50, 8, 2, createRandom(seed));
    const result = adaptive({ points }, { windows: false });
    expect(result.clusterCount).toBe(100);
    expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.99);
  }
});

test('no size of group falls between the evidence of gaps and that of dips', () => {
  for (const size of [3, 8, 21, 22, 23, 25, 40, 70]) {
    const { points, labels } = gaussianGrid(8, size, 20, 1, createRandom(size));
    expect(partition(adaptive({ points }).labels), `groups of ${size}`).toEqual(labels);
  }
});

test('forty uniform points in four dimensions are one cluster, in 95% of draws', () => {
  const isSplit = (seed) => adaptive({ points: uniformPoints(40, 4, seed) }).clusterCount > 1;
  expect(times(300).filter(isSplit).length).toBeLessThanOrEqual(15);
});

test.each([0, 0.05, 0.1, 0.2])(
  'topics stay whole where every item is reposted, with jitter %f',
  (jitter) => {
    const random = createRandom(1);
    const { points } = topics(5, 40, 0.7, random);
    const reposted = points.flatMap((point, i) => around(point, 2 + (i % 2), jitter, random));
    expect(adaptive({ points: reposted, metric: 'cosine' }).clusterCount).toBe(5);
  },
);

describe('cosine distances', () => {
  const { points } = topics(12, 25, 1.7, createRandom(1));
  const unit = points.map((point) => point.map((x) => x / Math.hypot(...point)));

  test('give the clusters of the Euclidean distance between unit vectors', () => {
    const { labels } = adaptive({ points, metric: 'cosine' });
    expect(labels).toEqual(adaptive({ points: unit }).labels);
  });

  test('do so from a matrix or an index too, where their triangles show them to be squares', () => {
    const flat = gaussianGrid(6, 50, 3.5, 3, createRandom(1)).points.map((at) => [...at, 50]);
    const input = { points: flat, metric: 'cosine' };
    const D = dissimilarityMatrix(input);
    const { labels } = adaptive(input);
    expect(adaptive(D).labels).toEqual(labels);
    expect(adaptive({ neighbors: neighborsOf(D, 26) }).labels).toEqual(labels);
  });

  test("leave maxDistance in the caller's units", () => {
    const onCircle = [0, 0.1, 0.2, 0.5, 0.6, 0.7].map((turn) => [Math.cos(turn), Math.sin(turn)]);
    const input = { points: onCircle, metric: 'cosine' };
    const countAt = (angle) => adaptive(input, { maxDistance: 1 - Math.cos(angle) }).clusterCount;
    expect(countAt(0.11)).toBe(2);
    expect(adaptive(input, { maxDistance: 1 - Math.cos(0.11) }).outliers).toEqual([]);
  });
});
