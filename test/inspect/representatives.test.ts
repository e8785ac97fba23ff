import { describe, expect, it } from 'vitest';
import { clusterMembers, macrostateCluster, representativeItems } from '../../src';
import { condensedOf, distance, distancesTo, expectRefusal, gaussianBlobs } from './samples';
import { neighborsIn, patches, total } from './samples';

const oneCluster = (count: number) => ({
  labels: Array(count).fill(0),
  windows: [Array(count).fill(1)],
});

describe('clusterMembers', () => {
  const result = {
    labels: [1, -1, 0, 1],
    windows: [
      [0.2, 0, 1, 0],
      [0.8, 0, 0, 1],
    ],
  };

  it('lists each cluster, without outliers', () => {
    expect(clusterMembers(result)).toEqual([[2], [0, 3]]);
  });

  it('refuses what is no clustering', () => {
    expectRefusal(() => clusterMembers(null as never), 'INVALID_INPUT', /result.labels/);
    expectRefusal(
      () => clusterMembers({ ...result, labels: [2, -1, 0, 1] }),
      'INVALID_VALUE',
      /labels\[0\]/,
    );
  });
});

describe('representativeItems', () => {
  it(
    'picks the middle of each patch, whose windows are all tied, in every form',
    { tags: 'slow' },
    () => {
      const points = [...patches([0, 50]), [1e4, 0]];
      const result = macrostateCluster({ points });
      const inputs = [{ points }, { points, metric: distance }, { condensed: condensedOf(points) }];
      for (const input of [...inputs, distancesTo(points, points)]) {
        expect(representativeItems(input, result)).toEqual([12, 37]);
      }
      const weights = points.map((_, i) => (i === 0 ? 100 : 1));
      expect(representativeItems({ points }, result, { weights })).toEqual([0, 37]);
    },
  );

  it.each([2, 12])(
    'comes within half a percent of the medoid of a large cluster in %i dimensions',
    { tags: 'slow' },
    (dimensions) => {
      const { points } = gaussianBlobs(1500, dimensions, 0, 3);
      const sums = points.map((a) => total(points.map((b) => distance(a, b))));
      const [found] = representativeItems({ points }, oneCluster(1500));
      expect(sums[found] / Math.min(...sums)).toBeLessThan(1.005);
    },
  );

  it('passes over a central item that is weakly assigned, or lacks links', () => {
    const windows = [
      [1, 0.6, 1, 0],
      [0, 0.4, 0, 1],
    ];
    const points = [[0], [1], [3], [9]];
    expect(representativeItems({ points }, { labels: [0, 0, 0, 1], windows })).toEqual([0, 3]);
    expect(representativeItems({ condensed: [1, Infinity, 50] }, oneCluster(3))).toEqual([1]);
  });

  it('picks the densest item of neighbour lists, and the most probable state of rates', () => {
    const points = [-9, -4, -1, 0, 1, 4, 9].map((x) => [x]);
    expect(
      representativeItems({ neighbors: neighborsIn(points, points, 3) }, oneCluster(7)),
    ).toEqual([3]);
    const rates = [
      [0, 1, 0],
      [1, 0, 5],
      [0, 1, 0],
    ];
    expect(representativeItems({ rates }, oneCluster(3))).toEqual([2]);
  });
});
