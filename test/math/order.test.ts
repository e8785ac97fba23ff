import { expect, test } from 'vitest';
import { Heap } from '../../src/math/heap';
import { Sorter } from '../../src/math/order';
import { createRandom } from '../../src/math/random';
import { median } from '../../src/math/vectors';
import { falling, times } from '../helpers';

test('a heap gives its entries back in falling order', () => {
  const priorities = times(200, createRandom(1));
  const heap = new Heap();
  for (const priority of priorities) heap.push({ priority });
  expect(priorities.map(() => heap.pop().priority)).toEqual(falling(priorities));
  expect(heap.pop()).toBeUndefined();
});

test('the median by selection is that of sorting', () => {
  const random = createRandom(1);
  for (let length = 1; length < 60; length++) {
    const values = times(length, () => Math.floor(8 * random()));
    expect(median(values)).toBe(values.toSorted((a, b) => a - b)[(length - 1) >> 1]);
  }
});

test.each([
  ['even', (u) => u],
  ['tied', (u) => Math.floor(5 * u)],
  ['spread over 600 orders of magnitude', (u) => 10 ** (600 * u - 300)],
  ['of both signs, with a long tail', (u) => Math.tan(3.14 * (u - 0.5)) ** 3],
])('distribution sorts values that are %s as a stable sort does', (_, shape) => {
  const random = createRandom(1);
  const sorter = new Sorter(3000);
  for (const length of [3000, 0, 1, 25, 400]) {
    const values = Float64Array.from(times(length), () => shape(random()));
    expect([...sorter.risingOrder(values)]).toEqual(
      times(length).sort((a, b) => values[a] - values[b]),
    );
  }
});
