import { expect, it } from 'vitest';
import { macrostateCluster } from '../../src';
import { partition, permutation, times } from '../helpers';

it.each([1, 2, 3, 4])('joins subsets across the narrowest gaps, in order %i', (seed) => {
  const starts = [0, 300, 350, 550, 650];
  const order = permutation(10, seed);
  const points = order.map((i) => [starts[i >> 1] + (i & 1)]);
  for (const joined of [
    [0, 1, 1, 2, 3],
    [0, 1, 1, 2, 2],
    [0, 1, 1, 1, 1],
  ]) {
    const { labels } = macrostateCluster({ points }, { clusterCount: joined[4] + 1 });
    expect(partition(labels)).toEqual(partition(order.map((i) => joined[i >> 1])));
  }
});

it.each([1, 2, 3, 4])('joins the slowest of unrelated subsets of one size, in order %i', (seed) => {
  // Pair k exchanges at rate k + 1.
  const pairs = permutation(8, seed).map((i) => i >> 1);
  const rates = times(8, (i) => pairs.map((k, j) => (i !== j && k === pairs[i] ? k + 1 : 0)));
  const { labels } = macrostateCluster({ rates }, { clusterCount: 3 });
  expect(partition(labels)).toEqual(partition(pairs.map((k) => Math.max(1, k))));
});
