/** What users do with a result: predict, correct, name and share it. */
import { describe, expect, test } from 'vitest';
import { around, gaussian, labelled } from '../fixtures/sampling';
import { createModel, encodeTable, predict } from '../src';
import { createRandom } from '../src/math/random';
import { explorerPage, scatterPlot, treePlot } from '../src/plot';
import { csvOf } from '../src/plot/explorer/csv';
import { createJob } from '../src/worker/job';
import { adaptive, blobs, expectError, partition, times, warningCodes } from './helpers';

const shareOf = (values, holds) => values.filter(holds).length / values.length;

test.each([
  [0, false],
  [0.02, true],
  [0.1, false],
])('reposts with jitter %f do not make familiar items novel (compact: %s)', (jitter, compact) => {
  const random = createRandom(1);
  const centers = times(6, () => gaussian(32, random));
  const draw = (from) =>
    from
      .flatMap((center) => around(center, 60, 0.7, random))
      .flatMap((point, i) => around(point, 2 + (i % 2), jitter, random));
  const input = { points: draw(centers.slice(1)), metric: 'cosine' };
  const model = JSON.parse(JSON.stringify(createModel(input, adaptive(input), { compact })));
  const novelShare = (from) => shareOf(predict(model, draw(from)).novelty, (value) => value > 0.95);
  expect(novelShare(centers.slice(1))).toBeLessThan(0.12);
  expect(novelShare(centers.slice(0, 1))).toBeGreaterThan(0.9);
});

describe('examples', () => {
  function accuracy(sizes, apart, isExample) {
    const random = createRandom(1);
    const { points, labels } = labelled(
      sizes.map((size, k) => around([k * apart, 0], size, 1, random)),
    );
    const known = labels.map((label, i) => (isExample(i) ? label : null));
    const { names, labels: found } = adaptive({ points }, { known, clusterCount: 2 });
    return shareOf(found, (label, i) => names[label] === labels[i]);
  }

  test('count by their proportions where they are many', () => {
    expect(accuracy([950, 50], 4, (i) => i % 5 === 0)).toBeGreaterThanOrEqual(0.97);
  });

  test('do not where they are few', () => {
    expect(accuracy([300, 300], 3, (i) => i < 12 || i >= 598)).toBeGreaterThan(0.85);
  });

  test.each(['', ' ', -1])('marked %j are unlabelled', (blank) => {
    const { points, labels } = blobs([40, 40, 40]);
    const known = labels.map((label, i) => (i % 40 === 0 ? label : blank));
    expect(partition(adaptive({ points }, { known }).labels)).toEqual(labels);
  });

  test('may be named −1 and 1', () => {
    const { points } = blobs([40, 30]);
    const known = points.map((_, i) => ({ 0: -1, 40: 1 })[i]);
    expect(adaptive({ points }, { known }).names).toEqual([-1, 1]);
  });
});

const { points } = blobs([30, 20, 10]);
const result = adaptive({ points }, { known: points.map((_, i) => ({ 0: 'first', 30: 7 })[i]) });

test('a compact model that claims millions of clusters is damaged', () => {
  const model = createModel({ points }, result, { compact: true });
  const packedWindows = { ...model.packedWindows, clusterCount: 2_000_000 };
  expectError(() => predict({ ...model, packedWindows }, points), 'INVALID_MODEL', 'clusterCount');
});

test("a result's names serve as clusterNames", () => {
  const options = { clusterNames: result.names };
  expect(scatterPlot({ points }, result, options)).toMatch(/first[^]*Cluster 2/);
  expect(treePlot(result, options)).toContain('7 (20');
  expect(explorerPage({ points }, result, options)).toMatch(/"name":"7".*"name":"Cluster 2"/);
});

test('a metric under another key gets a warning, in a worker too', () => {
  const input = { points, metrics: 'cosine' };
  expect(warningCodes(adaptive(input))).toEqual(['IGNORED_OPTION']);
  expect(adaptive(createJob(input, {}).input).warnings[0].message).toContain('"metrics"');
});

test('the explorer shows objects as JSON, and refuses a short level and too much text', () => {
  const rows = points.map(() => ({ tags: { a: [1n] } }));
  expect(explorerPage({ points }, result, { rows })).toContain(JSON.stringify('{"a":["1"]}'));
  const levels = [{ clusterCount: 2, labels: [0, 1], accepted: true }];
  expectError(() => explorerPage({ points }, { ...result, levels }), 'INVALID_INPUT', 'levels[0]');
  const texts = new Array(60).fill('x'.repeat(1_800_000));
  expectError(() => explorerPage({ points }, result, { texts }), 'TOO_LARGE');
});

test('a download guards cell references, keeps amounts, and quotes a lone carriage return', () => {
  const cells = ['-e1', '+E2', '-$e3', '-1e5', '-', '+$4.50', 'a\rb'];
  expect(csvOf([cells])).toBe(`\ufeff'-e1,'+E2,'-$e3,-1e5,-,+$4.50,"a\rb"\r\n`);
});

test("the errors on other libraries' tables name the method that works", () => {
  expect(() => encodeTable({ getRowObjectsJS() {} })).toThrow('getRowObjectsJS()');
  expect(() => encodeTable({ objects() {} })).toThrow('objects()');
  expect(() => adaptive({ points: { objects() {} } })).toThrow('objects()');
  expect(() => adaptive({ points: [{ items: [1, 2] }] })).toThrow('getRowObjectsJS()');
  const { report } = encodeTable(
    times(9, (i) => ({ a: i / 2, price: { value: BigInt(i), scale: 2 } })),
  );
  expect(report.warnings[0].message).toContain('getRowObjectsJS()');
});

test('a column is said to be unrelated only where its weight is low', () => {
  const random = createRandom(1);
  const rows = times(400, (i) => ({
    size: random(),
    port: 'abc'[i % 3],
    town: 'xyz'[i % 3],
    coin: 'ht'[+(random() < 0.5)],
  }));
  const { columns, warnings } = encodeTable(rows).report;
  const light = columns.filter(({ weight }) => weight < 0.1).map(({ name }) => name);
  expect(light).toEqual(['coin']);
  expect(warnings.map(({ column }) => column)).toEqual(light);
});
