import { describe, expect, it } from 'vitest';
import { assessStability, createModel, dissimilarityMatrix } from '../../src';
import { macrostateCluster, predict } from '../../src';
import { blobs, expectClose, expectError, matrixOf, neighborsOf, tensorOf } from '../helpers';
import { warningCodes } from '../helpers';

const sample = blobs([30, 25, 20], 3);
const { indices, distances } = neighborsOf(matrixOf(sample.points), 12);
const mapped = (change) => distances.map((row) => row.map(change));
const withoutSelf = (rows) => rows.map((row) => row.slice(1));
const codesOf = (neighbors) => warningCodes(macrostateCluster({ neighbors }));
const finite = (input) => dissimilarityMatrix(input).map((row) => row.map((d) => Math.min(d, 99)));

// USearch ships no binary for Windows.
describe.skipIf(process.platform === 'win32')('USearch', () => {
  // Directions near one axis, so that the cosine distances are small beside their rounding.
  const points = sample.points.map(([x, y]) => [x, y, 30, 1.7]);

  it.each([
    ['cos', 'distance', 'cosine'],
    ['l2sq', 'squared', 'euclidean'],
  ])('gives %s neighbours for a fit and for prediction', async (space, kind, metric) => {
    const { Index } = await import('usearch');
    const index = new Index({ metric: space, dimensions: 4, quantization: 'f32' });
    points.forEach((point, i) => index.add(BigInt(i), Float32Array.from(point)));
    const search = (queries) => {
      const found = queries.map((query) => index.search(Float32Array.from(query), 12));
      const indices = found.map(({ keys }) => Array.from(keys));
      const distances = found.map((row) => row.distances);
      return { neighbors: { indices, distances, kind } };
    };
    const input = search(points);
    const exact = dissimilarityMatrix({ points, metric });
    const listed = (D) => input.neighbors.indices.map((row, i) => row.map((j) => D[i][j]));
    expectClose(listed(dissimilarityMatrix(input)), listed(exact), 2e-6);

    const result = macrostateCluster(input, { method: 'adaptive' });
    expect(result.labels).toEqual(sample.labels);
    const moved = points.map(([x, ...rest]) => [x + 0.01, ...rest]);
    const found = predict(createModel(input, result), search([...points, ...moved]));
    expect(found.labels).toEqual([...sample.labels, ...sample.labels]);
  });
});

describe('single-precision 1 − cos', () => {
  it.each([0.1, 1e-4])('may be below 0 where the largest distance is %d', (far) => {
    const distances = [
      [-1.19e-7, far],
      [-2e-6, far],
    ];
    const input = {
      neighbors: {
        indices: [
          [0, 1],
          [1, 0],
        ],
        distances,
      },
    };
    const model = createModel(input, macrostateCluster(input));
    expect(predict(model, input).labels).toEqual([0, 0]);
    expect(predict(model, distances).labels).toEqual([0, 0]);
    expect(
      dissimilarityMatrix([
        [-1.19e-7, far],
        [far, 2e-6],
      ])[0],
    ).toEqual([0, far]);
  });

  it.each([
    [-1e-4, 0.1],
    [-1e-9, 1e-9],
  ])('is not %d beside %d', (low, far) => {
    const neighbors = { indices: [[1], [0]], distances: [[low], [far]] };
    expectError(() => codesOf(neighbors), 'INVALID_VALUE', 'distances[0][0]');
  });
});

describe('neighbors.kind', () => {
  const scores = mapped((d) => 1 - d);

  it.each([
    ['squared', mapped((d) => d * d)],
    ['similarity', scores],
  ])('%s gives the same D, stability and predictions', { tags: 'slow' }, (kind, values) => {
    const [plain, other] = [
      { indices, distances },
      { indices, distances: values, kind },
    ].map((neighbors) => ({ neighbors }));
    expectClose(finite(other), finite(plain));
    expect(codesOf(other.neighbors)).toEqual([]);
    const stability = (input) => assessStability(input, { subsamples: 2 }).itemStability;
    expect(stability(other)).toEqual(stability(plain));
    const model = createModel(plain, macrostateCluster(plain));
    const place = ({ neighbors }) =>
      predict(model, {
        neighbors: {
          ...neighbors,
          indices: withoutSelf(indices),
          distances: withoutSelf(neighbors.distances),
        },
      });
    expectClose(place(other).windows, place(plain).windows);
  });

  it('is named where the rows look like another kind', { tags: 'slow' }, () => {
    const others = withoutSelf(indices);
    const falling = { indices: others, distances: withoutSelf(scores) };
    expect(macrostateCluster({ neighbors: falling }).warnings[0]).toEqual({
      code: 'LOOKS_LIKE_SIMILARITIES',
      message: expect.stringContaining('kind'),
    });
    expect(codesOf({ ...falling, kind: 'distance' })).not.toContain('LOOKS_LIKE_SIMILARITIES');
    const rising = { indices: others, distances: withoutSelf(distances), kind: 'similarity' };
    expect(codesOf(rising)).toContain('LOOKS_LIKE_DISTANCES');
    expectError(() => codesOf({ indices, distances: scores }), 'LOOKS_LIKE_SIMILARITIES', 'kind');
    expectError(() => codesOf({ indices, distances, kind: 'similarity' }), 'INVALID_INPUT', 'kind');
  });

  it('refuses an unknown kind, and a similarity above 1', () => {
    expectError(() => codesOf({ indices, distances, kind: 'l2' }), 'INVALID_INPUT', '"squared"');
    const misplaced = { neighbors: { indices, distances }, kind: 'squared' };
    expectError(() => macrostateCluster(misplaced), 'INVALID_INPUT', 'inside neighbors');
    const products = { indices: [[1], [0]], distances: [[0.5], [7]], kind: 'similarity' };
    expectError(() => codesOf(products), 'INVALID_VALUE', '[1][0]', 'is 7', 'Normalise');
  });
});

it('neighbours may be flat, as FAISS gives them', () => {
  const flat = {
    indices: tensorOf(
      indices.map((row) => row.map(BigInt)),
      BigInt64Array,
    ),
    distances: tensorOf(distances),
  };
  expect(finite({ neighbors: flat })).toEqual(finite({ neighbors: { indices, distances } }));
});
