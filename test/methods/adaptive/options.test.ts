import { describe, expect, test } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { plantedGraph } from '../../../fixtures/graphs';
import { disc, gaussianGrid, labelled, shifted, topics } from '../../../fixtures/sampling';
import { macrostateCluster } from '../../../src';
import { createRandom } from '../../../src/math/random';
import {
  adaptive,
  blobs,
  expectValid,
  partition,
  permutation,
  times,
  warningCodes,
} from '../../helpers';

const sizesOf = ({ labels, clusterCount }) =>
  times(clusterCount, (cluster) => labels.filter((label) => label === cluster).length);

describe('minClusterSize', () => {
  const { points } = labelled([
    disc(400, 2),
    shifted(disc(300, 2), [9, 0]),
    shifted(disc(30, 0.5), [6.05, 0]),
    shifted(disc(25, 0.5), [0, 500]),
  ]);

  test(
    'joins a small cluster to the one that it is tied to, and drops one that is tied to nothing',
    { tags: 'slow' },
    () => {
      expect(sizesOf(adaptive({ points }))).toEqual([400, 300, 30, 25]);
      const result = adaptive({ points }, { minClusterSize: 40 });
      expectValid(result, points.length);
      expect(result.labels).toEqual(times(755, (i) => (i < 400 ? 0 : i < 730 ? 1 : -1)));
    },
  );

  test.each([undefined, 2, 7])('holds in every level, with clusterCount %s', (clusterCount) => {
    const result = adaptive({ points }, { minClusterSize: 40, clusterCount });
    expect(result.levels.length).toBeGreaterThan(3);
    expect(Math.min(...result.levels.flatMap(sizesOf))).toBeGreaterThanOrEqual(40);
  });

  test.each([{ minClusterSize: 1000 }, { minClusterSize: 200, clusterCount: 6 }])(
    'says where it cannot be met: %o',
    (options) => {
      const { warnings } = adaptive({ points }, options);
      expect(warnings.find(({ code }) => code === 'IGNORED_OPTION').message).toMatch(
        'minClusterSize',
      );
    },
  );
});

describe('an option that has no effect', () => {
  const { points } = blobs([30, 25, 20], 100);

  test.each([
    ['minimizer', { method: 'adaptive', minimizer: 'random-walk' }],
    ['trials', { method: 'adaptive', trials: 10 }],
    ['trials', { trials: 10 }],
    ['patience', { patience: 2, clusterCount: 3 }],
    ['maxClusters', { method: 'adaptive', maxClusters: 2 }],
  ])('is named in a warning: %s in %o', (name, options) => {
    const { warnings } = macrostateCluster({ points }, options);
    expect(warnings).toEqual([{ code: 'IGNORED_OPTION', message: expect.stringContaining(name) }]);
  });

  test('is not one that has', () => {
    const options = { minimizer: 'random-walk', trials: 10, patience: 2, maxClusters: 5 };
    expect(warningCodes(macrostateCluster({ points }, options))).toEqual([]);
  });
});

test('the order of whole numbers, whose distances tie, does not matter', { tags: 'slow' }, () => {
  const points = topics(6, 100, 1.6, createRandom(1)).points.map((point) =>
    point.map((x) => +(x > 0)),
  );
  const order = permutation(points.length);
  const { labels } = adaptive({ points });
  const shuffled = adaptive({ points: order.map((i) => points[i]) });
  expect(partition(shuffled.labels)).toEqual(partition(order.map((i) => labels[i])));
});

test('coarse levels join the nearest clusters, though no link leads between them', () => {
  const { points, labels } = gaussianGrid(4, 150, 15, 1, createRandom(1));
  const moved = points.map(([x], i) => [x + (labels[i] > 0 ? 100 : 0)]);
  expect(adaptive({ points: moved }).levels[0].labels).toEqual(
    labels.map((label) => +(label === 0)),
  );
});

test('the twigs of a sparse graph join its communities', () => {
  const { edges, labels } = plantedGraph(3, 300, 8, 0.1, 1);
  // Sixty stars of twelve nodes, each on one edge.
  const hubs = times(60, (k) => 900 + 12 * k);
  const twigs = hubs.flatMap((hub, k) => [[15 * k, hub], ...times(11, (n) => [hub, hub + 1 + n])]);
  const [from, to] = [edges.from, edges.to].map((ends, side) => [
    ...ends,
    ...twigs.map((edge) => edge[side]),
  ]);
  const result = adaptive({ edges: { size: 1620, from, to } });
  expect(result.clusterCount).toBe(3);
  expect(adjustedRandIndex(labels, result.labels.slice(0, 900))).toBeGreaterThan(0.95);
});
