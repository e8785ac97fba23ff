import { expect, test } from 'vitest';
import { lesser, raiseFractions } from '../../src/math/quick';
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

test.each([0, 0.03, 0.5, 1])('the power %d of a fraction is right to four digits', (power) => {
  const random = createRandom(1);
  const values = Float32Array.from([1, ...times(5000, () => random() ** 3)]);
  const exact = Array.from(values, (value) => value ** power);
  expect(worstOf(raiseFractions(values, power), exact)).toBeLessThan(1e-4);
});
