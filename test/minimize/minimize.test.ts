import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it, vi } from 'vitest';
import { macrostateCluster, minimizeUncertainty, slowModes, transitionMatrix } from '../../src';
import { createRandom } from '../../src/math/random';
import { descend } from '../../src/minimize/descent';
import { bestOfRandomWalks } from '../../src/minimize/random-walk';
import { simplexStart } from '../../src/minimize/start';
import { makeFeasible } from '../../src/minimize/windows';
import { blobs, expectClose, expectError, falling, times, total, uniformPoints } from '../helpers';
import { expectValid, warningCodes } from '../helpers';

const modesOf = (points, count) => slowModes(transitionMatrix({ points }), count).eigenvectors;

/** Eqs. 25 and 26, from the windows themselves. */
const certaintyOf = (window) => total(window.map((value) => value * value)) / total(window);
const objectiveOf = (windows) => -total(windows.map((window) => Math.log(certaintyOf(window))));

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, k) =>
    subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

/**
 * The least Φ over every vertex. Each window of a vertex is a facet of the items' convex hull, and
 * the summation constraint fixes how the facets are scaled.
 */
function enumerateVertices(modes) {
  const count = modes.length;
  const items = new Matrix(modes).transpose();
  const valuesOf = (row) => items.mmul(Matrix.columnVector(row)).getColumn(0);
  const facets = subsets(times(items.rows), count - 1).flatMap((chosen) => {
    const system = new Matrix([Matrix.eye(count).getRow(0), ...chosen.map((i) => items.getRow(i))]);
    if (Math.abs(determinant(system)) < 1e-12) return [];
    const normal = inverse(system).getColumn(0);
    return Math.min(...valuesOf(normal)) > -1e-9 ? [normal] : [];
  });
  let least = Infinity;
  for (const rows of subsets(facets, count)) {
    if (Math.abs(determinant(new Matrix(rows))) < 1e-12) continue;
    const scales = inverse(new Matrix(rows)).getRow(0);
    if (Math.min(...scales) < 1e-9) continue;
    const windows = rows.map((row, k) => valuesOf(row.map((value) => value * scales[k])));
    least = Math.min(least, objectiveOf(windows));
  }
  return least;
}

function expectFeasible(windows) {
  expect(Math.min(...windows.flat())).toBeGreaterThan(-1e-9);
  expectClose(
    new Matrix(windows).sum('column'),
    windows[0].map(() => 1),
  );
}

describe('descent', () => {
  it.each([
    [2, 20],
    [3, 16],
    [4, 9],
  ])('finds the lowest vertex for %i windows of %i structureless items', (count, size) => {
    for (let seed = 1; seed <= 6; seed++) {
      const modes = modesOf(uniformPoints(size, 3, seed), count);
      const { windows, certainties, objective, converged } = minimizeUncertainty(modes);
      expectFeasible(windows);
      expect(converged).toBe(true);
      expectClose(certainties, windows.map(certaintyOf), 1e-8);
      expectClose(objective, enumerateVertices(modes), 1e-6);
    }
  });

  it('ends at a vertex, within the span of the modes', () => {
    const modes = modesOf(uniformPoints(80, 3), 6);
    const { windows } = minimizeUncertainty(modes);
    const basis = new Matrix(modes);
    const projected = new Matrix(windows).mmul(basis.transpose()).div(80).mmul(basis);
    expectClose(projected.to2DArray(), windows, 1e-7);
    for (const window of windows) {
      expect(window.filter((value) => value < 1e-8).length).toBeGreaterThanOrEqual(5);
    }
  });

  it('leaves feasible windows, no worse than its start, where its work runs out', () => {
    const rows = modesOf(uniformPoints(80, 3), 6);
    const modes = rows.map((mode) => Float64Array.from(mode));
    const start = makeFeasible(simplexStart(modes), modes);
    const objectives = [0, 5e3, 1e9].map((work) => {
      const windows = new Matrix(descend(start, modes, { work })).mmul(rows).to2DArray();
      expectFeasible(windows);
      return objectiveOf(windows);
    });
    expect(objectives).toEqual(falling(objectives));
    expect(objectives[2]).toBeLessThan(objectives[0]);
  });

  it('separates 30 linked blobs', () => {
    const { points } = blobs(
      times(30, () => 8),
      1.9,
    );
    const { certainties } = minimizeUncertainty(modesOf(points, 30));
    expect(Math.min(...certainties)).toBeGreaterThan(0.9);
  });
});

