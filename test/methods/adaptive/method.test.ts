import { describe, expect, test } from 'vitest';
import { adjustedRandIndex, errorsAmongWeakest } from '../../../bench/score';
import { embeddings, featureless, overlapping } from '../../../fixtures/generated';
import { disc, jittered, labelled, shifted } from '../../../fixtures/sampling';
import { createRandom, normal } from '../../../src/math/random';
import {
  adaptive,
  expectValid,
  neighborsOf,
  matrixOf,
  permutation,
  times,
  warningCodes,
} from '../../helpers';

function gaussians(centers, size, seed = 1) {
  const random = createRandom(seed);
  return labelled(
    centers.map((center) => times(size, () => center.map((x) => x + normal(random)))),
  );
}
const grid = (columns, rows, apart) =>
  times(columns * rows, (k) => [apart * (k % columns), apart * Math.floor(k / columns)]);

describe('the number of clusters', () => {
  test.each([
    'square',
    '6:1 strip',
    'Gaussian, 2-D',
    'Gaussian, 5-D',
    'Gaussian, 20-D',
    'annulus',
    'Gaussian, 100-D',
    'Gaussian, 50-D, variance 1/k',
    'cube, 10-D',
  ])('is 1 for a featureless %s', { tags: 'slow' }, (shape) => {
    const counts = times(20, (seed) => adaptive({ points: featureless(shape, 150, seed) }));
    expect(counts.filter(({ clusterCount }) => clusterCount === 1).length).toBeGreaterThan(18);
  });

  test('is mostly 3 for three Gaussians that overlap', { tags: 'slow' }, () => {
    const counts = times(40, (seed) => adaptive({ points: overlapping(4.5, seed).points }));
    expect(counts.filter(({ clusterCount }) => clusterCount === 3).length).toBeGreaterThan(34);
  });

  test('is mostly 1 for a long band that is dense along its middle', { tags: 'slow' }, () => {
    const counts = times(8, (seed) => adaptive({ points: featureless('thin ring', 5000, seed) }));
    expect(counts.filter(({ clusterCount }) => clusterCount === 1).length).toBeGreaterThan(4);
  });

  test.each([0, 0.05, 0.2])('is 1 for a lattice with jitter %d', (jitter) => {
    const points = jittered(grid(40, 8, 1), jitter, createRandom(1));
    expect(adaptive({ points }).clusterCount).toBe(1);
  });

  test(
    'is found among 42 touching Gaussians, with no option and no warning',
    { tags: 'slow' },
    () => {
      const { points, labels } = gaussians(grid(7, 6, 5.5), 120);
      const result = adaptive({ points });
      expectValid(result, points.length);
      expect(result.clusterCount).toBe(42);
      expect(result.eigenvalues.length).toBeGreaterThan(42);
      expect(result.warnings).toEqual([]);
      expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.93);
    },
  );

  test('does not count the pieces of a long cluster beside a small one', () => {
    const random = createRandom(2);
    const bar = times(3000, () => [60 * random(), 3 * random()]);
    const { points, labels } = labelled([bar, shifted(disc(150, 1.5), [30, 5.3])]);
    expect(adjustedRandIndex(labels, adaptive({ points }).labels)).toBeGreaterThan(0.99);
  });

  test('stops at maxClusters, and says so', () => {
    const result = adaptive({ points: gaussians(grid(3, 2, 5), 200).points }, { maxClusters: 4 });
    expect(result.clusterCount).toBeLessThanOrEqual(4);
    expect(warningCodes(result)).toContain('SEARCH_LIMIT');
  });

  test.each([2, 3, 6, 15, 60])(
    'is the clusterCount %d that is given',
    { tags: 'slow' },
    (clusterCount) => {
      const { points } = gaussians(grid(3, 2, 5), 100);
      const result = adaptive({ points }, { clusterCount });
      expectValid(result, points.length);
      expect(new Set(result.labels.filter((label) => label >= 0)).size).toBe(clusterCount);
      expect(result.accepted).toBe(clusterCount <= 6);
    },
  );
});

describe('candidates', () => {
  const centers = [...grid(3, 1, 6), ...shifted(grid(3, 1, 6), [0, 40])];
  const { points, labels } = gaussians(centers, 150);

  test('hold every level of nested groups', () => {
    const { candidates } = adaptive({ points });
    const at = (count) => candidates.find(({ clusterCount }) => clusterCount === count);
    const halves = labels.map((label) => Math.floor(label / 3));
    expect(adjustedRandIndex(halves, at(2).clustering.labels)).toBeGreaterThan(0.99);
    expect(adjustedRandIndex(labels, at(6).clustering.labels)).toBeGreaterThan(0.97);
    expect([at(2).accepted, at(6).accepted, at(7).verdict]).toEqual([true, true, 'no-barrier']);
  });

  test("face the paper's tests too, where a threshold is given", () => {
    const strict = adaptive({ points }, { minCertainty: 1 - 1e-9 });
    expect(strict.clusterCount).toBe(2);
    expect(strict.candidates.find((c) => c.clusterCount === 6).verdict).toBe('uncertain');
    expect(adaptive({ points }, { minGapRatio: 1e9 }).clusterCount).toBe(2);
  });
});

describe('windows', () => {
  test.each([1, 2, 3])('are weakest where the errors are (seed %d)', (seed) => {
    const { points, labels } = overlapping(4.5, seed);
    const result = adaptive({ points }, { clusterCount: 3 });
    expect(result.accepted).toBe(true);
    expect(errorsAmongWeakest(labels, result)).toBeGreaterThan(0.6);
  });

  test(
    'of lumped data depend neither on the order of the items nor on the input form',
    { tags: 'slow' },
    () => {
      const { points } = gaussians(grid(3, 1, 5), 700);
      const order = permutation(points.length);
      const result = adaptive({ points });
      const shuffled = adaptive({ points: order.map((i) => points[i]) });
      const listed = adaptive({ neighbors: neighborsOf(matrixOf(points), 25) });
      order.forEach((item, k) => {
        expect(shuffled.strengths[k]).toBeCloseTo(result.strengths[item], 6);
        expect(listed.strengths[item]).toBeCloseTo(result.strengths[item], 6);
      });
    },
  );
});

test('separates embedding-like groups of unequal size', { tags: 'slow' }, () => {
  const { points, labels } = embeddings(1);
  const result = adaptive({ points, metric: 'cosine' });
  expect(adjustedRandIndex(labels, result.labels)).toBeGreaterThan(0.95);
});

describe('outliers', () => {
  const random = createRandom(3);
  const discs = [0, 1].map((k) => jittered(shifted(disc(500, 1), [4 * k, 0]), 0.02, random));
  const background = times(400, () => [10 * random() - 3, 8 * random() - 4])
    .filter(([x, y]) => Math.min(Math.hypot(x, y), Math.hypot(x - 4, y)) > 1.2)
    .slice(0, 150);
  const { points, labels } = labelled(discs, background);

  test('include the background only when that is asked for', () => {
    expect(adaptive({ points }).outliers.length).toBeLessThan(15);
    const result = adaptive({ points }, { noise: true });
    expectValid(result, points.length);
    const marked = result.outliers.filter((i) => labels[i] === -1).length;
    expect(marked).toBeGreaterThan(0.9 * background.length);
    expect(marked).toBeGreaterThan(0.9 * result.outliers.length);
  });
});
