import { describe, expect, it, vi } from 'vitest';
import { assessStability, createModel, dissimilarityMatrix, macrostateCluster } from '../../src';
import { outlierScores, predict, principalComponents } from '../../src';
import { representativeItems, standardize } from '../../src';
import { blobs, editDistance, euclidean, expectClose, expectError, matrixOf } from '../helpers';
import { METHODS, tensorOf, times, uniformPoints } from '../helpers';

const refuses = (input, ...rest) => expectError(() => macrostateCluster(input), ...rest);
const { points } = blobs([20, 15]);

describe.each([
  ['a tensor', { points: tensorOf(points) }],
  ['a tensor with a shape', { points: { data: points.flat(), shape: [35, 2] } }],
  ['items', { items: points, metric: euclidean }],
])('%s', (_, input) => {
  it('gives the clusters and analyses of the rows', { tags: 'slow' }, () => {
    const result = macrostateCluster({ points });
    expectClose(macrostateCluster(input).windows, result.windows);
    expectClose(outlierScores(input, result), outlierScores({ points }, result));
    expect(representativeItems(input, result)).toEqual(representativeItems({ points }, result));
    const stability = (input) => assessStability(input, { subsamples: 2 }).itemStability;
    expect(stability(input)).toEqual(stability({ points }));
    expect(predict(createModel(input, result), input).windows).toEqual(result.windows);
  });
});

describe('a tensor', () => {
  const data = new Float32Array([1, 2, 3, 4, 5, 6]);

  it('can be transformed', () => {
    expect(standardize(tensorOf(points))).toEqual(standardize(points));
    expect(principalComponents(tensorOf(points))).toEqual(principalComponents(points));
  });

  it('may be D', () => {
    expect(dissimilarityMatrix(tensorOf(matrixOf(points)))).toEqual(matrixOf(points));
    refuses(tensorOf(points), 'NOT_SQUARE', '{ points }');
  });

  it('names what is wrong', () => {
    const bad = (fields, ...rest) =>
      refuses({ points: { data, dims: [3, 2], ...fields } }, ...rest);
    bad({ dims: [1, 3, 2] }, 'INVALID_INPUT', '[1, 3, 2]', 'Pool');
    bad({ dims: [2, 2] }, 'INVALID_INPUT', '6 values', 'needs 4');
    bad({ dims: undefined }, 'INVALID_INPUT', 'dims');
    bad({ stride: [1, 3] }, 'INVALID_INPUT', 'row after row');
    bad({ data: new Uint16Array(6), type: 'float16' }, 'INVALID_INPUT', 'float32');
    bad({ data: [1, 2, 3, NaN, 5, 6] }, 'INVALID_VALUE', 'row 1, column 1');
    bad({ data: [], dims: [0, 2] }, 'EMPTY_INPUT');
    bad({ data: new Uint8Array(3e6), dims: [3e6, 1] }, 'TOO_LARGE');
  });
});

it.each([
  ['a TensorFlow.js tensor', { shape: [1, 1], data() {}, arraySync() {} }, 'arraySync()'],
  ['an Arrow vector', { data: [], getChild() {}, toArray() {} }, 'Array.from(row)'],
  ['Arrow rows', [{ toArray() {} }], 'Array.from(row)'],
  ['a flat array', [1, 2, 3], '{ data, dims'],
  ['a flat typed array', new Float32Array(4), '{ data, dims'],
  ['a promise', Promise.resolve([]), 'await'],
  ['a Set', new Set([[1]]), 'Array.from'],
  ['objects', [{ x: 1 }], 'encodeTable'],
  ['strings', ['one'], '{ items, metric }'],
  ['numeric strings', [['1.5']], 'encodeTable'],
  ['null', [[1], [null]], 'encodeTable'],
])('points that are %s are told their remedy', (_, points, remedy) => {
  expect(() => macrostateCluster({ points })).toThrow(remedy);
});