describe('the random walk', () => {
  const walk = (modes, options) =>
    minimizeUncertainty(modes, { minimizer: 'random-walk', ...options });

  it.each([2, 3])('agrees with descent and with every vertex for %i windows', (count) => {
    const modes = modesOf(uniformPoints(12, 2, count), count);
    const { windows, objective } = walk(modes, { trials: 3000 });
    expectFeasible(windows);
    expectClose(objective, enumerateVertices(modes), 1e-6);
    expectClose(objective, minimizeUncertainty(modes).objective, 1e-6);
  });

  it('does no better than descent for more windows', () => {
    const modes = modesOf(uniformPoints(30, 2), 5);
    const { windows, objective } = walk(modes, { trials: 100 });
    expectFeasible(windows);
    expect(objective).toBeGreaterThan(minimizeUncertainty(modes).objective - 1e-9);
  });

  it('goes on until it has reached its best vertex three times', () => {
    // Neither two walks nor three may end it before the third sighting.
    const modes = modesOf(blobs([6, 6], 2).points, 2).map((mode) => Float64Array.from(mode));
    const drawsFor = (trials) => {
      const random = vi.fn(createRandom(1));
      expect(bestOfRandomWalks(modes, trials, random, () => {}).isCutShort).toBe(false);
      return random.mock.calls.length;
    };
    expect(drawsFor(2)).toBe(drawsFor(3));
    expect(drawsFor(99)).toBeGreaterThan(drawsFor(3));
  });

  it('gives up on that among many windows, and says so', () => {
    const points = uniformPoints(14, 2);
    expect(walk(modesOf(points, 6), { trials: 2 }).converged).toBe(false);
    const options = { minimizer: 'random-walk', trials: 3, clusterCount: 12, minClusterSize: 1 };
    const result = macrostateCluster({ points }, options);
    expectValid(result, 14);
    expect(warningCodes(result)).toEqual(['MINIMIZER_LIMIT']);
  });

  it('repeats for one seed', () => {
    const modes = modesOf(uniformPoints(20, 2), 4);
    expect(walk(modes, { trials: 5, seed: 'a' })).toEqual(walk(modes, { trials: 5, seed: 'a' }));
  });
});

describe('the basis', () => {
  it('may be any that spans the constant vector, as in Appendix B', () => {
    const indicators = [
      [1, 1, 0, 0, 0, 0],
      [0, 0, 1, 0, 0, 0],
      [0, 0, 0, 1, 1, 1],
    ];
    const mixed = new Matrix(uniformPoints(3, 3)).mmul(indicators);
    const { windows, objective } = minimizeUncertainty(mixed);
    const firstMember = (window) => window.findIndex((value) => value > 0.5);
    expectClose(
      windows.sort((a, b) => firstMember(a) - firstMember(b)),
      indicators,
    );
    expectClose(objective, 0);
  });

  it('is refused without the constant vector, or with a repeated one', () => {
    expectError(
      () =>
        minimizeUncertainty([
          [1, 0, 0],
          [0, 1, 0],
        ]),
      'INVALID_INPUT',
      'constant',
    );
    expectError(
      () =>
        minimizeUncertainty([
          [1, 1, 1],
          [2, 2, 2],
        ]),
      'INVALID_INPUT',
      'independent',
    );
  });

  it('counts weight 2 as a repeated item', () => {
    const weighted = minimizeUncertainty(
      [
        [1, 1, 1],
        [0, 1, 4],
      ],
      { weights: [1, 2, 1] },
    );
    const expected = [certaintyOf([1, 0.75, 0.75, 0]), certaintyOf([0, 0.25, 0.25, 1])];
    expectClose(falling(weighted.certainties), expected);
  });
});
