import { describe, expect, it } from 'vitest';
import cases from '../../fixtures/model-v2-cases.json';
import { clusterMembers, createModel, macrostateCluster, macrostateKinetics } from '../../src';
import { outlierScores, predict, representativeItems } from '../../src';
import { blobs, editDistance, expectClose, expectError, times, uniformPoints } from '../helpers';

const saved = (input, result) => JSON.parse(JSON.stringify(createModel(input, result)));

// These fixtures stand for models that users have saved. They must never be regenerated.
it.each(Object.entries(cases))('the saved %s model predicts as it always has', (name, sample) => {
  const { model, items, expected } = sample;
  const metric = name === 'items' ? editDistance : undefined;
  const found = predict(model, items, metric);
  expect(found.labels).toEqual(expected.labels);
  expectClose([found.windows, found.strengths], [expected.windows, expected.strengths]);
  expectError(() => predict({ ...model, version: 1 }, items, metric), 'INVALID_MODEL');
});

it('a model of places reaches across the date line', { tags: 'slow' }, () => {
  const points = blobs([30, 20]).points.map(([x, y]) => [179.5 - x, y]);
  const input = { points, metric: 'haversine' };
  const model = saved(input, macrostateCluster(input));
  expect(model).toMatchObject({ version: 2, points });
  expect(predict(model, [[-179.95, 0], points[40], [0, 0]]).labels).toEqual([0, 1, -1]);
  expectError(() => predict(model, [[0, 179]]), 'INVALID_VALUE', 'items[0][1]', 'swapped');
});

describe('a model of items', () => {
  it('places strings, given the metric again', () => {
    const items = ['kitten', 'sitten', 'mitten', 'alphabet', 'alphabat', 'alphabit'];
    const input = { items, metric: editDistance };
    const model = saved(input, macrostateCluster(input));
    const others = ['bitten', 'alphabot', 'something else entirely'];
    expect(predict(model, others, editDistance).labels).toEqual([0, 1, -1]);
    expectError(() => predict(model, others), 'INVALID_METRIC', 'again');
  });

  it('knows the fitted items that are no anchors', () => {
    const items = blobs([400, 300]).points.map(([x, y]) => ({ x, y }));
    const metric = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const result = macrostateCluster({ items, metric }, { method: 'adaptive' });
    const model = saved({ items, metric }, result);
    expect(model.anchors.length).toBeLessThan(items.length);
    expect(predict(model, items, metric).windows).toEqual(result.windows);
  });

  it.each([[new Set()], [new Date(0)], [NaN], [[undefined]], [new Float32Array(1)]])(
    'refuses %o, which JSON would change',
    (item) => {
      const input = { items: ['a', item], metric: () => 1 };
      const create = () => createModel(input, macrostateCluster(input));
      expectError(create, 'INVALID_VALUE', 'items[1]', 'dissimilarityMatrix');
    },
  );
});

describe('a result with no windows', () => {
  const input = { points: [...blobs([40, 30, 20], 1.15).points, [50, 50]] };
  const full = macrostateCluster(input, { clusterCount: 3 });
  const lean = macrostateCluster(input, { clusterCount: 3, windows: false });

  it('has the same members, representatives and outlier scores', () => {
    expect(clusterMembers(lean)).toEqual(clusterMembers(full));
    expect(clusterMembers(lean.levels.find((level) => level.clusterCount === 3))).toEqual(
      clusterMembers(full),
    );
    expect(representativeItems(input, lean)).toEqual(representativeItems(input, full));
    expect(outlierScores(input, lean)).toEqual(outlierScores(input, full));
  });

  it('has no kinetics', () => {
    expectError(() => macrostateKinetics(input, lean), 'INVALID_INPUT', 'windows: false');
  });

  it('gives a model that predicts labels and strengths', () => {
    const [model, reference] = [saved(input, lean), saved(input, full)];
    expect([model.version, reference.version]).toEqual([2, 1]);
    const { labels, strengths } = full;
    expect(predict(model, input.points)).toEqual({
      labels,
      strengths,
      windows: [],
      novelty: expect.any(Array),
    });

    // The rule is that of version 1, with a window of 0 for every cluster but an item's own.
    const items = uniformPoints(300, 2).map(([x, y]) => [3 * x - 0.5, 2 * y - 0.5]);
    const crisp = times(3, (cluster) => labels.map((label) => Number(label === cluster)));
    const found = predict(saved(input, { labels, clusterCount: 3 }), items);
    const expected = predict(saved(input, { labels, windows: crisp }), items);
    expect(found.labels).toEqual(expected.labels);
    expectClose(found.strengths, expected.strengths);
  });

  it('must have sound strengths', () => {
    const model = saved(input, lean);
    for (const strengths of [undefined, [1], model.strengths.map(() => 2)]) {
      expectError(() => predict({ ...model, strengths }, [[0, 0]]), 'INVALID_MODEL', 'strengths');
    }
  });
});
