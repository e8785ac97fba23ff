import { Matrix } from 'ml-matrix';
import { describe, expect, it, vi } from 'vitest';
import { dissimilarityMatrix, macrostateCluster } from '../../src';
import { blobs, euclidean, expectClose, expectError, matrixOf, neighborsOf } from '../helpers';
import { times, total, uniformPoints } from '../helpers';

const points = uniformPoints(12, 3).map((point) => point.map((value) => 4 * value - 1));
const dot = (a, b) => total(a.map((value, k) => value * b[k]));
const refuses = (input, ...rest) => expectError(() => macrostateCluster(input), ...rest);

describe('the form of the input', () => {
  it.each([[null], [undefined], [7], ['rows'], [{}], [{ data: [] }], [new Float64Array(4)]])(
    'is not %o',
    (input) => refuses(input, 'INVALID_INPUT', '{ points }'),
  );

  it('is one form only', () => {
    refuses({ points, condensed: [1] }, 'INVALID_INPUT', '{ points, condensed }');
  });

  it('holds no option, which would have no effect there', () => {
    refuses({ points, clusterCount: 2 }, 'INVALID_OPTION', 'clusterCount', 'second argument');
    refuses({ condensed: [1], metric: 'cosine' }, 'INVALID_INPUT', 'metric', '{ points }');
  });

  it('may hold other data', () => {
    const record = { points, labels: [], name: 'twelve', seed: 4 };
    expect(macrostateCluster(record)).toEqual(macrostateCluster({ points }));
  });

  it('names a row that is no array', () => {
    refuses({ points: [1, 2, 3] }, 'INVALID_INPUT', 'row 0');
    refuses({ points: [[1], { x: 2 }] }, 'INVALID_INPUT', 'row 1');
    refuses({ points: [[], []] }, 'EMPTY_INPUT');
  });

  it('blames the first row where that is the ragged one', () => {
    refuses(
      [
        [0, 1],
        [1, 0, 1],
        [1, 1, 0],
      ],
      'RAGGED_ROW',
      'row 0, column 2',
    );
  });
});

describe('condensed', () => {
  it('is the upper triangle by rows', () => {
    expect(dissimilarityMatrix({ condensed: [1, 2, 3, 4, 5, 6] })).toEqual([
      [0, 1, 2, 3],
      [1, 0, 4, 5],
      [2, 4, 0, 6],
      [3, 5, 6, 0],
    ]);
  });

  it('is one item where it is empty', () => {
    expect(macrostateCluster({ condensed: [] }).labels).toEqual([0]);
  });

  it('must have a triangular length', () =>
    refuses({ condensed: [1, 2] }, 'INVALID_INPUT', '2 values'));
});

describe('metrics', () => {
  it.each([
    ['euclidean', euclidean],
    ['manhattan', (a, b) => total(a.map((value, k) => Math.abs(value - b[k])))],
    ['cosine', (a, b) => 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))],
  ])('%s follows its definition', (metric, formula) => {
    expectClose(dissimilarityMatrix({ points, metric }), matrixOf(points, formula), 1e-10);
  });

  it('cosine takes parallel vectors as copies, at any length', () => {
    const rays = [1, 3, 1e-200, 1e200].map((length) => points[0].map((value) => length * value));
    expect(dissimilarityMatrix({ points: rays, metric: 'cosine' })[0]).toEqual([0, 0, 0, 0]);
  });

  it.each([
    ['diagonal', Matrix.diag([1, 4, 0.25]).to2DArray()],
    [
      'full',
      [
        [2, -1, 0.5],
        [-1, 3, 1],
        [0.5, 1, 1],
      ],
    ],
    [
      'singular',
      [
        [1, 1, 0],
        [1, 1, 0],
        [0, 0, 2],
      ],
    ],
  ])('a %s tensor follows Eq. 1', (_, g) => {
    const expected = matrixOf(points, (x, y) => {
      const step = x.map((value, a) => value - y[a]);
      return Math.sqrt(
        dot(
          step,
          g.map((row) => dot(row, step)),
        ),
      );
    });
    for (const tensor of [g, new Matrix(g)]) {
      expectClose(dissimilarityMatrix({ points, metric: { tensor } }), expected);
    }
  });

  it.each([
    ['dimensions', Matrix.eye(2)],
    [
      'symmetric',
      [
        [1, 1, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    ],
    ['semidefinite', Matrix.diag([1, -1, 1])],
  ])('a bad tensor is refused: %s', (word, tensor) => {
    refuses({ points, metric: { tensor } }, 'INVALID_METRIC', word);
  });

  it('an unknown name is refused', () => {
    refuses({ points, metric: 'euclidian' }, 'INVALID_METRIC', '"euclidian"');
  });

  it('a function is called once a pair, through all rounds of pruning', () => {
    const metric = vi.fn(euclidean);
    const result = macrostateCluster({ points: [...blobs([19]).points, [99, 0]], metric });
    expect(result.outliers).toEqual([19]);
    expect(metric).toHaveBeenCalledTimes(190);
  });
});

