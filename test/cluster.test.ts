import { describe, expect, it } from 'vitest';
import { macrostateCluster } from '../src';
import { blobs, expectClose, expectError, expectValid, FORMS, METHODS, times } from './helpers';

const { points, labels } = blobs([30, 25, 20], 1.3);

describe.each(METHODS)('method: %s', (method) => {
  const cluster = (options, input = { points }) => macrostateCluster(input, { method, ...options });

  it('returns plain data', () => {
    const result = cluster();
    expect(result).toMatchObject({ method, clusterCount: 3, labels, accepted: true });
    expect(structuredClone(result)).toStrictEqual(result);
    const { windows, strengths, certainties, outliers, eigenvalues } = result;
    const lists = [result.labels, ...windows, strengths, certainties, outliers, eigenvalues];
    expect(lists.every(Array.isArray)).toBe(true);
    expectClose(result.gapRatio, eigenvalues[3] / eigenvalues[2], 1e-6);
  });

  it('numbers the clusters from largest to smallest', { tags: 'slow' }, () => {
    const sample = blobs([15, 30, 20]);
    expect(cluster({}, { points: sample.points }).labels).toEqual(
      sample.labels.map((label) => [2, 0, 1][label]),
    );
  });

  it.each([1, 2, 3, 4])('returns C(%i) on request', (clusterCount) => {
    const result = cluster({ clusterCount });
    expectValid(result, 75);
    expect(result.clusterCount).toBe(clusterCount);
    expect(result.eigenvalues.length).toBeGreaterThan(clusterCount);
  });

  it('finds the same clusters with the random walk, and with other seeds', { tags: 'slow' }, () => {
    expect(cluster({ minimizer: 'random-walk', trials: 100 }).labels).toEqual(labels);
    for (const seed of [1, -2.5, 'text']) expect(cluster({ seed }).labels).toEqual(labels);
  });

  describe('weights', () => {
    it.each(Object.keys(FORMS))('act as repeated items, for %s', { tags: 'slow' }, (form) => {
      const weights = points.map((_, i) => (i % 4 ? 1 : 2 + (i % 3)));
      const copies = points.flatMap((point, i) => times(weights[i] - 1, () => point));
      const weighted = cluster({ weights }, FORMS[form](points));
      const repeated = cluster({}, FORMS[form]([...points, ...copies]));
      expectClose(
        weighted.windows,
        repeated.windows.map((window) => window.slice(0, 75)),
        1e-7,
      );
      expectClose(weighted.certainties, repeated.certainties, 1e-7);
      expectClose(weighted.eigenvalues, repeated.eigenvalues, 1e-6);
    });

    it('count in the size of a cluster', () => {
      const weights = labels.map((label) => (label === 2 ? 2 : 1));
      expect(cluster({ weights }).labels).toEqual(labels.map((label) => [1, 2, 0][label]));
    });

    it('may be next to nothing', () => {
      const weights = points.map((_, i) => (i % 30 ? 1 : 1e-40));
      expect(cluster({ weights }).labels).toEqual(labels);
    });

    it('may be fractions', () => {
      expect(cluster({ weights: points.map(() => 1 / 75) }).labels).toEqual(labels);
    });

    it.each([0, -1, NaN, Infinity, '1', null])('may not be %o', (bad) => {
      const weights = points.map((_, i) => (i === 5 ? bad : 1));
      expectError(() => cluster({ weights }), 'INVALID_OPTION', 'weights[5]');
    });

    it('are one for each item', () => {
      expectError(() => cluster({ weights: [1, 2] }), 'INVALID_OPTION', '2 values', '75 items');
    });
  });

  describe('progress and aborting', () => {
    const STAGES = ['input', 'neighbors', 'eigen', 'minimize'];

    it('reports fractions of each stage, and ends with done', () => {
      const reports = [];
      expect(cluster({ onProgress: (report) => reports.push(report) })).toEqual(cluster());
      expect(reports.map(({ stage }) => stage)).toEqual(expect.arrayContaining(STAGES));
      expect(reports.filter(({ fraction }) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
      expect(reports.filter(({ stage }) => stage === 'done')).toEqual([reports.at(-1)]);
      expect(reports.at(-1)).toEqual({ stage: 'done', fraction: 1 });
    });

    it('does not start once the signal is aborted, and passes on the reason', () => {
      expect(() => cluster({ signal: AbortSignal.abort('enough') })).toThrow(
        expect.objectContaining({ code: 'ABORTED', cause: 'enough' }),
      );
    });

    it.each(['edges', 'rates', 'transitions'])('stops while it reads many %s', (form) => {
      const from = new Int32Array(300_000);
      const values = new Float64Array(from.length).fill(1).fill(NaN, -1);
      const input = { [form]: { size: 2, from, to: from.map(() => 1), values } };
      const controller = new AbortController();
      const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
      expectError(() => macrostateCluster(input), 'INVALID_VALUE');
      const { signal } = controller;
      expectError(() => macrostateCluster(input, { signal, onProgress }), 'ABORTED');
    });

    it.each(STAGES)('stops at once when aborted in the %s stage', (when) => {
      const controller = new AbortController();
      const onProgress = ({ stage }) => {
        expect(controller.signal.aborted).toBe(false);
        if (stage === when) controller.abort();
      };
      expectError(() => cluster({ signal: controller.signal, onProgress }), 'ABORTED');
    });
  });
});

it('gives eigenvalues in the units of D', () => {
  const scaled = points.map((point) => point.map((value) => 10 * value));
  const [plain, slower] = [points, scaled].map((points) => macrostateCluster({ points }));
  expectClose(
    slower.eigenvalues.map((rate) => 100 * rate),
    plain.eigenvalues,
    1e-6,
  );
});

describe('options', () => {
  const refuses = (options, ...parts) =>
    expectError(() => macrostateCluster({ points }, options), 'INVALID_OPTION', ...parts);

  it.each([
    ['method', 'fast'],
    ['clusterCount', 0],
    ['clusterCount', 2.5],
    ['clusterCount', '2'],
    ['maxClusters', 0],
    ['minGapRatio', 0.5],
    ['minGapRatio', NaN],
    ['minCertainty', -0.1],
    ['patience', 0],
    ['minClusterSize', 0],
    ['minimizer', 'simplex'],
    ['trials', 0],
    ['weights', 2],
    ['rate', { sigma: 0 }],
    ['incomplete', 'yes'],
    ['seed', NaN],
    ['onProgress', true],
    ['signal', {}],
  ])('refuses %s: %o', (name, value) => refuses({ [name]: value }, `${name} must be`));

  it('refuses options that are no object', () => {
    for (const options of [3, null, []]) refuses(options, 'must be an object');
  });

  it('says where a metric goes', () => refuses({ metric: 'cosine' }, '{ points, metric }'));

  it('refuses options that conflict', () => {
    refuses({ clusterCount: 5, maxClusters: 4 }, 'clusterCount', 'maxClusters');
    refuses({ noise: true }, 'noise', 'adaptive');
    refuses({ method: 'adaptive', rate: { sigma: 1 } }, 'rate', 'paper');
  });

  it('takes undefined as not set', () => {
    const options = { method: undefined, minGapRatio: undefined, seed: undefined };
    expect(macrostateCluster({ points }, options)).toEqual(macrostateCluster({ points }));
  });
});
