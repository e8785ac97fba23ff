import { describe, expect, it, vi } from 'vitest';
import { remembered } from '../../src/dissimilarity/remembered';
import { readDissimilarities } from '../../src/input/read';
import { createRandom } from '../../src/math/random';
import { range } from '../../src/math/vectors';
import { times } from '../helpers';

const random = createRandom(1);
const places = times(60, () => random());
const proceed = () => {};

describe('remembered dissimilarities', () => {
  const whole = readDissimilarities({ points: places.map((x) => [x]) }, proceed);

  it.each([0.95, 0.2])('list the nearest within a selection of %f of the items', (share) => {
    const items = range(60).filter(() => random() < share);
    const { distances } = remembered(whole).select(items).nearest(1, random, proceed);
    items.forEach((i, row) => {
      const gaps = Array.from(items, (j) => (i === j ? Infinity : Math.abs(places[i] - places[j])));
      expect(distances[row]).toBeCloseTo(Math.min(...gaps), 12);
    });
  });

  it('visit the close pairs of each selection, and search again only for a wider radius', () => {
    const forEachPairWithin = vi.fn(whole.forEachPairWithin);
    const source = remembered({ ...whole, forEachPairWithin });
    for (const radius of [0.1, 0.05, 0.1, 0.2, 0.15]) {
      const items = range(60).filter(() => random() < 0.8);
      const found = [];
      const visit = (a, b) => found.push(60 * Math.min(a, b) + Math.max(a, b));
      source.select(items).forEachPairWithin(radius, visit, proceed);
      const expected = times(3600).filter((pair) => {
        const [a, b] = [Math.floor(pair / 60), pair % 60];
        return a < b && Math.abs(places[items[a]] - places[items[b]]) <= radius;
      });
      expect(found.sort((a, b) => a - b)).toEqual(expected);
    }
    expect(forEachPairWithin).toHaveBeenCalledTimes(2);
  });
});
