import { describe, expect, it } from 'vitest';
import { createModel, macrostateCluster, predict, type MacrostateModel } from '../../src';
import { createRandom, normal } from '../../src/math/random';
import { distance, distancesTo, expectClose, gaussianBlobs } from '../inspect/samples';

function saved(...given: Parameters<typeof createModel>): MacrostateModel {
  const made = createModel(...given);
  const model = JSON.parse(JSON.stringify(made));
  expect(model).toEqual(made);
  return model;
}

const agreement = (a: number[], b: number[]) => a.filter((x, i) => x === b[i]).length / a.length;

describe('a compact model', () => {
  it('of embeddings is small, and agrees with the full one', { tags: 'slow' }, () => {
    const random = createRandom(1);
    const topics = Array.from({ length: 6 }, () =>
      Array.from({ length: 96 }, () => normal(random)),
    );
    const draw = (count: number) =>
      Array.from({ length: count }, (_, i) => topics[i % 6].map((x) => x + 2 * normal(random)));
    const input = { points: draw(400), metric: 'cosine' } as const;
    const before = structuredClone(input);
    const result = macrostateCluster(input, { method: 'adaptive' });
    const model = saved(input, result, { compact: true });
    expect(input).toEqual(before);
    expect(model.version).toBe(3);
    expect(JSON.stringify(model).length / (400 * 96)).toBeLessThan(1.5);
    const items = draw(400);
    const [found, full] = [model, createModel(input, result)].map((each) => predict(each, items));
    expect(agreement(found.labels, full.labels)).toBeGreaterThanOrEqual(0.97);
    expectClose(found.windows, full.windows, 0.15);
  });

  const { points, truth } = gaussianBlobs(150, 2, 5, 1);
  const items = gaussianBlobs(300, 2, 5, 2).points;
  const result = { labels: truth, clusterCount: 3 };
  const tensor = [
    [1e-8, 0],
    [0, 1],
  ];

  it.each([
    ['far from the origin', ([x, y]: number[]) => [x + 1e9, y], 'manhattan'],
    ['far apart', ([x, y]: number[], i: number) => [x + 1e4 * (i % 3), y], 'euclidean'],
    ['too far apart to round', ([x, y]: number[], i: number) => [x + 1e12 * (i % 3), y], undefined],
    ['of unlike units', ([x, y]: number[]) => [1e4 * x, y], { tensor }],
    ['near the largest number', ([x, y]: number[]) => [1e307 * x, 1e307 * y], undefined],
    ['at a pole', ([x, y]: number[]) => [x, Math.min(90, 88 + y)], 'haversine'],
  ] as const)('is as exact as points %s need', (_, move, metric) => {
    const [found, full] = [true, false].map((compact) =>
      predict(saved({ points: points.map(move), metric }, result, { compact }), items.map(move)),
    );
    expect(agreement(found.labels, full.labels)).toBeGreaterThanOrEqual(0.97);
  });

  it.each([
    ['a pile of near copies', 0],
    ['two piles side by side', 1e-3],
  ])('keeps %s, though finer than the other items need', (_, gap) => {
    const [fitted, fresh] = [1, 2].map((seed) =>
      gaussianBlobs(300, 16, 0, seed).points.map((row, i) =>
        i % 10 < 2 ? row.map((x, a) => 3 + Math.sin(a) + gap * (i % 10) + 1e-5 * x) : row,
      ),
    );
    const labels = fitted.map((_, i) => (i % 10 > 1 ? 0 : gap > 0 ? 1 + (i % 10) : 1));
    const model = saved({ points: fitted }, { labels, clusterCount: 3 }, { compact: true });
    expect(agreement(predict(model, fresh).labels, labels)).toBeGreaterThanOrEqual(0.97);
  });

  it('rounds only the windows where it has no points to round', () => {
    const D = distancesTo(points, points);
    const fit = macrostateCluster(D, { method: 'adaptive', clusterCount: 3 });
    const found = [
      predict(saved(D, fit, { compact: true }), D),
      predict(saved({ points, metric: distance }, fit, { compact: true }), points, distance),
    ];
    for (const { labels, windows } of found) {
      expect(labels).toEqual(fit.labels);
      expectClose(windows, fit.windows, 0.02);
    }
  });
});
