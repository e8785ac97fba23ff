import { beforeAll, describe, expect, test } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { gaussianGrid, topics } from '../../../fixtures/sampling';
import { macrostateCluster } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { adaptive, expectError, expectValid, METHODS, permutation, times } from '../../helpers';

describe.each([1, 2, 3])('large clusters that touch in 20 dimensions, draw %d,', (seed) => {
  const { points, labels } = gaussianGrid(4, 1000, 4, 20, createRandom(seed));
  let result;
  beforeAll(() => void (result = adaptive({ points })));

  test('are found', () => expect(result.clusterCount).toBe(4));

  // The nearest true centre scores 0.88.
  test('have their borders near the best', () => {
    expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.8);
  });
});

test('one large cloud in 30 dimensions stays whole', { tags: 'slow' }, () => {
  const result = adaptive({ points: gaussianGrid(1, 15_000, 0, 30, createRandom(1)).points });
  expect(result.clusterCount).toBe(1);
  expect(result.warnings).toEqual([]);
});

test(
  '240 shuffled topics of 100 items are found, and reported in the order given',
  { tags: 'slow' },
  () => {
    const sample = topics(240, 100, 0.8, createRandom(1));
    const order = permutation(24_000);
    const points = order.map((i) => sample.points[i]);
    const labels = order.map((i) => sample.labels[i]);
    const result = adaptive({ points, metric: 'cosine' }, { windows: false });
    expect(result.clusterCount).toBe(240);
    expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.99);
  },
);

test('an approximate search misses the same neighbours in any order', { tags: 'slow' }, () => {
  const { points } = gaussianGrid(2, 4500, 8, 400, createRandom(1));
  const order = permutation(9000);
  const [given, shuffled] = [points, order.map((i) => points[i])].map((points) =>
    adaptive({ points }),
  );
  expect(shuffled.strengths).toEqual(order.map((i) => given.strengths[i]));
  // The seed matters to nothing else here, so this shows that the search was approximate.
  expect(adaptive({ points }, { seed: 1 }).strengths).not.toEqual(given.strengths);
});

describe('the borders of large planar clusters', () => {
  const { points, labels } = gaussianGrid(9, 2500, 5, 2, createRandom(1));
  const best = points.map(([x, y]) => [x, y].map((v) => +(v > 2.5) + +(v > 7.5)));
  const bound = adjustedRandIndex(
    labels,
    best.map(([x, y]) => 3 * x + y),
  );
  let result;
  beforeAll(() => void (result = adaptive({ points })));

  test('lie in their valleys', { tags: 'slow' }, () => {
    expectValid(result, points.length);
    expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(bound - 0.01);
  });
});

describe('windows: false', () => {
  test.each(METHODS)('changes nothing else under %s', { tags: 'slow' }, (method) => {
    const { points } = gaussianGrid(4, 60, 5, 2, createRandom(2));
    const emptied = JSON.stringify(macrostateCluster({ points }, { method }), (key, value) =>
      key === 'windows' ? [] : value,
    );
    const lean = macrostateCluster({ points }, { method, windows: false });
    expect(lean.clusterCount).toBeGreaterThan(1);
    expect(JSON.stringify(lean)).toBe(emptied);
  });

  test('is named where the windows would not fit, and then serves', { tags: 'slow' }, () => {
    const points = times(24_000, (i) => [100 * Math.floor(i / 3) + [0, 1, 2.5][i % 3]]);
    expectError(() => adaptive({ points }), 'TOO_LARGE', 'windows: false');
    expect(adaptive({ points }, { windows: false }).clusterCount).toBe(8000);
  });
});
