import { expect, it } from 'vitest';
import { forEachListed, readLists } from '../../src/input/lists';

it("takes USearch's padding for empty places", () => {
  const lists = readLists({
    indices: [
      [1n, 0n],
      [0n, 0n],
    ],
    distances: [
      [2, NaN],
      [2, NaN],
    ],
  });
  const seen: number[][] = [];
  forEachListed(lists, 2, (i, j, distance) => void seen.push([i, j, distance]));
  expect(seen).toEqual([
    [0, 1, 2],
    [1, 0, 2],
  ]);
});
