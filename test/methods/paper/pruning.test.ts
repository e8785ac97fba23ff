import { describe, expect, it, vi } from 'vitest';
import { fixtures } from '../../../fixtures';
import { gaussianGrid } from '../../../fixtures/sampling';
import { findOutliers, macrostateCluster, minimizeUncertainty, slowModes } from '../../../src';
import { testAcceptability, transitionMatrix } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { analyze } from '../../../src/methods/paper/analysis';
import { blobs, blockRates, expectClose, expectValid, falling, times } from '../../helpers';
import { matrixOf, ratesOf, total, warningCodes } from '../../helpers';

vi.mock('../../../src/methods/paper/analysis', { spy: true });

/** C(m) as the paper words it, stage by stage: remove the one-item clusters, and start again. */
function literally(points, count, kept = times(points.length)) {
  const without = (lone) =>
    literally(
      points,
      count,
      kept.filter((_, k) => !lone.includes(k)),
    );
  const transition = transitionMatrix({ points: kept.map((i) => points[i]) });
  const isolated = ratesOf(transition).flatMap((row, k) => (total(row) > 0 ? [] : k));
  if (isolated.length > 0) return without(isolated);
  const { eigenvalues, eigenvectors } = slowModes(transition, count + 1);
  if (eigenvalues[count] === 0) return { verdict: 'no-gap', gapRatio: 1, outliers: [] };
  const { windows, certainties } = minimizeUncertainty(eigenvectors.slice(0, count));
  const lone = findOutliers(windows);
  if (lone.length > 0) return without(lone);
  const outliers = times(points.length).filter((i) => !kept.includes(i));
  return { outliers, eigenvalues, certainties, ...testAcceptability(eigenvalues, certainties) };
}

