import { expect, it } from 'vitest';
import { macrostateCluster } from '../../../src';
import { blobs, expectClose, expectValid, times, warningCodes } from '../../helpers';

function expectWarning(points, code, options) {
  const result = macrostateCluster({ points }, options);
  expectValid(result, points.length);
  expect(result.warnings.find((warning) => warning.code === code)?.message).toMatch("'adaptive'");
  return result;
}

/** Strays that each hide the next. A search up to m = 2 meets one of them a round. */
const strays = (count) => times(count, (k) => [1e3 ** (k + 1), 0]);

it('has nothing to say about clear blobs', () => {
  expect(warningCodes(macrostateCluster({ points: blobs([30, 25, 20], 1.5).points }))).toEqual([]);
});

it('warns of an even strip cut in half, whose gap is 4 and certainties 0.75', () => {
  const { gapRatio, certainties } = expectWarning(
    times(100, (i) => [i]),
    'POSSIBLE_OVERSPLIT',
  );
  expectClose([gapRatio, certainties], [4, 0.75, 0.75], 0.01);
});

it('warns of a giant cluster with crumbs', () => {
  expectWarning([...blobs([60]).points, [5, 0], [5.1, 0]], 'GIANT_CLUSTER');
});

it('warns of pruning that runs on', () => {
  const { outliers } = expectWarning([...blobs([30]).points, ...strays(6)], 'HEAVY_PRUNING', {
    maxClusters: 2,
  });
  expect(outliers).toEqual(times(6, (k) => 30 + k));
});

it('stops pruning that does not end, and says so', () => {
  expectWarning([...blobs([30]).points, ...strays(40)], 'PRUNING_LIMIT', { maxClusters: 2 });
});
