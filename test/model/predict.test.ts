import { describe, expect, it } from 'vitest';
import { adjustedRandIndex } from '../../bench/score';
import { createModel, macrostateCluster, predict } from '../../src';
import type { DissimilarityInput, MacrostateOptions, Metric } from '../../src';
import { condensedOf, distance, distancesTo, expectClose, expectRefusal } from '../inspect/samples';
import { gaussianBlobs, neighborsIn, patches, total } from '../inspect/samples';

/** Every model here has been through JSON. */
function fit(input: DissimilarityInput, options?: MacrostateOptions) {
  const result = macrostateCluster(input, options);
  const made = createModel(input, result);
  const model = JSON.parse(JSON.stringify(made));
  expect(model).toEqual(made);
  const { labels, windows, strengths } = result;
  return { model, own: { labels, windows, strengths, novelty: expect.any(Array) } };
}

const crisp = (labels: number[], count: number) => ({
  labels,
  windows: Array.from({ length: count }, (_, a) => labels.map((label) => Number(label === a))),
});

const points = [...patches([1, 7.2]), [300, -40]];
points.push(points[3]);
const fresh = [...patches([1.4, 6.9], 2), [6.1, 2], [300, -39], [-50, 2]];

describe('a fitted item gets its own windows back', () => {
  const tensor = [
    [2, 0.5],
    [0.5, 1],
  ];
  it.each<Metric>(['euclidean', 'manhattan', 'cosine', { tensor }, distance])(
    'under %s',
    { tags: 'slow' },
    (metric) => {
      const { model, own } = fit({ points, metric });
      expect(predict(model, points, typeof metric === 'function' ? metric : undefined)).toEqual(
        own,
      );
    },
  );

  it('from D, with missing links and a rounded diagonal', () => {
    const D = distancesTo(points, points).map((row, i) =>
      row.map((d, j) => (d > 100 ? Infinity : i === j ? (i % 3) * 1e-16 - 1e-16 : d)),
    );
    const { model, own } = fit(D);
    expect(predict(model, D).labels).toEqual(own.labels);
    expectClose(predict(model, D).windows, own.windows, 1e-15);
    expect(predict(model, [D[0].map(() => Infinity)]).labels).toEqual([-1]);
  });

  it('where the model keeps few anchors', () => {
    const many = gaussianBlobs(900, 12, 9, 1).points;
    const { model, own } = fit({ points: many }, { method: 'adaptive' });
    expect(model.anchors.length).toBeLessThan(600);
    expect(predict(model, many)).toEqual(own);
  });

  it('where all the items are equal', () => {
    const { model } = fit({
      points: [
        [0, 1],
        [-0, 1],
      ],
    });
    expect(
      predict(model, [
        [-0, 1],
        [0, 2],
      ]).labels,
    ).toEqual([0, -1]);
  });
});

