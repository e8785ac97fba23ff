/** Unless a test says otherwise, each text is its cluster's own term among five words of filler. */
import { expect, test } from 'vitest';
import { describeClusters } from '../../src';
import { hypergeometric } from '../../src/math/hypergeometric';
import { createRandom } from '../../src/math/random';
import { expectError, falling, times } from '../helpers';

const FILLER = 'why the my today order shop help thing again item week team page note case'.split(
  ' ',
);

/** A term may be a list, whose members are taken in turn. */
function described(terms, { sizes = terms.map(() => 40), seed = 1, ...options } = {}) {
  const random = createRandom(seed);
  const labels = sizes.flatMap((size, label) => times(size, () => label));
  const texts = labels.map((label, i) => {
    const words = times(5, () => FILLER[Math.floor(FILLER.length * random())]);
    const forms = [terms[label]].flat();
    words.splice(Math.floor(6 * random()), 0, forms[i % forms.length]);
    return words.join(' ');
  });
  return describeClusters({ labels, clusterCount: terms.length }, { texts, ...options });
}
const namesOf = (...given) => described(...given).map(({ name }) => name);

test('a word that chance explains is no keyword', () => {
  const terms = ['refund', 'parcel', 'login'];
  const clusters = times(50, (seed) => described(terms, { seed })).flat();
  expect(clusters.map(({ name }) => name)).toEqual(times(50, () => terms).flat());
  expect(clusters.filter(({ keywords }) => keywords.length > 1).length).toBeLessThanOrEqual(2);
});

test.each([100, 1000])(
  'a cluster of 95%% of %i texts is named by the word that only it has',
  (size) => {
    expect(namesOf(['refund', 'login'], { sizes: [0.95 * size, 0.05 * size] })).toEqual([
      'refund',
      'login',
    ]);
  },
);

test('long documents are named by the words that are frequent in them', () => {
  const random = createRandom(1);
  const topics = ['goal', 'vote', 'bank'];
  const word = (topic) => {
    const draw = 1000 * random();
    if (draw < 29) return topics[topic];
    return draw < 32 ? topics[Math.floor(draw - 29)] : `w${Math.floor(20_000 ** random())}`;
  };
  const labels = times(60, (i) => i % 3);
  const texts = labels.map((label) => times(3000, () => word(label)).join(' '));
  expect(describeClusters({ labels, clusterCount: 3 }, { texts }).map(({ name }) => name)).toEqual(
    topics,
  );
});

test.each([
  ['🎂', '😡', '⚽'],
  ['C++', 'C#', 'C'],
  ['wi-fi', 't-shirt', 'iPhone'],
  ['กำไร', 'อาหาร', 'ฟุตบอล'],
])('%s, %s and %s are named as they are written', (...terms) => {
  expect(namesOf(terms)).toEqual(terms);
});

test('errors are named by their codes', () => {
  expect(namesOf(['error 404', 'error 500', 'error 403'])).toEqual(['404', '500', '403']);
});

test('spellings of one word are one keyword', () => {
  const terms = [
    ['İade', 'iade'],
    ['café', 'cafe\u0301'],
    ['login', 'ｌｏｇｉｎ', 'login', 'LOGIN'],
  ];
  expect(described(terms).map(({ keywords }) => keywords)).toEqual([['iade'], ['café'], ['login']]);
});

test('forms of one word fill the name once', () => {
  const [name] = namesOf([['print', 'printers', 'printing'], 'parcel', 'login']);
  expect(name).toMatch(/^print\w*$/);
});

test('words of grammar and bare numbers stay out of a name that has better', () => {
  expect(namesOf(['would gym', 'stars , 5', 'login'])).toEqual(['gym', 'stars', 'login']);
});

test('stopWords, keywordCount and keywordScores', () => {
  const terms = [['refund', 'refund', 'money'], 'parcel', 'login'];
  const [{ keywords, keywordScores }] = described(terms);
  expect(keywords).toEqual(['refund', 'money']);
  expect(keywordScores).toEqual(falling(keywordScores));
  expect(described(terms, { keywordCount: 1 })[0].keywordScores).toEqual([keywordScores[0]]);
  expect(described(terms, { stopWords: ['REFUND'] })[0].keywords).toEqual(['money']);
  expectError(() => described(terms, { stopWords: 'the' }), 'INVALID_OPTION', 'stopWords');
});

test("Fisher's test agrees with a count of all draws", () => {
  const ones = (bits) => [...bits.toString(2)].filter((bit) => bit === '1').length;
  const draws = times(2 ** 10).filter((bits) => ones(bits) === 4);
  for (const hits of [1, 2, 3]) {
    const share = draws.filter((bits) => ones(bits & 0b111) >= hits).length / draws.length;
    expect(hypergeometric(10)(hits, 4, 3)).toBeCloseTo(share, 12);
  }
});
