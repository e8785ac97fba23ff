import { describe, expect, it } from 'vitest';
import { disc, shifted } from '../../../fixtures/sampling';
import { macrostateCluster } from '../../../src';
import { blobs, blockRates, expectClose, expectValid, partition, times } from '../../helpers';
import { warningCodes } from '../../helpers';

const counts = (result) => result.candidates.map(({ clusterCount }) => clusterCount);
const acceptable = (result) =>
  counts({ candidates: result.candidates.filter(({ accepted }) => accepted) });

describe('the search over m', () => {
  // The five slow rates of six like groups are equal, so the only gap is at m = 6.
  const six = {
    rates: blockRates(
      times(6, () => 5),
      1e-3,
    ),
  };

  it('looks at every m up to 20, and minimizes only where there is a gap', () => {
    const result = macrostateCluster(six);
    expect(counts(result)).toEqual(times(19, (k) => k + 2));
    expect(acceptable(result)).toEqual([6]);
    expectClose(result.gapRatio, (5 + 25e-3) / 30e-3, 1e-6);
    expect(result.candidates[0]).toMatchObject({ verdict: 'no-gap', clustering: null });
    expect(result.candidates[0].reason).toBe('The gap 1 is not above 3.');
  });

  it('stops after `patience` failures in a row', () => {
    const hasty = macrostateCluster(six, { patience: 3 });
    expect([hasty.clusterCount, counts(hasty)]).toEqual([1, [2, 3, 4]]);
    const patient = macrostateCluster(six, { patience: 5 });
    expect([patient.clusterCount, counts(patient).at(-1)]).toEqual([6, 11]);
  });

  it('stops at maxClusters, and says so where it chose that m', () => {
    expect(macrostateCluster(six, { maxClusters: 5 }).clusterCount).toBe(1);
    expect(macrostateCluster(six, { maxClusters: 1 }).clusterCount).toBe(1);
    expect(warningCodes(macrostateCluster(six, { maxClusters: 6 }))).toEqual(['SEARCH_LIMIT']);
    expect(warningCodes(macrostateCluster(six, { maxClusters: 7 }))).toEqual([]);
  });

  it('does not blame maxClusters where there are no more states to divide', () => {
    const result = macrostateCluster({ rates: blockRates([2, 1, 1], 1e-3) });
    expect([result.clusterCount, result.warnings]).toEqual([3, []]);
  });

  it('applies minGapRatio and minCertainty', () => {
    expect(macrostateCluster(six, { minGapRatio: 170 }).clusterCount).toBe(1);
    const { clusterCount, candidates } = macrostateCluster(six, { minCertainty: 1 });
    expect([clusterCount, candidates[4].verdict]).toEqual([1, 'uncertain']);
  });

  it('returns the finest acceptable clustering, and keeps the coarser', () => {
    const rateOf = (i, j) => (i >> 2 === j >> 2 ? 1 : i >> 3 === j >> 3 ? 1e-3 : 1e-6);
    const result = macrostateCluster({ rates: times(16, (i) => times(16, (j) => rateOf(i, j))) });
    expect(acceptable(result)).toEqual([2, 4]);
    expect(partition(result.labels)).toEqual(times(16, (i) => i >> 2));
    expect(partition(result.candidates[0].clustering.labels)).toEqual(times(16, (i) => i >> 3));
  });
});

describe('isolated subsets', () => {
  it('are all reported, whatever maxClusters and patience', () => {
    const { points, labels } = blobs(
      times(25, () => 7),
      50,
    );
    const result = macrostateCluster({ points }, { maxClusters: 4, patience: 1 });
    expect(result).toMatchObject({ labels, gapRatio: Infinity, accepted: true, objective: 0 });
    expect(result.eigenvalues.slice(0, 25)).toEqual(times(25, () => 0));
    expect(result.eigenvalues[25]).toBeGreaterThan(0);
  });

  it('are divided further where they have gaps of their own', () => {
    const { points, labels } = blobs([30, 25], 1.5);
    const result = macrostateCluster({ points: [...points, ...shifted(disc(20, 0.5), [90, 0])] });
    expect(result.labels).toEqual([...labels, ...times(20, () => 2)]);
    expect(acceptable(result)).toEqual([2, 3]);
  });

  it.each([
    [1, [0, 0, 0, 0]],
    [2, [0, 1, 0, 0]],
    [3, [0, 1, 2, 0]],
  ])('are joined nearest first into %i, with a warning', (clusterCount, joined) => {
    const points = [0, 200, 50, 20].flatMap((x) => shifted(disc(8, 0.5), [x, 0]));
    const result = macrostateCluster({ points }, { clusterCount });
    expectValid(result, 32);
    expect(result.labels).toEqual(times(32, (i) => joined[i >> 3]));
    expect(result.accepted).toBe(clusterCount === 1);
    expect(warningCodes(result)).toEqual(['JOINED_SUBSETS']);
  });

  it('are joined smallest first where nothing says which are near', () => {
    const { labels } = macrostateCluster({ rates: blockRates([2, 6, 3], 0) }, { clusterCount: 2 });
    expect(labels).toEqual([1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 1]);
  });
});

