import { expect, it } from 'vitest';
import { localized, localOrder } from '../../src/neighbors/locality';
import { permutation, times } from '../helpers';

const WIDTH = 4;

/** Points on a ring, numbered by `pointAt`. Each lists the two on either side. */
function ringTable(pointAt) {
  const count = pointAt.length;
  const indices = new Int32Array(count * WIDTH);
  const distances = new Float64Array(count * WIDTH);
  pointAt.forEach((point, place) =>
    [1, -1, 2, -2].forEach((step, rank) => {
      indices[point * WIDTH + rank] = pointAt[(place + step + count) % count];
      distances[point * WIDTH + rank] = Math.abs(step) + point / count;
    }),
  );
  return { width: WIDTH, indices, distances };
}

it('renumbers a shuffled table without changing it, and brings neighbours together', () => {
  const given = ringTable(permutation(30_000));
  const { table, order } = localized(given);
  expect(new Set(order).size).toBe(30_000);
  const source = (at) => order[Math.floor(at / WIDTH)] * WIDTH + (at % WIDTH);
  expect(table.indices.every((j, at) => order[j] === given.indices[source(at)])).toBe(true);
  expect(table.distances.every((d, at) => d === given.distances[source(at)])).toBe(true);
  const far = table.indices.filter((j, at) => Math.abs(j - Math.floor(at / WIDTH)) > 1000);
  expect(far.length / table.indices.length).toBeLessThan(0.02);
});

it('leaves a table that is in order already', () => {
  expect(localized(ringTable(times(30_000)))).toBeNull();
});

it('lists points that have no neighbours', () => {
  const neighbors = [3, -1, -1, 0];
  expect([...localOrder(4, 1, (place) => neighbors[place])]).toEqual([0, 3, 1, 2]);
});
