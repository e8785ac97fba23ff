import { expect, test } from 'vitest';
import { describeClusters } from '../../src';
import { createRandom, normal } from '../../src/math/random';
import { times } from '../helpers';

function described(sizes, rowOf) {
  const random = createRandom(1);
  const labels = sizes.flatMap((size, label) => times(size, () => label));
  const rows = labels.map((label, i) => rowOf(label, random, i));
  return describeClusters({ labels, clusterCount: sizes.length }, { rows });
}
const namesOf = (...given) => described(...given).map(({ name }) => name);

test('a shift in a tail is a trait, although the medians are equal', () => {
  const refunds = (label, i) => (i % 50 < [20, 1][label] ? 1 + (i % 3) : 0);
  const [{ name, traits }] = described([200, 800], (label, _, i) => ({
    refunds: refunds(label, i),
  }));
  expect(name).toBe('refunds: 40% above 0');
  expect(traits[0].text).toBe('refunds: 40% above 0 (10% overall)');
});

test('numbers get the digits that tell them apart, and the middle cluster gets a trait', () => {
  const names = namesOf([99, 99, 99], (label, random) => ({
    lat: 51.47 + 0.02 * label + 0.002 * normal(random),
  }));
  expect(names).toEqual(['lat about 51.47', 'lat about 51.49', 'lat about 51.51']);
});

test('a cluster of most of the rows is set against the others', () => {
  const [{ traits }] = described([900, 100], (label) => ({ plan: ['free', 'paid'][label] }));
  expect(traits).toEqual([{ column: 'plan', text: 'plan: 100% free (0% elsewhere)' }]);
});

test('times of day are shown as times', () => {
  const names = namesOf([50, 50], (label, _, i) => ({ at: `${8 + 10 * label}:${28 + (i % 5)}` }));
  expect(names).toEqual(['at about 08:30', 'at about 18:30']);
});

test('a name states each fact once', () => {
  const row = (label) => ({
    pclass: label + 1,
    class: ['First', 'Second', 'Third'][label],
    isThird: label === 2,
  });
  expect(namesOf([60, 60, 60], row)).toEqual(['class: First', 'class: Second', 'class: Third']);
  const heights = (label, random) => {
    const metres = 1 + label + 0.1 * normal(random);
    return { metres, feet: metres / 0.3048 };
  };
  for (const name of namesOf([60, 60], heights)) expect(name).not.toContain(',');
});

test('names that would look alike gain the trait that tells them apart', () => {
  const row = (label, random, i) => ({
    income: (label < 2 ? 90 : 30) + normal(random),
    age: (label < 2 ? 60 : 25) + normal(random),
    pet: label === 2 ? ['cat', 'dog'][i % 2] : ['cat', 'dog'][label],
  });
  const [first, second] = namesOf([100, 100, 400], row);
  expect([first, second].map((name) => name.match(/cat|dog/)?.[0])).toEqual(['cat', 'dog']);
});

test('columns that are drawn alike give no trait', () => {
  const clusters = described(
    times(10, () => 60),
    (_, random) => ({ a: normal(random), b: Math.floor(3 * random()) }),
  );
  expect(clusters.flatMap(({ traits }) => traits)).toEqual([]);
});