describe('each C(m) has its own outliers', () => {
  it('so a rejected m costs the accepted one nothing', { tags: 'slow' }, () => {
    const { points } = fixtures.find(({ name }) => name === 'gaussians-2d-8').generate();
    expect(macrostateCluster({ points })).toMatchObject({ clusterCount: 3, outliers: [] });
    const finer = macrostateCluster({ points }, { clusterCount: 5 });
    expect(finer.outliers).toEqual(expect.arrayContaining([80, 191]));
  });

  it(
    'and every verdict is that of the literal method, the rejections too',
    { tags: 'slow' },
    () => {
      const seen = new Set();
      for (let seed = 1; seed <= 12; seed++) {
        const { points } = gaussianGrid(3, 30, 8, 2, createRandom(seed));
        const result = macrostateCluster({ points }, { maxClusters: 8 });
        expectValid(result, points.length);
        const unpruned = slowModes(transitionMatrix({ points }), 9).eigenvalues;
        for (const { clusterCount: m, verdict, gapRatio, clustering } of result.candidates) {
          const expected = literally(points, m);
          expect(verdict, `seed ${seed}, m = ${m}`).toBe(expected.verdict);
          expectClose(1 / gapRatio, 1 / expected.gapRatio, 1e-6);
          if (expected.outliers.length > 0) seen.add(`pruned and ${verdict}`);
          if (verdict === 'no-gap') continue;
          if (unpruned[m] < 3 * unpruned[m - 1]) seen.add('opened by pruning');
          expect(clustering.outliers).toEqual(expected.outliers);
          expectClose(falling(clustering.certainties), falling(expected.certainties), 1e-6);
          if (m === result.clusterCount)
            expectClose(result.eigenvalues.slice(0, m + 1), expected.eigenvalues, 1e-6);
        }
      }
      expect([...seen]).toEqual(
        expect.arrayContaining(['pruned and accepted', 'pruned and no-gap', 'opened by pruning']),
      );
    },
  );

  it('and a count whose pruning is stopped says so', () => {
    // Two groups, and states that hang on ever faster: each round prunes one of them.
    const rateOf = (i, j) => {
      const [a, b] = [Math.min(i, j), Math.max(i, j)];
      if (b >= 20) return a < 10 ? 1e-4 * 1.05 ** b : 0;
      return a < 10 === b < 10 ? 1 : 1e-9;
    };
    const rates = times(60, (i) => times(60, (j) => rateOf(i, j)));
    const result = macrostateCluster({ rates }, { minClusterSize: 2, maxClusters: 3 });
    expect(result).toMatchObject({ clusterCount: 2, outliers: [] });
    expect(result.candidates[1]).toMatchObject({ clusterCount: 3, verdict: 'too-small' });
    expect(result.candidates[1].reason).toMatch('stopped after 30 rounds');
    expect(warningCodes(result)).toEqual(['PRUNING_LIMIT']);
    expect(result.warnings[0].message).toMatch('for 3 clusters');
  });

  it(
    'and so does one that the work limit stops, unless it has a gap in sight',
    { tags: 'slow' },
    () => {
      // Two groups, and 50 states that hang on the first. Each is `step` times as fast as the last.
      const hanging = (step) => {
        const rateOf = (a, b) => {
          if (b >= 200) return a < 10 ? 1e-3 * step ** (b - 250) : 0;
          return a < 100 === b < 100 ? 1 : 1e-40;
        };
        const rates = times(250, (i) => times(250, (j) => rateOf(Math.min(i, j), Math.max(i, j))));
        const options = { minClusterSize: 2, maxClusters: 9 };
        return macrostateCluster({ rates }, options).candidates[1];
      };
      expect(hanging(1.1)).toMatchObject({ clusterCount: 3, verdict: 'no-gap' });
      expect(hanging(1.1).reason).toMatch('reached the work limit: pass clusterCount: 3');
      expect(hanging(4).reason).toMatch('stopped after 30 rounds');
    },
  );

  it('and counts that lose the same states share one eigenproblem', () => {
    const { points } = gaussianGrid(3, 30, 8, 2, createRandom(2));
    analyze.mockClear();
    macrostateCluster({ points }, { maxClusters: 10 });
    const solved = analyze.mock.results.map(({ value }) => value.removed.join());
    expect(solved.length).toBeGreaterThan(3);
    expect(solved).toEqual([...new Set(solved)]);
  });

  it('as has an item that is isolated only once others have gone', () => {
    const points = [[1e6, 0], [-1e6, 0], [0, 1e3], ...blobs([60]).points];
    analyze.mockClear();
    const result = macrostateCluster(matrixOf(points), { maxClusters: 3 });
    expect(result).toMatchObject({ clusterCount: 1, outliers: [0, 1, 2] });
    expect(analyze.mock.results.map(({ value }) => value.removed.join())).toContain('0,1,2');
  });

  it('even where they hide its gap', () => {
    // Two far groups, of which one has a lone state and two halves. The lone state is the slower.
    const groups = [0, 0, 0, 0, 1, 1, 1, 1, 2, 3, 3, 3, 3];
    const rateOf = (a, b) =>
      a === b ? 1 : a === 3 || b === 3 ? 1e-9 : a === 2 || b === 2 ? 1e-6 : 1e-3;
    const rates = groups.map((a) => groups.map((b) => rateOf(a, b)));
    const { levels, candidates } = macrostateCluster({ rates }, { minClusterSize: 2 });
    expect(levels.map(({ labels }) => labels[8])).toEqual([0, -1]);
    expect(levels.map(({ clusterCount }) => clusterCount)).toEqual([2, 3]);
    expect(candidates[2]).toMatchObject({
      clusterCount: 4,
      verdict: 'too-small',
      clustering: null,
    });
  });

  it('and it has no gap where their loss leaves more than m isolated subsets', () => {
    // The stray sets the length scale, at which the first three runs are linked.
    const runs = [0, 50, 500, 1e5].flatMap((start) => times(8, (i) => [start + i / 10]));
    const result = macrostateCluster({ points: [...runs, [-1000]] }, { minGapRatio: 5 });
    expect(result.labels).toEqual([...times(32, (i) => i >> 3), -1]);
    expect(result.levels.map(({ clusterCount }) => clusterCount)).toEqual([2, 4]);
    expect(result.candidates[1]).toMatchObject({ verdict: 'no-gap', clustering: null });
  });

  it('so a stray that fails the certainty test stays in the single cluster', () => {
    const outliersAt = (minCertainty) =>
      macrostateCluster({ rates: blockRates([8, 1], 1e-3) }, { minClusterSize: 2, minCertainty })
        .outliers;
    expect([outliersAt(0.68), outliersAt(1)]).toEqual([[8], []]);
  });
});

describe('small clusters are pruned only as exceptions', () => {
  const outliersOf = (sizes, options) =>
    macrostateCluster({ rates: blockRates(sizes, 1e-6) }, { minClusterSize: 2, ...options })
      .outliers;

  it('where they hold at most a quarter of the states', () => {
    expect(outliersOf([9, 1, 1, 1])).toEqual([9, 10, 11]);
    expect(outliersOf([11, 1, 1, 1, 1])).toEqual([]);
  });

  it('where the clusters have three states on average', () => {
    expect(outliersOf([4, 4, 3, 1])).toEqual([11]);
    expect(outliersOf([4, 3, 3, 1])).toEqual([]);
  });

  it('or where one state stands beside two clusters, however few the rest', () => {
    expect(outliersOf([2, 1])).toEqual([2]);
    expect(outliersOf([2, 2, 1])).toEqual([4]);
  });
});

it('warns where the isolated subsets are all too small to be accepted', () => {
  const { points, labels } = blobs([2, 2, 2, 2, 2], 100);
  const result = macrostateCluster({ points }, { minClusterSize: 3 });
  expect(result).toMatchObject({ labels, accepted: false });
  expect(warningCodes(result)).toEqual(['NOT_ACCEPTED']);
  expect(result.warnings[0].message).toMatch('fewer than 3 items');
});
