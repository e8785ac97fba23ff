import { describe, expect, it } from 'vitest';
import { areaUnderCurve } from '../../bench/score';
import { withStrays } from '../../fixtures/everyday';
import { macrostateCluster, outlierScores } from '../../src';
import { blobs, blockRates, expectClose, expectError, FORMS, METHODS, times } from '../helpers';

describe.each(METHODS)('outlierScores under %s', (method) => {
  const scoresOf = (input) => outlierScores(input, macrostateCluster(input, { method }));

  it.each([2, 50])(
    'rank strays first among clusters of unequal density, in %d dimensions',
    { tags: 'slow' },
    (dimensions) => {
      const { points, labels } = withStrays(dimensions, 1);
      const scores = scoresOf({ points });
      expect(scores.filter((score) => !(score >= 0 && score <= 1))).toEqual([]);
      expect(areaUnderCurve(scores, (i) => labels[i] < 0)).toBeGreaterThanOrEqual(0.95);
    },
  );

  it(
    'are the same for every form, equal for copies, and 1 for an outlier',
    { tags: 'slow' },
    () => {
      const { points } = blobs([30, 25]);
      const all = [...points, points[3], [1e4, 0]];
      const expected = scoresOf({ points: all });
      expect(expected.slice(-2)).toEqual([expected[3], 1]);
      for (const form of Object.values(FORMS)) expectClose(scoresOf(form(all)), expected);
    },
  );

  it.each([1, 9])('are 0 for %d identical items', (count) => {
    expect(scoresOf({ points: times(count, () => [1, 2]) })).toEqual(times(count, () => 0));
  });
});

it('scores a far member high, though its strength is 1', () => {
  // Five items at 0 … 4 and one at 22: mean distances of 6.4, 5.6, 5.2, 5.2, 5.6 and 20.
  const points = [0, 1, 2, 3, 4, 22].map((x) => [x]);
  const result = { labels: times(6, () => 0), windows: [times(6, () => 1)] };
  expectClose(outlierScores({ points }, result), [1 - 5.6 / 6.4, 0, 0, 0, 0, 1 - 5.6 / 20]);
});

it('refuses a process, and the result of other items', () => {
  const rates = blockRates([4, 4], 1e-3);
  const result = macrostateCluster({ rates });
  expectError(() => outlierScores({ rates }, result), 'INVALID_INPUT', '{ rates }');
  expectError(() => outlierScores({ points: [[0], [1]] }, result), 'INVALID_INPUT', '8 labels');
});