describe('items', () => {
  const items = ['kitten', 'sitten', 'mitten', 'alphabet', 'alphabat', 'alphabit'];

  it.each(METHODS)('are compared once a pair under %s', (method) => {
    const metric = vi.fn(editDistance);
    const result = macrostateCluster({ items, metric }, { method, clusterCount: 2 });
    expect(result.labels).toEqual([0, 0, 0, 1, 1, 1]);
    expect(metric).toHaveBeenCalledTimes(15);
  });

  it('name what is wrong', () => {
    refuses({ items }, 'INVALID_METRIC', 'function');
    refuses({ items: new Set(items), metric: editDistance }, 'INVALID_INPUT', 'Array.from');
    refuses({ items: [], metric: editDistance }, 'EMPTY_INPUT');
    refuses({ items, metric: () => NaN }, 'INVALID_VALUE', 'items 0 and 1');
    refuses({ items: times(20_001), metric: editDistance }, 'TOO_LARGE');
  });

  it('are only other data beside points', () => {
    expect(macrostateCluster({ points, items })).toEqual(macrostateCluster({ points }));
  });
});

describe('haversine', () => {
  const metric = 'haversine';
  const between = (...points) => dissimilarityMatrix({ points, metric })[0][1];
  const formula = (...places) => {
    const [[x, y], [u, v]] = places.map((place) => place.map((angle) => (angle * Math.PI) / 180));
    const h = Math.sin((v - y) / 2) ** 2 + Math.cos(y) * Math.cos(v) * Math.sin((u - x) / 2) ** 2;
    return 2 * 6371.0088 * Math.asin(Math.sqrt(h));
  };

  it('follows its formula, in kilometres', () => {
    const points = uniformPoints(30, 2).map(([x, y]) => [540 * x - 180, 180 * y - 90]);
    expectClose(dissimilarityMatrix({ points, metric }), matrixOf(points, formula), 1e-6);
    expectClose(between([30, 20], [-150, -20]), Math.PI * 6371.0088, 1e-3);
  });

  it('knows one place by two names', () => {
    expect([
      between([180, 5], [-180, 5]),
      between([0, 90], [77, 90]),
      between([360, 0], [0, -0]),
    ]).toEqual([0, 0, 0]);
  });

  it.each(METHODS)('keeps clusters whole across the date line and a pole under %s', (method) => {
    const { points: disc } = blobs([60]);
    const points = [
      ...disc.map(([x, y]) => [x < 0 ? 180 + x : x - 180, y]),
      ...disc.map(([x, y]) => [(Math.atan2(y, x) * 180) / Math.PI, 90 - Math.hypot(x, y)]),
    ];
    const result = macrostateCluster({ points, metric }, { method });
    expect(result.labels).toEqual(times(120, (i) => (i < 60 ? 0 : 1)));
    const tabulated = macrostateCluster(matrixOf(points, formula), { method });
    if (method === 'paper') expectClose(result.eigenvalues, tabulated.eigenvalues);
  });

  it('names what is wrong', () => {
    refuses(
      {
        points: [
          [48.9, 2.4],
          [37.8, -122.4],
        ],
        metric,
      },
      'INVALID_VALUE',
      'row 1, column 1',
      'swapped',
    );
    refuses({ points: [[500_000, 0]], metric }, 'INVALID_VALUE', 'degrees');
    refuses({ points: [[1, 2, 3]], metric }, 'INVALID_METRIC', '3 columns');
  });
});

it('reports progress while it reads a large input', () => {
  const fractions = [];
  const stop = new AbortController();
  const onProgress = ({ fraction }) => fractions.push(fraction) === 4 && stop.abort();
  const input = { points: { data: new Float32Array(1e7).fill(1), dims: [1e4, 1e3] } };
  expectError(() => macrostateCluster(input, { onProgress, signal: stop.signal }), 'ABORTED');
  expect(fractions.filter((share, k) => share > fractions[k - 1] && share < 0.6)).toHaveLength(3);
});