describe('pruning', () => {
  const { points, labels } = blobs([30, 25], 1.5);

  it('repeats, and ends with the result of the remaining items alone', { tags: 'slow' }, () => {
    const strays = [
      [1e6, 0],
      [-1e3, 0],
      [0, -9],
      [-1.2, 0],
    ];
    const [pruned, clean] = [[...strays, ...points], points].map((points) =>
      macrostateCluster({ points }),
    );
    expect(pruned.outliers).toEqual([0, 1, 2, 3]);
    expectClose(
      pruned.windows.map((window) => window.slice(4)),
      clean.windows,
      1e-7,
    );
    expectClose(pruned.eigenvalues, clean.eigenvalues, 1e-6);
  });

  it('keeps a cluster of minClusterSize, and prunes a smaller one', { tags: 'slow' }, () => {
    const input = { points: [...points, [9, 0], [9.1, 0], [9, 0.1]] };
    const labelsAt = (minClusterSize) => macrostateCluster(input, { minClusterSize }).labels;
    expect(labelsAt(3)).toEqual([...labels, 2, 2, 2]);
    expect(labelsAt(4)).toEqual([...labels, -1, -1, -1]);
  });

  it('is off at minClusterSize 1', () => {
    const result = macrostateCluster({ points: [...points, [9, 0]] }, { minClusterSize: 1 });
    expect([result.outliers, result.labels.at(-1)]).toEqual([[], result.clusterCount - 1]);
  });

  it('never removes every item', () => {
    const result = macrostateCluster({ points }, { minClusterSize: 100 });
    expect(result).toMatchObject({ clusterCount: 1, outliers: [] });
  });
});

describe('incomplete clusterings', () => {
  const { points, labels } = blobs([40, 30, 8], 1.4);
  const full = macrostateCluster({ points }, { clusterCount: 3 });
  const [least, next] = [...full.certainties].sort();
  const minCertainty = (least + next) / 2;
  const weakest = full.certainties.indexOf(least);

  it('keep the clusters that pass, and leave the items of the other unassigned', () => {
    const result = macrostateCluster(
      { points },
      { clusterCount: 3, minCertainty, incomplete: true },
    );
    expectValid(result, 78);
    expect(result.outliers).toEqual(times(78).filter((i) => labels[i] === weakest));
    expect(result.certainties).toEqual(full.certainties.filter((value) => value > least));
    expect(warningCodes(result)).toEqual(['INCOMPLETE']);
  });

  it('are not given unasked', () => {
    const result = macrostateCluster({ points }, { clusterCount: 3, minCertainty });
    expect(result).toMatchObject({ labels, accepted: false });
  });

  it('change nothing where every cluster passes', { tags: 'slow' }, () => {
    expect(macrostateCluster({ points }, { incomplete: true })).toEqual(
      macrostateCluster({ points }),
    );
  });

  it('beat a complete clustering that has fewer clusters', () => {
    // Three groups and a chain, whose halves relax as slowly as the groups mix but are not certain.
    const groups = blockRates([5, 5, 5], 0.002);
    const rateOf = (i, j) =>
      groups[i]?.[j] ?? Number(Math.min(i, j) >= 15 && Math.abs(i - j) === 1);
    const input = { rates: times(35, (i) => times(35, (j) => rateOf(i, j))) };
    expect(macrostateCluster(input, { minCertainty: 0.8 }).clusterCount).toBe(2);
    const result = macrostateCluster(input, { minCertainty: 0.8, incomplete: true });
    expect(partition(result.labels)).toEqual(times(35, (i) => (i < 15 ? Math.floor(i / 5) : -1)));
  });
});

it('offers the acceptable clusterings as levels', () => {
  const points = [0, 5, 12, 17].flatMap((start) => [[start], [start + 1], [start + 2]]);
  expect(macrostateCluster({ points }).levels).toEqual([
    { clusterCount: 2, labels: times(12, (i) => Math.floor(i / 6)), accepted: true },
    { clusterCount: 4, labels: times(12, (i) => Math.floor(i / 3)), accepted: true },
  ]);
});
