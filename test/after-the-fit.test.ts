/** What users do with a result: predict, correct, name and share it. */
import { describe, expect, test } from 'vitest';
import { around, gaussian, labelled } from '../fixtures/sampling';
import { createModel, encodeTable, predict, recut } from '../src';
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
  expect(adaptive(createJob(input, {}).data.input).warnings[0].message).toContain('"metrics"');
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

const sizesOf = ({ labels, clusterCount }) =>
  times(clusterCount, (cluster) => labels.filter((label) => label === cluster).length);

test('splits of topics that have knots give a smaller part of over a quarter, on average', () => {
  const shares = times(10, (seed) => {
    const random = createRandom(seed);
    // Each topic has a few knots of similar items, as real texts do.
    const topic = (center) => [
      ...around(center, 180, 0.3, random),
      ...around(center, 4, 0.3, random).flatMap((knot) => around(knot, 5, 0.2, random)),
    ];
    const points = times(4, () => topic(gaussian(24, random))).flat();
    const result = adaptive({ points });
    const { labels } = recut(result, { split: [0] });
    const parts = labels.filter((_, item) => result.labels[item] === 0);
    const share = shareOf(parts, (label) => label === parts[0]);
    return Math.min(share, 1 - share);
  });
  expect(shares.reduce((a, b) => a + b) / shares.length).toBeGreaterThan(0.25);
});

test.each([
  [300, 2, 20, 40],
  [301, 1, 7, 13],
  [300, 10, 50, 100],
  [200, 2, undefined, 5],
])('%d uniform points in %d-D get sizes from %s to %d', (size, dimensions, least, most) => {
  for (let seed = 0; seed < 5; seed++) {
    const random = createRandom(seed);
    const points = times(size, () => times(dimensions, random));
    const result = adaptive({ points }, { minClusterSize: least, maxClusterSize: most });
    expect(Math.min(...sizesOf(result))).toBeGreaterThanOrEqual(least ?? 3);
    expect(Math.max(...sizesOf(result))).toBeLessThanOrEqual(most);
  }
});

test('a cluster that maxClusterSize leaves below the default least size draws a warning', () => {
  const points = times(40, (i) => [i, Math.sin(i)]);
  const result = adaptive({ points }, { maxClusterSize: 5, clusterCount: 30 });
  expect(result.warnings.map(({ message }) => message).join()).toMatch('minClusterSize (3)');
});

test.each([4, 12, 40, 120])('the levels around %d clusters come at even steps', (count) => {
  const random = createRandom(count);
  const points = times(count, () => around(gaussian(16, random), 30, 0.1, random)).flat();
  const counts = adaptive({ points }).levels.map(({ clusterCount }) => clusterCount);
  const steps = counts.slice(1).map((finer, k) => finer / counts[k]);
  expect(counts).toContain(count);
  expect(Math.min(...steps)).toBeGreaterThanOrEqual(1.25);
  expect(Math.max(...steps)).toBeLessThanOrEqual(3);
});
