import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { macrostateCluster, slowModes, transitionMatrix } from '../src';
import { blobs, expectClose, expectValid, METHODS, ratesOf, times, total } from './helpers';
import { uniformPoints } from './helpers';

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns, seed: 2003 });

const seeds = fc.nat();

/** Points in general position, so that no tie is left for the order of the items to break. */
const scattered = fc
  .tuple(fc.integer({ min: 5, max: 50 }), fc.integer({ min: 1, max: 4 }), seeds)
  .map(([count, dimensions, seed]) => uniformPoints(count, dimensions, seed));

const grouped = fc
  .tuple(
    fc.array(fc.integer({ min: 8, max: 25 }), { minLength: 2, maxLength: 4 }),
    fc.integer({ min: 11, max: 25 }),
    seeds,
  )
  .map(([sizes, apart, seed]) => blobs(sizes, apart / 10, seed).points);

/** Copies, ties, and coordinates of very different sizes. */
const coordinate = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.float({ min: -8, max: 8, noNaN: true }),
);
const awkward = fc.array(fc.tuple(coordinate, coordinate), {
  minLength: 1,
  maxLength: 30,
  size: 'max',
});

const ordinary = fc.oneof(scattered, grouped);

describe.each(METHODS)('method: %s', (method) => {
  it('gives non-negative windows that sum to 1', { tags: 'slow' }, () => {
    check(60, fc.oneof(ordinary, awkward), (points) => {
      expectValid(macrostateCluster({ points }, { method }), points.length);
    });
  });

  it('gives valid windows for a D that is no metric', { tags: 'slow' }, () => {
    check(25, fc.integer({ min: 2, max: 25 }), seeds, (count, seed) => {
      const draws = uniformPoints(count, count, seed);
      const D = draws.map((row, i) => row.map((d, j) => (i === j ? 0 : d * draws[j][i])));
      expectValid(macrostateCluster(D, { method }), count);
    });
  });

  it('gives orthonormal eigenvectors with small residuals', () => {
    check(25, ordinary, (points) => {
      const transition = transitionMatrix({ points }, { method });
      const { eigenvalues, eigenvectors, equilibrium } = slowModes(transition, 5);
      const count = Math.min(5, transition.weights.length);
      const inner = (x, y) => total(x.map((value, i) => value * y[i] * equilibrium[i]));
      expectClose(
        eigenvectors.map((x) => eigenvectors.map((y) => inner(x, y))),
        times(count, (n) => times(count, (k) => Number(n === k))),
        1e-8,
      );
      const rates = ratesOf(transition);
      const fastest = Math.max(...rates.map(total));
      eigenvectors.forEach((x, n) => {
        const outflows = rates.map((row, i) => total(row.map((rate, j) => rate * (x[i] - x[j]))));
        const residual = outflows.map((outflow, i) => outflow - eigenvalues[n] * x[i]);
        const norm = Math.sqrt(inner(residual, residual));
        expect(norm).toBeLessThan(1e-7 * eigenvalues[n] + 1e-11 * fastest);
      });
    });
  });

  it('gives the same labels and windows at any scale', { tags: 'slow' }, () => {
    check(30, ordinary, fc.integer({ min: -100, max: 100 }), (points, exponent) => {
      const scaled = points.map((point) => point.map((value) => value * 10 ** exponent));
      const [a, b] = [points, scaled].map((points) => macrostateCluster({ points }, { method }));
      expect(b.labels).toEqual(a.labels);
      expectClose(b.windows, a.windows, 1e-5);
    });
  });
});
