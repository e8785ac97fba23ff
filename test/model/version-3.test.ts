import { describe, expect, it } from 'vitest';
import cases from '../../fixtures/model-v3-cases.json';
import { applyTransform, createModel, encodeTable, predict } from '../../src';
import { principalComponents, standardize, type MacrostateModel } from '../../src';
import { distancesTo, expectClose, expectRefusal } from '../inspect/samples';
import { gaussianBlobs } from '../inspect/samples';

function saved(...given: Parameters<typeof createModel>): MacrostateModel {
  const made = createModel(...given);
  const model = JSON.parse(JSON.stringify(made));
  expect(model).toEqual(made);
  return model;
}

// These fixtures stand for models that users have saved. They must never be regenerated.
describe.each(Object.entries(cases))('the saved %s model', (_, { items, expected, ...sample }) => {
  const model = sample.model as MacrostateModel;

  it('predicts as it always has', () => {
    const found = predict(model, items);
    expect(found.labels).toEqual(expected.labels);
    expect(found.names).toEqual(model.names);
    expectClose(
      [...found.windows, found.strengths, found.novelty],
      [...expected.windows, expected.strengths, expected.novelty],
      1e-9,
    );
  });

  it('names a field that is replaced', () => {
    const fields = ['packedPoints', 'packedWindows', 'noveltyScale', 'transform', 'names'];
    for (const field of fields.filter((name) => name in model)) {
      for (const value of [null, 'x', -1, {}, [], [null]]) {
        const use = () => predict({ ...model, [field]: value }, items);
        expectRefusal(use, 'INVALID_MODEL', new RegExp(field));
      }
    }
  });
});

describe('the saved compact model', () => {
  const { items } = cases.compact;
  const model = cases.compact.model as MacrostateModel;
  const { bits, center, unit, codes } = cases.compact.model.packedPoints;
  const use = (change: object) => () => predict({ ...model, ...change }, items);

  it('holds the points and windows that the manual says', () => {
    const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
    const binary = [...codes].map((x) => digits.indexOf(x).toString(2).padStart(6, '0')).join('');
    const points = model.labels.map((_, i) => {
      const start = (i * binary.length) / model.labels.length;
      const read = (from: number, count: number) =>
        parseInt(binary.slice(start + from, start + from + count), 2);
      const step = unit / 2 ** (read(0, 12) / 16);
      return center.map((x, a) => x + step * (read(12 + a * bits, bits) - 2 ** (bits - 1)));
    });
    const { clusterCount, shares } = cases.compact.model.packedWindows;
    const windows = Array.from({ length: clusterCount }, (_, cluster) =>
      shares.map((list: number[], i) => {
        const isOwn = model.labels[i] === cluster;
        const listed = list.filter((_, k) => k % 2 === 1 && (isOwn || list[k - 1] === cluster));
        const share = listed.reduce((a, b) => a + b, 0) / 100;
        return isOwn ? 1 - share : share;
      }),
    );
    const plain = predict({ ...model, version: 1, points, windows }, items);
    expectClose(plain.windows, cases.compact.expected.windows, 1e-9);
  });

  it.each(['packedPoints', 'packedWindows', 'noveltyScale'] as const)(
    'is refused where its %s or a part of that is lost',
    (field) => {
      expectRefusal(use({ [field]: undefined }), 'INVALID_MODEL', /damaged/);
      for (const part of Object.keys(model[field] ?? {})) {
        for (const value of [undefined, null, 'x', -1, {}, [], [null]]) {
          const change = { [field]: { ...model[field], [part]: value } };
          expectRefusal(use(change), 'INVALID_MODEL', new RegExp(`${field}.${part}`));
        }
      }
    },
  );

  it('is refused where its codes are cut or changed, or a share is wrong', () => {
    const withCodes = (text: string) =>
      use({ packedPoints: { ...model.packedPoints, codes: text } });
    expectRefusal(withCodes(codes.slice(1)), 'INVALID_MODEL', /length of model.packedPoints.codes/);
    expectRefusal(withCodes(`!${codes.slice(1)}`), 'INVALID_MODEL', /checksum/);
    const { clusterCount, shares } = cases.compact.model.packedWindows;
    const other = (model.labels[0] + 1) % clusterCount;
    for (const list of [[other], [clusterCount, 1], [other, 101], [other, 60], [other, 0.5]]) {
      const packedWindows = { clusterCount, shares: [list, ...shares.slice(1)] };
      expectRefusal(use({ packedWindows }), 'INVALID_MODEL', /shares\[0\]|windows\[\d\]\[0\]/);
    }
  });
});

