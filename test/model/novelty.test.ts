import { describe, expect, it } from 'vitest';
import { areaUnderCurve } from '../../bench/score';
import first from '../../fixtures/model-v1-cases.json';
import firstModel from '../../fixtures/model-v1.json';
import second from '../../fixtures/model-v2-cases.json';
import { createModel, predict, type MacrostateModel } from '../../src';
import { distance, distancesTo, expectClose, expectRefusal } from '../inspect/samples';
import { gaussianBlobs, neighborsIn, total } from '../inspect/samples';
import { editDistance } from '../helpers';

const saved = (...given: Parameters<typeof createModel>): MacrostateModel =>
  JSON.parse(JSON.stringify(createModel(...given)));
const clustering = (labels: number[]) => ({ labels, clusterCount: Math.max(...labels) + 1 });
const mean = (values: number[]) => total(values) / values.length;
const alarms = (novelty: number[]) => mean(novelty.map((score) => Number(score > 0.95)));

/** The rule as docs/formats.md states it, for few fitted items and no ties. */
function documentedNovelty(points: number[][], items: number[][]): number[] {
  const nearest = (x: number[]) =>
    points
      .filter((point) => point !== x)
      .sort((a, b) => distance(x, a) - distance(x, b))
      .slice(0, 8);
  const away = (x: number[], others: number[][]) => mean(others.map((y) => distance(x, y)));
  const spacings = new Map(points.map((point) => [point, away(point, nearest(point))]));
  const strangeness = (x: number[]) =>
    away(x, nearest(x).slice(0, 3)) / Math.sqrt(mean(nearest(x).map((y) => spacings.get(y) ?? 0)));
  const familiar = points.map(strangeness);
  return items.map(strangeness).map((own) => mean(familiar.map((other) => Number(other < own))));
}

describe('novelty', () => {
  const { points, truth } = gaussianBlobs(90, 4, 9, 1);
  const items = gaussianBlobs(60, 4, 9, 2, 4).points;
  const result = clustering(truth);
  const expected = documentedNovelty(points, items);
  const rows = distancesTo(items, points);

  it('follows the documented rule for every kind of model', () => {
    const listed = saved({ neighbors: neighborsIn(points, points, 12) }, result);
    const found = [
      predict(saved({ points }, result), items),
      predict(saved({ points, metric: distance }, result), items, distance),
      predict(saved({ items: points, metric: distance } as never, result), items, distance),
      predict(saved(distancesTo(points, points), result), rows),
      predict(listed, { neighbors: neighborsIn(items, points, 9) }),
    ];
    for (const { novelty } of found) expectClose(novelty, expected, 1e-12);
  });

  it('never compares a fitted item with itself, which a metric need not allow', () => {
    const metric = (a: number[], b: number[]) => distance(a, b) || NaN;
    expectClose(predict(saved({ points, metric }, result), items, metric).novelty, expected, 1e-12);
  });

  it.each([1e-100, 1e100])('is the same at a scale of %s', (factor) => {
    const scaled = (all: number[][]) => all.map((row) => row.map((x) => x * factor));
    const { novelty } = predict(saved({ points: scaled(points) }, result), scaled(items));
    expectClose(novelty, expected, 1e-12);
  });

  it('still ranks items where a model of dissimilarities has no scale', () => {
    const model = saved(distancesTo(points, points), result);
    expect(model.version).toBe(2);
    const { novelty, labels } = predict({ ...model, noveltyScale: undefined }, rows);
    expect(labels).toEqual(predict(model, rows).labels);
    expect(areaUnderCurve(novelty, (i) => i % 4 === 3)).toBeGreaterThan(0.99);
  });

  it('names a damaged scale', () => {
    const model = saved(distancesTo(points, points), result);
    const spoilt = [
      { quantiles: [2, 1] },
      { quantiles: [] },
      { spacings: [1] },
      { spacings: points.map(() => 0) },
    ];
    for (const change of spoilt) {
      const noveltyScale = { ...model.noveltyScale, ...change } as never;
      const use = () => predict({ ...model, noveltyScale }, rows);
      expectRefusal(use, 'INVALID_MODEL', new RegExp(`noveltyScale.${Object.keys(change)}`));
    }
  });

  it.each([1, 2, 30])('is 0 for a copy of %i equal items, and 1 for any other', (count) => {
    const same = Array.from({ length: count }, () => [5]);
    const one = clustering(same.map(() => 0));
    for (const compact of [false, true]) {
      const [ofPoints, ofRows] = [{ points: same }, distancesTo(same, same)].map((input) =>
        saved(input, one, { compact }),
      );
      expect(predict(ofPoints, [[5], [6]]).novelty).toEqual([0, 1]);
      expect(predict(ofRows, distancesTo([[5], [6]], same)).novelty).toEqual([0, 1]);
    }
  });

  it('is 1 for an item with no link', () => {
    const model = saved(distancesTo(points, points), result);
    for (const each of [model, { ...model, noveltyScale: undefined }]) {
      expect(predict(each, [points.map(() => Infinity)]).novelty).toEqual([1]);
    }
  });
});

describe.each([
  [2, false],
  [12, false],
  [12, true],
])('among 3,000 fitted items in %i dimensions, with compact: %s', (dimensions, compact) => {
  // One blob is three times as wide as the others.
  const draw = (count: number, seed: number) =>
    gaussianBlobs(count, dimensions, 12, seed).points.map((row, i) =>
      i % 3 === 2 ? row.map((x) => 3 * x) : row,
    );
  const points = draw(3000, 1);
  const model = saved({ points }, clustering(points.map((_, i) => i % 3)), { compact });
  const familiar = draw(2000, 2);

  it('one familiar item in twenty scores over 0.95, and an unseen blob does', () => {
    const { novelty } = predict(model, familiar);
    expect(Math.abs(alarms(novelty) - 0.05)).toBeLessThanOrEqual(0.02);
    expect(Math.abs(mean(novelty) - 0.5)).toBeLessThanOrEqual(0.03);
    const unseen = gaussianBlobs(100, dimensions, 0, 3).points.map(([x, ...y]) => [x - 12, ...y]);
    expect(alarms(predict(model, unseen).novelty)).toBe(1);
  });

  it('a batch may be split in any way', () => {
    const items = familiar.slice(0, 60);
    const alone = items.flatMap((item) => predict(model, [item]).novelty);
    expect(alone).toEqual(predict(model, items).novelty);
  });
});

it.each([...Object.entries(first), ...Object.entries(second)])(
  'the saved %s model gives a novelty for each item',
  (name, sample) => {
    const model = ('model' in sample ? sample.model : firstModel) as MacrostateModel;
    const metric = { function: distance, items: editDistance }[name];
    const { novelty } = predict(model, sample.items as never, metric);
    expect(novelty.map((score) => score >= 0 && score <= 1)).toEqual(sample.items.map(() => true));
    expect(new Set(novelty).size).toBeGreaterThan(1);
  },
);
