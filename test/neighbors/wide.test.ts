/** The search among many wide points, and the fits that take it. */
import { describe, expect, it } from 'vitest';
import { adjustedRandIndex } from '../../bench/score';
import { gaussian } from '../../fixtures/sampling';
import { createRandom, normal } from '../../src/math/random';
import { principalAxes } from '../../src/neighbors/axes';
import { rowsOf } from '../../src/neighbors/rows';
import { isWide, nearestAmongWide } from '../../src/neighbors/search';
import { adaptive, expectError, times } from '../helpers';
import { carryOn, distancesFrom, makePoints, SHAPES } from './oracle';

const DIMENSIONS = 200;
const WIDTH = 12;

/** Groups in a few latent dimensions, mapped into many with a little noise. */
function embedded(count, groups, random, latent = 12) {
  const centers = times(groups, () => gaussian(latent, random));
  const map = times(DIMENSIONS, () => gaussian(latent, random));
  return times(count, (i) => {
    const place = centers[i % groups].map((x) => 4 * x + normal(random));
    return map.map((row) => row.reduce((sum, x, k) => sum + x * place[k], 0.1 * normal(random)));
  });
}

const setOf = (rows) => ({
  count: rows.length,
  dimensions: rows[0].length,
  coordinates: Float64Array.from(rows.flat()),
  norm: 'euclidean',
});

/** The share of true neighbours in some rows, and the worst relative error of a listed distance. */
function judged(points, rows) {
  const { indices, distances } = nearestAmongWide(rowsOf(points), WIDTH, createRandom(1), carryOn);
  let found = 0;
  let error = 0;
  for (const row of rows) {
    const truth = distancesFrom(points, row, points);
    const reach = truth.slice().sort()[WIDTH];
    const listed = indices.subarray(row * WIDTH, (row + 1) * WIDTH);
    expect(new Set([row, ...listed]).size).toBe(WIDTH + 1);
    listed.forEach((other, k) => {
      found += truth[other] <= reach;
      error = Math.max(error, Math.abs(distances[row * WIDTH + k] / truth[other] - 1));
    });
  }
  return { recall: found / WIDTH / rows.length, error };
}

describe('principal axes', () => {
  it.each([
    [12, 32],
    [100, 64],
  ])('for %d latent dimensions number %d, and are orthonormal', (latent, count) => {
    const rows = embedded(700, 1, createRandom(1), latent);
    const { directions } = principalAxes(rowsOf(setOf(rows)), createRandom(1));
    expect(directions).toHaveLength(count);
    const inner = (a, b) => directions[a].reduce((sum, x, k) => sum + x * directions[b][k], 0);
    expect(inner(3, 3)).toBeCloseTo(1, 6);
    expect(inner(3, 7)).toBeCloseTo(0, 3);
  });

  it('are no more than the rank of the points', () => {
    const shape = (i, axis) => Math.sin(i) * axis + Math.cos(i * i) * Math.cos(axis) * 100;
    const points = makePoints(700, DIMENSIONS, shape);
    expect(principalAxes(rowsOf(points), createRandom(1)).directions).toHaveLength(2);
  });

  it('are refused where the variance is even', () => {
    const points = makePoints(700, DIMENSIONS, SHAPES.gaussian);
    expect(principalAxes(rowsOf(points), createRandom(1))).toBeNull();
  });
});

describe('the search', () => {
  const some = times(60, (k) => 31 * k);

  it('finds nearly all neighbours along the axes, at distances right to three digits', () => {
    const { recall, error } = judged(setOf(embedded(2000, 8, createRandom(2))), some);
    expect(recall).toBeGreaterThan(0.97);
    expect(error).toBeLessThan(1e-3);
  });

  it('finds the neighbours in small clusters that lie along none of the axes', () => {
    const random = createRandom(3);
    const centers = times(20, () => gaussian(DIMENSIONS, random));
    const hidden = times(300, (i) => centers[i % 20].map((x) => 3 * x + 5 * normal(random)));
    const points = setOf([...embedded(2000, 8, random), ...hidden]);
    expect(
      judged(
        points,
        times(300, (k) => 2000 + k),
      ).recall,
    ).toBeGreaterThan(0.95);
  });

  it('gives true distances where they tie', () => {
    const points = makePoints(2000, DIMENSIONS, SHAPES['corners of a cube']);
    expect(judged(points, some).error).toBe(0);
  });

  it.each(['a distant outlier', 'clusters 1e8 widths apart'])(
    'looks closer where %s makes the lattice coarse',
    { tags: 'slow' },
    (shape) => {
      const { recall, error } = judged(makePoints(2000, DIMENSIONS, SHAPES[shape]), some);
      expect(recall).toBeGreaterThan(0.95);
      expect(error).toBeLessThan(1e-3);
    },
  );
});

describe('a fit of many wide points', { tags: 'slow' }, () => {
  const COUNT = 15_000;
  let made;
  const rows = () => (made ??= embedded(COUNT, 10, createRandom(4)));
  const fit = (points, metric, options) =>
    adaptive({ points, metric }, { windows: false, ...options });

  it.each(['euclidean', 'cosine'])('by %s is right, in any order and in any form', (metric) => {
    expect(isWide({ count: COUNT, dimensions: DIMENSIONS, norm: 'euclidean' })).toBe(true);
    const { labels, strengths } = fit(rows(), metric);
    expect(
      adjustedRandIndex(
        times(COUNT, (i) => i % 10),
        labels,
      ),
    ).toBeGreaterThan(0.999);
    const data = Float64Array.from(rows().toReversed().flat());
    const before = data.slice();
    expect(fit({ data, dims: [COUNT, DIMENSIONS] }, metric).strengths.reverse()).toEqual(strengths);
    expect(data.every((value, p) => value === before[p])).toBe(true);
  });

  it('merges copies, and parallel vectors under the cosine', () => {
    const doubled = rows().map((row) => row.map((x) => 2 * x));
    const { strengths } = fit([...rows(), ...doubled], 'cosine');
    expect(strengths.slice(COUNT)).toEqual(strengths.slice(0, COUNT));
  });

  it('keeps to maxDistance exactly', () => {
    const far = (distance) => rows()[0].map((x, axis) => x + (axis === 0 ? distance : 0));
    const points = [...rows(), far(1000), far(1060 - 1e-9), far(-1000), far(-1060 - 1e-9)];
    const { labels } = fit(points, 'euclidean', { maxDistance: 60, minClusterSize: 2 });
    expect(labels.slice(COUNT).map((label) => label >= 0)).toEqual([true, true, false, false]);
  });

  it('names a bad cell and a zero vector', () => {
    const withRow = (row) => rows().with(9000, row);
    const bad = Float32Array.from(rows()[0]).fill(NaN, 7, 8);
    expectError(() => fit(withRow(bad)), 'INVALID_VALUE', 'points[9000][7]');
    expectError(() => fit(withRow(rows()[0].with(7, '1'))), 'INVALID_VALUE', 'points[9000][7]');
    expectError(() => fit(withRow(new Float32Array(3))), 'RAGGED_ROW', 'row 9000');
    expectError(() => fit(withRow(bad.fill(0)), 'cosine'), 'ZERO_VECTOR', 'row 9000');
  });
});