describe('a model with a transform', () => {
  const [raw, others] = [1, 2].map((seed) => gaussianBlobs(60, 3, 30, seed).points);
  const result = { labels: raw.map((_, i) => i % 3), clusterCount: 3 };
  const table = (rows: number[][]) =>
    rows.map(([x, y], i) => ({ price: `$${(x + 9).toFixed(2)}`, size: i === 4 ? 'NA' : y }));

  it.each([
    ['standardize', standardize(raw), others],
    ['principalComponents', principalComponents(raw, { count: 2 }), others],
    ['encodeTable', encodeTable(table(raw)), table(others)],
  ])('from %s takes raw rows', (_, { points, transform }, rows) => {
    const encoded = applyTransform(transform as never, rows as never);
    for (const compact of [false, true]) {
      const model = saved({ points }, result, { transform, compact });
      expect(model.version).toBe(3);
      const expected = predict(saved({ points }, result, { compact }), encoded);
      expect(predict(model, rows)).toEqual(expected);
      expect(predict(model, rows.slice(4, 5)).novelty).toEqual([expected.novelty[4]]);
    }
    expect(createModel({ points }, result, { transform }).transform).not.toBe(transform);
  });

  it('names what is wrong with it', () => {
    const reduced = principalComponents(raw, { count: 2 });
    const { points, transform } = reduced;
    const create = (input: unknown, options: unknown) => () =>
      createModel(input as never, result, options as never);
    expectRefusal(create({ points: raw }, { transform }), 'INVALID_INPUT', /gives 2 dimensions/);
    expectRefusal(create(distancesTo(raw, raw), { transform }), 'INVALID_INPUT', /{ points } only/);
    expectRefusal(
      create({ points }, { transform: reduced }),
      'INVALID_INPUT',
      /field of that name/,
    );
    expectRefusal(create({ points }, { compact: 1 }), 'INVALID_OPTION', /compact/);
    expectRefusal(create({ points }, { small: true }), 'INVALID_OPTION', /small/);
    const model = saved({ points }, result, { transform });
    expectRefusal(() => predict(model, points), 'INVALID_INPUT', /transform takes 3/);
  });
});

describe('the names of clusters', () => {
  const { points, truth } = gaussianBlobs(30, 2, 20, 1);
  const windows = [0, 1, 2].map((cluster) => truth.map((label) => Number(label === cluster)));
  const named = (names: unknown) => saved({ points }, { labels: truth, windows, names } as never);

  it('are kept, and come with each prediction', () => {
    const model = named(['cat', null, 0]);
    expect(model).toMatchObject({ version: 3, names: ['cat', null, 0] });
    predict(model, points).names?.fill('changed');
    expect(predict(model, points)).toMatchObject({ labels: truth, names: ['cat', null, 0] });
  });

  it('need no new version where there are none, and mean nothing to an old one', () => {
    const model = named([null, null, null]);
    expect(model).toEqual(named(undefined));
    expect(model.version).toBe(1);
    expect(predict({ ...model, names: ['mine'] }, points)).not.toHaveProperty('names');
  });

  it('must be one for each cluster', () => {
    expectRefusal(() => named(['cat']), 'INVALID_VALUE', /result.names.*3 names/);
    expectRefusal(() => named(['cat', NaN, null]), 'INVALID_VALUE', /result.names\[1\]/);
  });
});
