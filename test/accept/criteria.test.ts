import { describe, expect, it } from 'vitest';
import { macrostateCluster, testAcceptability } from '../../src';
import { expectError, expectValid, uniformPoints } from '../helpers';

it("applies the paper's thresholds, which must be exceeded", () => {
  const verdictOf = (gap, least) => testAcceptability([0, 1, gap], [0.9, least]).verdict;
  expect(verdictOf(3.001, 0.6801)).toBe('accepted');
  expect(verdictOf(3, 0.9)).toBe('no-gap');
  expect(verdictOf(4, 0.68)).toBe('uncertain');
});

describe('a window that is nowhere the largest', () => {
  const points = uniformPoints(16, 30, 3);
  const lenient = { minGapRatio: 1, minCertainty: 0, minClusterSize: 1 };

  it('is an error where its count was asked for', () => {
    const run = () => macrostateCluster({ points }, { ...lenient, clusterCount: 12 });
    expectError(run, 'TOO_MANY_CLUSTERS', 'nowhere the largest');
  });

  it('is passed over by the search', () => {
    const result = macrostateCluster({ points }, { ...lenient, maxClusters: 12 });
    expectValid(result, points.length);
    expect(result.candidates.at(-1)).toMatchObject({ clusterCount: 12, verdict: 'too-small' });
  });
});
