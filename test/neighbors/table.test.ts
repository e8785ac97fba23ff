import { expect, it } from 'vitest';
import { createTable, offer } from '../../src/neighbors/table';

it('keeps the nearest offers in order, the earlier of a tie first, and leaves other rows empty', () => {
  const table = createTable(2, 3);
  [5, 2, Infinity, 2, 9, 1, 2].forEach((distance, index) => offer(table, 1, index, distance));
  expect([...table.indices]).toEqual([-1, -1, -1, 5, 1, 3]);
  expect([...table.distances]).toEqual([Infinity, Infinity, Infinity, 1, 2, 2]);
});
