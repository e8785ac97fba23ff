import { expect, test } from 'vitest';
import { Heap } from '../../src/math/heap';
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