describe('new items', () => {
  const { model } = fit({ points });
  const expected = predict(model, fresh);

  it('get windows that sum to 1, or are outliers beside an outlier or far away', () => {
    expect(expected.labels.slice(-2)).toEqual([-1, -1]);
    const sums = fresh.map((_, i) => total(expected.windows.map((window) => window[i])));
    expectClose(
      sums,
      fresh.map((_, i) => Number(i <= 50)),
      1e-12,
    );
    expect(expected.strengths[50]).toBeLessThan(0.8);
    expect(predict(model, [[1e308, -1e308]])).toEqual({
      labels: [-1],
      windows: [[0], [0]],
      strengths: [0],
      novelty: [1],
    });
  });

  it('get the documented weighted mean', () => {
    const line = Array.from({ length: 12 }, (_, x) => [x]);
    const halves = createModel(
      { points: line },
      crisp(
        line.map(([x]) => Number(x > 5)),
        2,
      ),
    );
    const votes = (distances: number[]) => total(distances.map((d) => (1 / d - 1 / 4.25) ** 2));
    const [left, right] = [votes([0.25, 1.25, 2.25, 3.25]), votes([0.75, 1.75, 2.75, 3.75])];
    expectClose(
      predict(halves, [[5.25]]).windows,
      [left / (left + right), right / (left + right)],
      1e-15,
    );
  });

  it('are placed alike in every form, and in any batch', { tags: 'slow' }, () => {
    const rows = distancesTo(fresh, points);
    const listed = fit({ neighbors: neighborsIn(points, points, 52) }).model;
    const others = [
      predict(fit(distancesTo(points, points)).model, rows),
      predict(fit({ condensed: condensedOf(points) }).model, rows),
      predict(fit({ points, metric: distance }).model, fresh, distance),
      predict(listed, { neighbors: neighborsIn(fresh, points, 12) }),
    ];
    for (const { windows } of others) expectClose(windows, expected.windows, 1e-8);
    expect(fresh.flatMap((item) => predict(model, [item]).strengths)).toEqual(expected.strengths);
  });

  it.each([1e-100, 1e100])('are placed alike at a scale of %s', { tags: 'slow' }, (factor) => {
    const scaled = (rows: number[][]) => rows.map((row) => row.map((x) => x * factor));
    const { windows } = predict(fit({ points: scaled(points) }).model, scaled(fresh));
    expectClose(windows, expected.windows, 1e-8);
  });

  describe.each(['paper', 'adaptive'] as const)('from Gaussian blobs fitted by %s', (method) => {
    it.each([
      [2, 600],
      [5, 300],
      [10, 900],
      [64, 600],
    ])('are recovered in %i dimensions', { tags: 'slow' }, (dimensions, count) => {
      const sample = gaussianBlobs(count, dimensions, 20, 1);
      const blobs = fit({ points: sample.points }, { method, minClusterSize: 10 }).model;
      const draws = gaussianBlobs(1500, dimensions, 20, 2);
      const far = [60, 1e9].map((offset) => draws.points[0].map((x) => x - offset));
      const { labels } = predict(blobs, [...draws.points, ...far]);
      expect(adjustedRandIndex(draws.truth, labels)).toBeGreaterThanOrEqual(0.97);
      expect(labels.slice(-2)).toEqual([-1, -1]);
    });
  });

  it('are outliers amid a fitted background, but not beside a lone outlier in a tail', () => {
    const mixed = [...patches([0, 5]), [-1, 2]];
    const labels = mixed.map((_, i) => (i < 25 ? 0 : -1));
    const noisy = createModel({ points: mixed }, crisp(labels, 1));
    const items = [
      [3.5, 2.5],
      [5.6, 2.5],
      [-1.4, 2],
      [-1.001, 2],
    ];
    expect(predict(noisy, items).labels).toEqual([0, -1, 0, -1]);
  });

  it('are outliers in a blob that was never fitted, though distances are nearly equal', () => {
    const sample = gaussianBlobs(200, 100, 25, 1, 2);
    const two = createModel({ points: sample.points }, crisp(sample.truth, 2));
    const draws = gaussianBlobs(90, 100, 25, 2, 3);
    expect(predict(two, draws.points).labels).toEqual(draws.truth.map((b) => (b < 2 ? b : -1)));
  });
});

it('names what is wrong with the arguments', { tags: 'slow' }, () => {
  const { model, own } = fit({ points });
  const plain = fit(distancesTo(points, points)).model;
  const custom = fit({ points, metric: distance }).model;
  expectRefusal(() => predict(model, [[1, 2, 3]]), 'INVALID_INPUT', /3 dimensions/);
  expectRefusal(() => predict(model, [[1, NaN]]), 'INVALID_VALUE', /items\[0\]\[1\]/);
  expectRefusal(() => predict(model, fresh, distance), 'INVALID_METRIC', /no third argument/);
  expectRefusal(() => predict(custom, fresh), 'INVALID_METRIC', /predict\(model, items, metric\)/);
  expectRefusal(() => predict(custom, fresh, () => NaN), 'INVALID_VALUE', /metric of item 0/);
  expectRefusal(() => predict(plain, fresh), 'INVALID_INPUT', /all 52 fitted items/);
  expectRefusal(() => predict(plain, [points.map(() => -1)]), 'INVALID_VALUE', /at least 0/);
  const neighbors = { indices: [[52]], distances: [[1]] };
  expectRefusal(() => predict(plain, { neighbors }), 'INVALID_VALUE', /from 0 to 51/);
  expectRefusal(() => createModel({ points: fresh }, own), 'INVALID_INPUT', /52 labels/);
  expectRefusal(() => createModel({ rates: [[0]] } as never, own), 'INVALID_INPUT', /no model/);
});
