import { expect, test } from 'vitest';
import { lesser, logRatio, raiseFractions } from '../../src/math/quick';
import { createRandom } from '../../src/math/random';
import { times } from '../helpers';

const worstOf = (found, exact) => Math.max(...exact.map((x, k) => Math.abs(found[k] / x - 1)));

test('lesser is the minimum', () => {
  for (const [a, b] of [
    [1, 2],
    [3e200, 1e-200],
    [0.1, 0.1],
  ]) {
    expect([lesser(a, b), lesser(b, a)]).toEqual([Math.min(a, b), Math.min(a, b)]);
  }
});

test('the logarithm of a ratio is right to six digits', () => {
  const excesses = times(2000, (k) => 10 ** (k / 200 - 6));
  const found = excesses.map((excess) => logRatio(7 * (1 + excess), 7));
  expect(worstOf(found, excesses.map(Math.log1p))).toBeLessThan(1e-6);
  expect(logRatio(3, 3)).toBe(0);
});

test.each([0, 0.03, 0.5, 1])('the power %d of a fraction is right to four digits', (power) => {
  const random = createRandom(1);
  const values = Float32Array.from([1, ...times(5000, () => random() ** 3)]);
  const exact = Array.from(values, (value) => value ** power);
  expect(worstOf(raiseFractions(values, power), exact)).toBeLessThan(1e-4);
});