describe('neighbors', () => {
  const sample = blobs([30, 25, 20], 1.5);
  const { indices, distances } = neighborsOf(matrixOf(sample.points), 12);
  const labelsOf = (neighbors) => macrostateCluster({ neighbors }).labels;
  const withoutSelf = (rows) => rows.map((row) => row.slice(1));

  it('may be short lists, with or without the item itself', () => {
    expect(labelsOf({ indices, distances })).toEqual(sample.labels);
    expect(labelsOf({ indices: withoutSelf(indices), distances: withoutSelf(distances) })).toEqual(
      sample.labels,
    );
  });

  it('may be unsorted 64-bit indices, padded with −1', () => {
    const padded = {
      indices: indices.map((row) => BigInt64Array.from([...row, -1].reverse(), BigInt)),
      distances: distances.map((row) => [...row, NaN].reverse()),
    };
    expect(labelsOf(padded)).toEqual(sample.labels);
  });

  it('take the nearer value of a pair, and leave unlisted pairs unlinked', () => {
    const neighbors = { indices: [[1], [0], [1]], distances: [[2], [1], [5]] };
    expect(dissimilarityMatrix({ neighbors })).toEqual([
      [0, 1, Infinity],
      [1, 0, 5],
      [Infinity, 5, 0],
    ]);
  });

  it.each([2, -2, 0.5, '1'])('may not have the index %o', (index) => {
    const neighbors = { indices: [[1], [index]], distances: [[1], [1]] };
    refuses({ neighbors }, 'INVALID_VALUE', 'neighbors.indices[1][0]');
  });

  it('need both tables, of one length', () => {
    refuses({ neighbors: { indices } }, 'INVALID_INPUT', 'neighbors.distances');
    refuses({ neighbors: { indices, distances: distances.slice(1) } }, 'INVALID_INPUT', '74');
  });
});

describe('sparse rates', () => {
  const rates = { size: 2, from: [0, 1], to: [1, 0], values: [1, 2] };

  it('add triplets that repeat, and ignore the diagonal', () => {
    const repeated = { size: 2, from: [0, 0, 1, 1], to: [1, 1, 0, 1], values: [1, 3, 2, -2] };
    expectClose(macrostateCluster({ rates: repeated }).eigenvalues, [0, 6]);
  });

  it('name what is wrong', () => {
    refuses({ rates: { ...rates, to: [1, 2] } }, 'INVALID_VALUE', 'rates.to[1]');
    refuses({ rates: { ...rates, values: [1, -1] } }, 'INVALID_VALUE', 'row 1, column 0');
    refuses({ rates: { ...rates, from: times(3) } }, 'INVALID_INPUT', 'one length');
    refuses({ rates: { ...rates, size: 0 } }, 'EMPTY_INPUT');
  });
});
