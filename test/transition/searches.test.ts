import { describe, expect, it, vi } from 'vitest';
import { readDissimilarities } from '../../src/input/read';
import { createRandom } from '../../src/math/random';
import { forEachPair } from '../../src/math/sparse';
import { invert, range } from '../../src/math/vectors';
import { Searches } from '../../src/transition/searches';
import { times } from '../helpers';

const random = createRandom(1);
const places = times(60, () => random());
const proceed = () => {};

describe('the searches that rounds of pruning share', () => {
  const whole = readDissimilarities({ points: places.map((x) => [x]) }, proceed);

  it.each([0.95, 0.2])('find the nearest within a selection of %f of the items', (share) => {
    const items = range(60).filter(() => random() < share);
    const distances = new Searches(whole).nearestAmong(items, random, proceed);
    items.forEach((i, row) => {
      const gaps = Array.from(items, (j) => (i === j ? Infinity : Math.abs(places[i] - places[j])));
      expect(distances[row]).toBeCloseTo(Math.min(...gaps), 12);
    });
  });

  it('give the close pairs of each selection, and search again only for a wider radius', () => {
    const select = vi.fn(whole.select);
    const searches = new Searches({ ...whole, select });
    const first = range(60).filter((i) => i % 7 > 0);
    [0.1, 0.05, 0.1, 0.2, 0.15].forEach((radius, round) => {
      const items = first.filter(() => round === 0 || random() < 0.8);
      const matrix = searches
        .pairsAmong(items, radius, proceed)
        .toMappedMatrix(items.length, invert(items, 60), (_, __, d) => (d <= radius ? d : NaN));
      const found = [];
      forEachPair(matrix, (a, b) => found.push(60 * a + b));
      const expected = times(3600).filter((pair) => {
        const [a, b] = [Math.floor(pair / 60), pair % 60];
        return a < b && Math.abs(places[items[a]] - places[items[b]]) <= radius;
      });
      expect(found.sort((a, b) => a - b)).toEqual(expected);
    });
    expect(select).toHaveBeenCalledTimes(2);
  });
});
