import { expect, test } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { plantedGraph } from '../../../fixtures/graphs';
import { macrostateCluster } from '../../../src';
import { createRandom, normal } from '../../../src/math/random';
import { times } from '../../helpers';

const cluster = (edges, options?) =>
  macrostateCluster({ edges }, { method: 'adaptive', ...options });
const edgesOf = (size, pairs) => ({
  size,
  from: pairs.map(([a]) => a),
  to: pairs.map(([, b]) => b),
  values: pairs.map(([, , tie = 1]) => tie),
});
const clique = (first, size) => times(size, (i) => times(i, (j) => [first + i, first + j])).flat();

test.each([
  [2, 500, 10, 0.2],
  [4, 32, 16, 0.3],
  [40, 25, 8, 0.15],
  [3, 2000, 12, 0.15],
])('finds %d planted communities of %d nodes', { tags: 'slow' }, (count, size, degree, mixing) => {
  const { edges, labels } = plantedGraph(count, size, degree, mixing, 1);
  const result = cluster(edges);
  expect(result.clusterCount).toBe(count);
  expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.9);
});

test.each([
  [40, 6],
  [200, 40],
  [1000, 3],
  [1000, 10],
])('keeps a random graph of %d nodes and degree %d whole', { tags: 'slow' }, (size, degree) => {
  for (const seed of times(3)) {
    const { edges } = plantedGraph(1, size, degree, 0, seed);
    const random = createRandom(seed);
    for (const values of [undefined, edges.from.map(() => Math.exp(normal(random)))]) {
      const { labels } = cluster({ ...edges, values });
      // A sparse random graph has a few small components of its own, which are apart.
      const cut = edges.from.filter((a, k) => labels[a] !== labels[edges.to[k]]);
      expect(cut).toEqual([]);
    }
  }
});

test.each([
  [2, 3],
  [2, 5],
  [30, 5],
])('parts %d cliques of %d in a chain', (count, size) => {
  const bridges = times(count - 1, (k) => [k * size, (k + 1) * size + 1]);
  const pairs = [...times(count, (k) => clique(k * size, size)).flat(), ...bridges];
  expect(cluster(edgesOf(count * size, pairs)).labels).toEqual(
    times(count * size, (i) => Math.floor(i / size)),
  );
});

test('reads the communities of a complete graph from its ties, at any scale', () => {
  for (const unit of [1, 1e-40, 1e40]) {
    const pairs = clique(0, 45).map(([a, b]) => [a, b, unit * (a % 3 === b % 3 ? 1 : 0.2)]);
    expect(cluster(edgesOf(45, pairs)).labels).toEqual(times(45, (i) => i % 3));
  }
});

test('keeps a star, a path and a clique whole and apart, and leaves out lone nodes and pairs', () => {
  const star = times(29, (i) => [0, i + 1]);
  const path = times(19, (i) => [30 + i, 31 + i]);
  const result = cluster(edgesOf(61, [...star, ...path, ...clique(50, 8), [58, 59]]));
  expect(result.labels).toEqual(
    [30, 20, 8, 3].flatMap((size, k) => times(size, () => (k < 3 ? k : -1))),
  );
});

test('gives a small graph the same communities for any seed and numbering', () => {
  const { edges } = plantedGraph(4, 40, 10, 0.3, 2);
  const moved = (i) => (i * 37) % 160;
  const first = cluster(edges).labels;
  const { labels } = cluster(
    { size: 160, from: edges.from.map(moved), to: edges.to.map(moved) },
    { seed: 5 },
  );
  expect(
    adjustedRandIndex(
      first,
      times(160, (i) => labels[moved(i)]),
    ),
  ).toBe(1);
});

test('takes a count, and refuses noise', () => {
  const { edges } = plantedGraph(4, 40, 10, 0.1, 3);
  for (const clusterCount of [1, 2, 7])
    expect(new Set(cluster(edges, { clusterCount }).labels).size).toBe(clusterCount);
  expect(() => cluster(edges, { noise: true })).toThrow('noise does not apply to { edges }');
});
