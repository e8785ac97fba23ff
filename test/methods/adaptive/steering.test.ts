import { LuDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { plantedGraph } from '../../../fixtures/graphs';
import { gaussianGrid, jittered } from '../../../fixtures/sampling';
import { moons } from '../../../fixtures/sizes';
import { assessStability, dissimilarityMatrix, macrostateCluster } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { fromPairs, rowSums } from '../../../src/math/sparse';
import { potentialSolver } from '../../../src/network/potentials';
import { adaptive, euclidean, expectClose, expectError, expectValid } from '../../helpers';
import { times, uniformPoints, warningCodes } from '../../helpers';

const knownAt = (size, names) => times(size, (i) => names[i] ?? null);
const sizesOf = ({ labels, clusterCount }) =>
  times(clusterCount, (cluster) => labels.filter((label) => label === cluster).length);

function expectHonoured(result, known) {
  const given = [...known.keys()].filter((i) => known[i] !== null);
  for (const { labels, names } of [result, ...result.levels])
    expect(given.map((i) => names[labels[i]])).toEqual(given.map((i) => known[i]));
  const names = result.names.filter((name) => name !== null);
  expect(names.length).toBe(new Set(given.map((i) => known[i])).size);
}

describe('known', () => {
  const { points, labels } = gaussianGrid(4, 80, 10, 2, createRandom(1));

  test('joins the clusters of one name, and still finds those with none', () => {
    const result = adaptive({ points }, { known: knownAt(320, { 0: 'a', 250: 'a', 90: 7 }) });
    expect(result.labels).toEqual(labels.map((label) => [0, 1, 2, 0][label]));
    expect(result.names).toEqual(['a', 7, null]);
  });

  test('divides one cloud between the examples at its ends', () => {
    const strip = uniformPoints(600, 2).map(([x, y]) => [4 * x, y]);
    const known = strip.map(([x]) => (x < 0.05 ? 'west' : x > 3.95 ? 'east' : null));
    const result = adaptive({ points: strip }, { known });
    const nameAt = (i) => result.names[result.labels[i]];
    expect(times(600).filter((i) => strip[i][0] < 1.3 && nameAt(i) !== 'west')).toEqual([]);
    expect(times(600).filter((i) => strip[i][0] > 2.7 && nameAt(i) !== 'east')).toEqual([]);
    expect(Math.min(...result.strengths)).toBeLessThan(0.7);
    expect(result.strengths.filter((_, i) => known[i])).toEqual(known.filter(Boolean).map(() => 1));
  });

  test('lets a long cluster keep its name beyond a nearer example of another', () => {
    const sample = moons(1000, 0.06, createRandom(1));
    const known = knownAt(1000, { 499: 'upper', 500: 'lower' });
    const result = adaptive({ points: sample.points }, { known, clusterCount: 2 });
    expect(adjustedRandIndex(sample.labels, result.labels)).toBeGreaterThan(0.98);
  });

  test('names every cluster where clusterCount is the number of names', () => {
    const result = adaptive(
      { points },
      { known: knownAt(320, { 0: 'a', 319: 'b' }), clusterCount: 2 },
    );
    expect([...result.names].sort()).toEqual(['a', 'b']);
    expect(result.outliers).toEqual([]);
  });

  test.each(times(24))(
    'is honoured in every level, however wrong the names: draw %d',
    { tags: 'slow' },
    (seed) => {
      const random = createRandom(seed);
      const cloud = gaussianGrid(3, 40, 8, 2 + 6 * (seed % 2), random).points;
      const all = [
        ...cloud,
        ...jittered(cloud.slice(0, 30), 1e-7, random),
        cloud[0].map(() => 500),
      ];
      const inputs = [
        { points: all },
        dissimilarityMatrix({ points: all }),
        { edges: plantedGraph(1, 151, 2, 0, seed).edges },
      ];
      const known = times(151, (i) =>
        i === 150 || random() < 0.2 ? Math.floor(5 * random()) : null,
      );
      const extras = [
        {},
        { clusterCount: 5 },
        { clusterCount: 12 },
        { minClusterSize: 40 },
        { maxClusters: 5 },
        { minCertainty: 0.99 },
        { maxClusterSize: 30 },
        { patience: 1, minGapRatio: 9 },
      ];
      const result = adaptive(inputs[seed % 3], { known, ...extras[seed % 8] });
      expectValid(result, 151);
      expectHonoured(result, known);
    },
  );

  test('follows its items into the subsamples of assessStability', () => {
    const known = labels.map((label, i) => (i % 8 ? null : label >> 1));
    const options = { method: 'adaptive', known, subsamples: 3 };
    expect(assessStability({ points }, options).clusterCounts).toEqual([2, 2, 2]);
  });

  test.each([
    [{ known: ['a', null, 'b'] }, 'item 0 "a" and item 2 "b"'],
    [{ known: ['a'] }, 'known has 1 values'],
    [{ known: [null, NaN, null] }, 'known[1] is NaN'],
    [{ known: ['a', 'b', null], clusterCount: 1 }, 'known has 2 names'],
    [{ known: ['a', 'b', null], maxClusters: 1 }, 'known has 2 names'],
    [{ known: ['a', 'b', null], incomplete: true }, 'incomplete'],
    [{ minClusterSize: 3, maxClusterSize: 2 }, 'above maxClusterSize'],
    [{ maxDistance: 0 }, 'maxDistance must be'],
  ])('refuses %o', (options, words) => {
    expectError(() => adaptive({ points: [[0], [1], [0]] }, options), 'INVALID_OPTION', words);
  });
});

test.each([{ known: ['a', null] }, { maxClusterSize: 5 }, { maxDistance: 1 }])(
  "%o is refused under 'paper' and for a process",
  (options) => {
    const rows = [
      [0, 1],
      [1, 0],
    ];
    expectError(() => macrostateCluster(rows, options), 'INVALID_OPTION', "method: 'adaptive'");
    expectError(() => adaptive({ transitions: rows }, options), 'INVALID_OPTION', 'Markov');
  },
);

test('potentials solve their linear system', () => {
  const dense = uniformPoints(15, 15);
  const fluxOf = (i, j) => dense[Math.min(i, j)][Math.max(i, j)] ** 4;
  const fluxes = fromPairs(15, (visit) =>
    times(15, (i) => times(i, (j) => visit(i, j, fluxOf(i, j)))),
  );
  const [outflows, sources] = [rowSums(fluxes), times(15, (i) => +(i === 3))];
  const system = times(15, (i) => times(15, (j) => (i === j ? outflows[i] + 0.1 : -fluxOf(i, j))));
  const exact = new LuDecomposition(system).solve(Matrix.columnVector(sources)).getColumn(0);
  const solve = potentialSolver(fluxes, new Float64Array(15).fill(0.1));
  expectClose([...solve(Float64Array.from(sources), () => {})], exact, 1e-3);
});

describe('maxClusterSize', () => {
  const { points, labels } = gaussianGrid(3, 200, 12, 2, createRandom(1));

  test.each([1, 4, 7, 30, 150])(
    '%d divides the clusters that are larger, and joins none',
    { tags: 'slow' },
    (most) => {
      const result = adaptive({ points }, { maxClusterSize: most, windows: false });
      expect(Math.max(...sizesOf(result))).toBeLessThanOrEqual(most);
      expect(result.clusterCount).toBeLessThanOrEqual((3 * 600) / most);
      expect(new Set(labels.map((label, i) => `${label} ${result.labels[i]}`)).size).toBe(
        result.clusterCount,
      );
      expect(result.warnings).toEqual([]);
    },
  );

  test('changes nothing where it holds', () => {
    expect(adaptive({ points }, { maxClusterSize: 200 }).labels).toEqual(labels);
  });

  test('warns of a pile of copies', () => {
    const result = adaptive(
      { points: [...points, ...times(80, () => points[0])] },
      { maxClusterSize: 50 },
    );
    expect(warningCodes(result)).toEqual(['IGNORED_OPTION']);
    expect(result.warnings[0].message).toMatch('maxClusterSize');
    expect(sizesOf(result)[1]).toBeLessThanOrEqual(50);
  });
});

describe('maxDistance', () => {
  const points = uniformPoints(300, 2);

  test.each([
    [0.03, 1],
    [0.04, 2],
    [0.05, 10],
    [0.07, undefined],
  ])(
    '%d keeps each cluster within one piece of the graph of that radius',
    (maxDistance, minClusterSize) => {
      const pieceOf = times(300, () => -1);
      const fill = (i, piece) => {
        pieceOf[i] = piece;
        points.forEach(
          (p, j) => pieceOf[j] < 0 && euclidean(p, points[i]) <= maxDistance && fill(j, piece),
        );
      };
      times(300, (i) => pieceOf[i] < 0 && fill(i, i));
      const result = adaptive({ points }, { maxDistance, minClusterSize });
      const isAlone = (i) => pieceOf.filter((piece) => piece === pieceOf[i]).length === 1;
      expect(times(300).filter((i) => isAlone(i) && result.labels[i] >= 0)).toEqual([]);
      const pairs = result.labels.flatMap((label, i) =>
        label < 0 ? [] : `${label} ${pieceOf[i]}`,
      );
      expect(new Set(pairs).size).toBe(result.clusterCount);
      const isLarge = (i) =>
        pieceOf.filter((piece) => piece === pieceOf[i]).length >= Math.max(2, minClusterSize ?? 3);
      expect(result.outliers.filter(isLarge).length).toBeLessThan(15);
    },
  );

  test('is in kilometres for places', () => {
    const places = [0, 0.1].flatMap((x) => times(10, (k) => [x + k / 1000, 0]));
    const countFor = (maxDistance) =>
      adaptive({ points: [...places, [0.02, 0]], metric: 'haversine' }, { maxDistance });
    expect(countFor(1).labels).toEqual(times(21, (i) => (i < 20 ? Math.floor(i / 10) : -1)));
    expectError(() => countFor(0.1), 'INVALID_OPTION', 'leaves no cluster');
  });

  test('is refused for a graph', () => {
    const { edges } = plantedGraph(2, 20, 6, 0.1, 1);
    expectError(() => adaptive({ edges }, { maxDistance: 1 }), 'INVALID_OPTION', '{ edges }');
  });
});
