/** What holds for every combination of input form, shape and options. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gaussianGrid } from '../fixtures/sampling';
import { macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { blobs, euclidean, expectValid, FORMS, matrixOf, METHODS, neighborsOf } from './helpers';
import { partition, permutation, sparseRates, tensorOf, times, uniformPoints } from './helpers';
import { warningCodes } from './helpers';

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns, seed: 2003 });
const between = (min, max) => fc.integer({ min, max });
const seeds = fc.nat();

/** Shapes in general position, where no distances tie. */
const untied = fc.oneof(
  fc.tuple(between(1, 50), between(2, 4), seeds).map((args) => uniformPoints(...args)),
  fc
    .tuple(between(2, 7), between(1, 12), fc.constantFrom(4, 8, 15, 200), between(2, 6), seeds)
    .map(([count, size, apart, dimensions, seed]) => {
      return gaussianGrid(count, size, apart, dimensions, createRandom(seed)).points;
    }),
  fc
    .tuple(fc.array(between(2, 20), { minLength: 2, maxLength: 4 }), between(11, 25), seeds)
    .map(([sizes, apart, seed]) => blobs(sizes, apart / 10, seed).points),
);

/** Copies, ties, and coordinates of very different sizes. */
const coordinate = fc.oneof(between(-3, 3), fc.float({ min: -8, max: 8, noNaN: true }));
const tied = fc.oneof(
  fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 30, size: 'max' }),
  between(1, 40).map((count) => times(count, (i) => [i, 0])),
);

function listed(points, kind, convert) {
  const { indices, distances } = neighborsOf(matrixOf(points), 6);
  return { neighbors: { indices, distances: distances.map((row) => row.map(convert)), kind } };
}

const DISSIMILARITIES = {
  ...FORMS,
  tensor: (points) => ({ points: tensorOf(points) }),
  items: (points) => ({
    items: points.map((at) => ({ at })),
    metric: (a, b) => euclidean(a.at, b.at),
  }),
  manhattan: (points) => ({ points, metric: 'manhattan' }),
  cosine: (points) => ({ points: points.map((point) => [...point, 50]), metric: 'cosine' }),
  haversine: (points) => ({ points: points.map(([x, y]) => [x / 9, y / 9]), metric: 'haversine' }),
  distances: (points) => listed(points, 'distance', (d) => d),
  squares: (points) => listed(points, 'squared', (d) => d * d),
  similarities: (points) => listed(points, 'similarity', (d) => 1 / (1 + d)),
};

/** Near points are tied strongly, and far ones not at all. */
const tiesOf = (points) => matrixOf(points).map((row) => row.map((d) => (d < 9 ? 9 ** -d : 0)));

const PROCESSES = {
  rates: (points) => ({ rates: tiesOf(points) }),
  triplets: (points) => ({ rates: sparseRates(tiesOf(points)) }),
  edges: (points) => ({ edges: sparseRates(tiesOf(points)) }),
  transitions: (points) => ({ transitions: tiesOf(points), lag: 2 }),
};

const forms = fc.constantFrom(...Object.keys({ ...DISSIMILARITIES, ...PROCESSES }));

/** The result, or `null` where more clusters were asked for than the data holds. */
function run(form, points, { weighted, noise, ...options }) {
  const isProcess = form in PROCESSES;
  const input = (isProcess ? PROCESSES : DISSIMILARITIES)[form](points);
  const weights = weighted ? points.map(([x]) => 2 + Math.sin(99 * x)) : undefined;
  try {
    return macrostateCluster(input, isProcess ? options : { ...options, weights, noise });
  } catch (error) {
    if (options.clusterCount && error.code === 'TOO_MANY_CLUSTERS') return null;
    throw error;
  }
}

describe.each(METHODS)('method: %s', (method) => {
  const optional = {
    clusterCount: between(1, 9),
    minClusterSize: between(1, 6),
    minCertainty: fc.constantFrom(0, 0.5, 0.99),
    minGapRatio: fc.constantFrom(1.2, 4),
    patience: between(1, 4),
    incomplete: fc.boolean(),
    weighted: fc.boolean(),
    noise: fc.constant(method === 'adaptive'),
    seed: seeds,
  };
  const options = fc
    .tuple(fc.record(optional), fc.subarray(Object.keys(optional), { maxLength: 4 }))
    .map(([all, names]) => ({ method, ...Object.fromEntries(names.map((k) => [k, all[k]])) }));

  it('gives a valid result, which is accepted unless it says why not', { tags: 'slow' }, () => {
    check(150, forms, fc.oneof(untied, tied), options, (form, points, given) => {
      const result = run(form, points, given);
      if (!result) return;
      // A Markov process follows the paper's rule, whose levels need not nest.
      const isMarkov = form in PROCESSES && form !== 'edges';
      expectValid(isMarkov ? { ...result, method: 'paper' } : result, points.length);
      const codes = warningCodes(result);
      if (!given.clusterCount) expect(codes.includes('NOT_ACCEPTED')).toBe(!result.accepted);
      else if (!codes.includes('INCOMPLETE')) expect(result.clusterCount).toBe(given.clusterCount);
    });
  });

  it('changes nothing else when it leaves the windows out', { tags: 'slow' }, () => {
    check(40, forms, fc.oneof(untied, tied), options, (form, points, given) => {
      const [full, bare] = [true, false].map((windows) => run(form, points, { ...given, windows }));
      if (!full) return void expect(bare).toBeNull();
      const { labels, strengths, levels, warnings } = full;
      expect(bare).toMatchObject({ labels, strengths, levels, warnings, windows: [] });
    });
  });

  it('gives the same partition in any order', { tags: 'slow' }, () => {
    check(80, forms, untied, options, seeds, (form, points, given, seed) => {
      const order = permutation(points.length, seed);
      const reorder = (list) => order.map((i) => list[i]);
      const [plain, moved] = [points, reorder(points)].map((rows) => run(form, rows, given));
      expect(moved && partition(moved.labels)).toEqual(plain && partition(reorder(plain.labels)));
    });
  });
});
