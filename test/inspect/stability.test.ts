import { describe, expect, it } from 'vitest';
import { assessStability } from '../../src';
import { matchClusters } from '../../src/inspect/matching';
import { balancedSubsamples } from '../../src/inspect/subsample';
import { createRandom } from '../../src/math/random';
import { condensedOf, distance, distancesTo, expectRefusal, neighborsIn, patches } from './samples';

describe('assessStability', () => {
  it('finds separate groups and a far stray wholly stable', { tags: 'slow' }, () => {
    const points = [...patches([0, 50, 100]), [1e4, 0]];
    const stability = assessStability({ points }, { minGapRatio: 30 });
    expect(stability.result.outliers).toEqual([75]);
    expect(stability).toMatchObject({ countStability: 1, clusterStability: [1, 1, 1] });
    expect(stability.itemStability).toEqual(points.map(() => 1));
  });

  it('loses a pair exactly when one of the two is left out', { tags: 'slow' }, () => {
    const points = [...patches([0, 50]), [200, 0], [200, 1]];
    const stability = assessStability({ points }, { subsamples: 100, minGapRatio: 30 });
    // Each of the two is drawn with probability 0.8.
    expect(Math.abs(stability.countStability - 0.64)).toBeLessThan(0.1);
    expect(Math.abs(stability.itemStability[50] - 0.8)).toBeLessThan(0.1);
    expect(Math.abs(stability.clusterStability[2] - 0.64 / 0.96)).toBeLessThan(0.1);
    expect(stability.clusterStability.slice(0, 2)).toEqual([1, 1]);
  });

  it(
    'gives the same figures for every form of the input, and others for another seed',
    { tags: 'slow' },
    () => {
      const points = patches([0, 5.2]);
      const options = { subsamples: 6, weights: points.map((_, i) => 1 + (i % 2) / 2) };
      const figures = (...[input, seed]: [Parameters<typeof assessStability>[0], number?]) => ({
        ...assessStability(input, { ...options, seed }),
        result: null,
      });
      const expected = figures({ points });
      expect(figures(distancesTo(points, points))).toEqual(expected);
      expect(figures({ condensed: condensedOf(points) })).toEqual(expected);
      expect(figures({ points, metric: distance })).toEqual(expected);
      expect(figures({ neighbors: neighborsIn(points, points, 50) })).toEqual(expected);
      expect(figures({ points }, 1)).not.toEqual(expected);
    },
  );

  it('serves the smallest inputs, and a count that no subsample can hold', () => {
    expect(assessStability([[0]]).itemStability).toEqual([1]);
    const points = [[0], [10], [30]];
    const forced = assessStability(
      { points },
      { clusterCount: 3, minClusterSize: 1, subsamples: 2 },
    );
    expect(forced).toMatchObject({ clusterCounts: [0, 0], clusterStability: [0, 0, 0] });
  });

  it("takes USearch's padding for empty places", () => {
    const points = [0, 1, 2.1, 3.3, 50, 51, 52.2, 53.5].map((x) => [x]);
    const { indices, distances } = neighborsIn(points, points, 4);
    const padded = {
      indices: indices.map((row) => [...row.map(BigInt), 0n]),
      distances: distances.map((row) => [...row, NaN]),
    };
    expect(assessStability({ neighbors: padded }, { subsamples: 3 })).toEqual(
      assessStability({ neighbors: { indices, distances } }, { subsamples: 3 }),
    );
  });

  it('refuses rates, and options that are out of range', () => {
    const points = patches([0]);
    expectRefusal(() => assessStability({ rates: [[0]] } as never), 'INVALID_INPUT', /subsampled/);
    expectRefusal(() => assessStability({ points }, { fraction: 1 }), 'INVALID_OPTION', /fraction/);
    expectRefusal(
      () => assessStability({ points }, { subsamples: 1 }),
      'INVALID_OPTION',
      /least 2/,
    );
  });
});

it('draws every item equally often', () => {
  const drawn = [...balancedSubsamples(10, 8, 5, createRandom(1))].flatMap((items) => [...items]);
  for (let item = 0; item < 10; item++) expect(drawn.filter((i) => i === item)).toHaveLength(4);
});

it('lets a merged cluster stand for only the larger of its parts', () => {
  const reference = { clusterCount: 2, labels: Int32Array.of(0, 0, 0, 1, 1, -1) };
  const merged = { clusterCount: 1, labels: Int32Array.of(0, 0, 0, 0, -1, 0) };
  const { similarities, partners } = matchClusters(reference, merged, new Float64Array(6).fill(1));
  expect([...similarities]).toEqual([3 / 5, 1 / 6]);
  expect([...partners]).toEqual([0, -1]);
});
