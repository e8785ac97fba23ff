import { expect, test } from 'vitest';
import { macrostateCluster } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { partition, times } from '../../helpers';

const adaptive = (points) => macrostateCluster({ points }, { method: 'adaptive' });

test.each([0.9, 0.95])(
  'answers that are %f likely to be typical fall into their groups',
  { tags: 'slow' },
  (share) => {
    for (const seed of [1, 2, 3, 4]) {
      const random = createRandom(seed);
      const answer = (group) => (random() < share ? group : Math.floor(3 * random()));
      const oneHot = (place) => times(3, (k) => +(k === place));
      const { labels } = adaptive(times(300, (i) => times(12, () => oneHot(answer(i % 3))).flat()));
      expect(labels).toEqual(times(300, (i) => labels[i % 3]));
      expect(new Set(labels).size).toBe(3);
    }
  },
);

test('a few stray colours do not make flat ones a single cluster', () => {
  for (const seed of [1, 2, 3, 4]) {
    const random = createRandom(seed);
    const colours = times(8 + 40, () => times(3, () => Math.floor(256 * random())));
    const { labels } = adaptive([...times(800, (i) => colours[i % 8]), ...colours.slice(8)]);
    expect(new Set(labels.slice(0, 8)).size).toBe(8);
  }
});

test('the order of the rows does not change the levels of wide bits, whose distances tie', () => {
  const random = createRandom(1);
  const points = times(300, () => times(60, () => Number(random() < 0.25)));
  const forward = adaptive(points).levels.map(({ labels }) => partition(labels));
  const backward = adaptive([...points].reverse()).levels;
  expect(backward.map(({ labels }) => partition([...labels].reverse()))).toEqual(forward);
});
