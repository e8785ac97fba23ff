import { describe, expect, it } from 'vitest';
import cases from '../../fixtures/model-v1-cases.json';
import saved from '../../fixtures/model-v1.json';
import { dissimilarityMatrix, predict, type MacrostateModel, type Metric } from '../../src';
import { expectClose, expectRefusal, total } from '../inspect/samples';

const chebyshev = (a: number[], b: number[]) => Math.max(...a.map((x, k) => Math.abs(x - b[k])));

/** The windows of one item by the rule as docs/formats.md states it, without any index. */
function documentedWindows(model: MacrostateModel, item: number[]): number[] {
  const metric = (model.metric === 'function' ? chebyshev : model.metric) as Metric;
  const D = model.points
    ? dissimilarityMatrix({ points: [item, ...model.points], metric })[0].slice(1)
    : item;
  if (D.includes(0)) return model.windows.map((window) => window[D.indexOf(0)]);
  const ranked = model.anchors
    .map((i, k) => ({ i, reach: model.reaches[k] }))
    .sort((a, b) => D[a.i] - D[b.i]);
  const voters = ranked.slice(0, 8).filter(({ i, reach }) => D[i] <= reach);
  const tally = (share: (i: number) => number) =>
    total(voters.map(({ i }) => share(i) * (1 / D[i] - 1 / D[ranked[8].i]) ** 2));
  const inFavor = tally((i) => Number(model.labels[i] >= 0));
  const isOutlier = inFavor <= tally((i) => Number(model.labels[i] < 0));
  return model.windows.map((window) => (isOutlier ? 0 : tally((i) => window[i]) / inFavor));
}

// These fixtures stand for models that users have saved. They must never be regenerated.
describe.each(Object.entries(cases))('the version-1 %s model', (name, sample) => {
  const model = ('model' in sample ? sample.model : saved) as MacrostateModel;
  const { items, expected } = sample;

  it('predicts as it always has', () => {
    const found = predict(model, items, name === 'function' ? chebyshev : undefined);
    expect(found.labels).toEqual(expected.labels);
    expectClose(
      [...found.windows, found.strengths],
      [...expected.windows, expected.strengths],
      1e-9,
    );
  });

  it('follows the documented rule', () => {
    const byItem = items.map((_, i) => expected.windows.map((window) => window[i]));
    expectClose(
      items.map((item) => documentedWindows(model, item)),
      byItem,
      1e-9,
    );
  });
});

describe('a bad model', () => {
  const use = (model: unknown) => () => predict(model as MacrostateModel, [[2, 4]]);
  const withFirst = (values: unknown[], value: unknown) => [value, ...values.slice(1)];

  it('is refused where it is newer, or no model at all', () => {
    expectRefusal(use({ ...saved, version: 5 }), 'UNSUPPORTED_MODEL_VERSION', /version 5.*Upgrade/);
    expectRefusal(use(JSON.stringify(saved)), 'INVALID_MODEL', /JSON.parse/);
    for (const model of [null, 3, [], {}])
      expectRefusal(use(model), 'INVALID_MODEL', /createModel/);
  });

  it.each(Object.keys(saved))('is refused where its %s is lost or replaced', (field) => {
    for (const value of [undefined, null, 'x', -1, {}, [], [null]]) {
      expectRefusal(use({ ...saved, [field]: value }), 'INVALID_MODEL', new RegExp(field));
    }
  });

  it.each(['points', 'labels', 'windows', 'anchors', 'reaches'] as const)(
    'is refused where its %s are cut or spoilt',
    (field) => {
      const values: unknown[] = saved[field];
      for (const spoilt of [
        values.slice(1),
        ...[null, '1', -2, [1]].map((x) => withFirst(values, x)),
      ]) {
        expectRefusal(use({ ...saved, [field]: spoilt }), 'INVALID_MODEL', /damaged/);
      }
    },
  );

  it('is refused where a window no longer sums to 1', () => {
    const windows = saved.windows.map((window) => window.map((share) => 0.9 * share));
    expectRefusal(use({ ...saved, windows }), 'INVALID_MODEL', /sum of model.windows at item 0/);
  });

  it('is refused where it loses an item after it has been used', () => {
    const model = structuredClone(saved);
    use(model)();
    model.labels.pop();
    expectRefusal(use(model), 'INVALID_MODEL', /31 labels/);
  });
});
