import { expect, it } from 'vitest';
import { fillGaps } from '../../../src/encode/table/points';

it('fills a gap with the median of the three nearest donors, not from the nearest', () => {
  const points = [[0, NaN]];
  fillGaps(points, [
    [0.1, 100],
    [0.2, 1],
    [0.3, 2],
    [9, 50],
    [9, 60],
  ]);
  expect(points).toEqual([[0, 2]]);
});
