import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SUBJECTS } from '../../../fixtures/texts';
import { applyTransform, createModel, encodeTable, encodeTexts } from '../../../src';
import { macrostateCluster, predict } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { createJob } from '../../../src/worker/job';
import {
  adaptive,
  expectClose,
  expectError,
  expectValid,
  METHODS,
  partition,
  times,
} from '../../helpers';

const TEXTS = SUBJECTS.English.flat();
const labelsOf = (subjects) => subjects.flatMap((texts, subject) => texts.map(() => subject));
const LABELS = labelsOf(SUBJECTS.English);
const copyOf = (data) => JSON.parse(JSON.stringify(data));

test.each(Object.keys(SUBJECTS))('twenty texts in %s give their three subjects', (language) => {
  const { labels } = adaptive(encodeTexts(SUBJECTS[language].flat()));
  expect(partition(labels)).toEqual(labelsOf(SUBJECTS[language]));
});

test('long texts that share all their words are told apart by how often they have them', () => {
  const random = createRandom(1);
  const word = (topic) =>
    `w${random() < 0.3 ? 10 * topic + Math.floor(10 * random()) : Math.floor(200 * random())}`;
  const texts = times(60, (i) => times(800, () => word(i % 3)).join(' '));
  expect(partition(adaptive(encodeTexts(texts)).labels)).toEqual(times(60, (i) => i % 3));
});

test('the order of the texts changes no point', () => {
  expect(encodeTexts([...TEXTS].reverse()).points.reverse()).toEqual(encodeTexts(TEXTS).points);
});

describe('a text that is empty, or shares nothing', () => {
  const strangers = ['', null, '?!', 'Quantum chromodynamics', '今天天气', ...times(30, () => ' ')];
  const encoded = encodeTexts([...TEXTS, ...strangers]);
  const unmatched = times(strangers.length, (k) => TEXTS.length + k);

  test.each(METHODS)('is an outlier under %s', (method) => {
    const result = macrostateCluster(encoded, { method });
    expectValid(result, encoded.points.length);
    expect(encoded.unmatched).toEqual(unmatched);
    expect(result.outliers).toEqual(expect.arrayContaining(unmatched));
  });

  test('is one at every level and count, in a worker, and whatever its name', () => {
    const known = encoded.points.map((_, i) => ({ 0: 'money', 20: 'money', 21: 'other' })[i]);
    const results = [
      ...adaptive(encoded).levels,
      adaptive(encoded, { clusterCount: 2, known }),
      adaptive(createJob(encoded, {}).data.input),
    ];
    for (const { labels } of results) expect(labels.slice(20)).toEqual(unmatched.map(() => -1));
  });

  test('stays out of the topics where the points are passed alone', () => {
    const { labels } = adaptive({ points: encoded.points });
    expect(partition(labels)).toEqual([...LABELS, ...unmatched.map(() => 3)]);
  });

  test.each([[['']], [['one text']], [['a', 'b', '']], [times(5, () => 'all the same')]])(
    'is no error, even in %j',
    (texts) => {
      const input = encodeTexts(texts);
      expect(adaptive(input).clusterCount).toBe(1);
      expect(applyTransform(copyOf(input.transform), texts)).toEqual(input.points);
    },
  );
});

describe('the options', () => {
  test('stopWords leave a word out, in any case', () => {
    const { transform } = encodeTexts(TEXTS, { stopWords: ['Parcel'] });
    const [plain, stopped] = applyTransform(transform, ['late delivery', 'late PARCEL delivery']);
    expect(stopped).toEqual(plain);
  });

  test('dimensions set the width of the points', () => {
    expect(encodeTexts(TEXTS, { dimensions: 3 }).points[0]).toHaveLength(3);
    expectError(() => encodeTexts(TEXTS, { dimensions: 0 }), 'INVALID_OPTION', 'dimensions');
  });

  test('progress rises to the end, and a signal stops the work', () => {
    const fractions = [];
    encodeTexts(TEXTS, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.3 && controller.abort();
    expectError(() => encodeTexts(TEXTS, { onProgress, signal: controller.signal }), 'ABORTED');
  });
});

test('bad input gets an error that names its cause', () => {
  expectError(() => encodeTexts(['a', 7]), 'INVALID_VALUE', 'row 1');
  expectError(() => encodeTexts([{ text: 'a' }]), 'INVALID_VALUE', 'row 0', 'field');
  expectError(() => encodeTexts('a\nb'), 'INVALID_INPUT', 'split');
  expectError(() => encodeTexts([]), 'EMPTY_INPUT');
  expectError(() => encodeTexts(new Array(500_001).fill('a')), 'TOO_LARGE', '500,000');
});

test('the errors on the way name encodeTexts', () => {
  const attempts = [
    () => adaptive({ texts: TEXTS }),
    () => adaptive(TEXTS),
    () => adaptive({ points: TEXTS }),
    () => adaptive({ items: TEXTS }),
    () => encodeTable(TEXTS),
    () => encodeTable(TEXTS.map((text, id) => ({ id, text }))),
    () => predict(createModel({ points: [[1], [2]] }, adaptive({ points: [[1], [2]] })), TEXTS),
  ];
  for (const attempt of attempts) expect(attempt).toThrow(/encodeTexts/);
});

describe('a saved transform', () => {
  const encoded = encodeTexts([...TEXTS, '']);
  const { transform } = encoded;

  test('repeats the points exactly', () => {
    expect(applyTransform(copyOf(transform), [...TEXTS, ''])).toEqual(encoded.points);
  });

  test.each([false, true])('lets a model predict raw texts (compact: %s)', (compact) => {
    const model = copyOf(createModel(encoded, adaptive(encoded), { transform, compact }));
    const texts = ['Refund me, please', 'a late parcel', 'new password', 'zorblax quux', ''];
    const { labels, novelty } = predict(model, texts);
    expect(model.version).toBe(4);
    expect(labels).toEqual([0, 1, 2, -1, -1]);
    expect(novelty.slice(3)).toEqual([1, 1]);
    expect(predict(model, TEXTS).labels).toEqual(LABELS);
  });

  test.each(Object.keys(transform))('is refused if %s is damaged', (field) => {
    for (const value of [undefined, 'x', [null], -1]) {
      expect(() => applyTransform({ ...transform, [field]: value }, TEXTS)).toThrow(
        `transform.${field}`,
      );
    }
  });

  test('is refused if it is cut short, or too new', () => {
    const vectors = { ...transform.vectors, codes: transform.vectors.codes.slice(1) };
    const model = createModel(encoded, adaptive(encoded), { transform });
    expectError(
      () => predict({ ...model, transform: { ...transform, vectors } }, TEXTS),
      'INVALID_MODEL',
      'codes',
    );
    expectError(
      () => applyTransform({ ...transform, version: 2 }, TEXTS),
      'UNSUPPORTED_MODEL_VERSION',
    );
  });

  test('of version 1 gives the points that it gave', () => {
    const saved = JSON.parse(readFileSync('fixtures/text-transform-v1.json', 'utf8'));
    expectClose(applyTransform(saved.transform, saved.texts), saved.points, 1e-12);
  });
});
