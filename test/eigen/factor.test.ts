import { Matrix, solve as denseSolve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { factorize, solve } from '../../src/eigen/factor';
import { minimumDegree } from '../../src/eigen/ordering';
import { createRandom } from '../../src/math/random';
import { expectClose, times, total } from '../helpers';
import { complete, cycle, denseFluxes, grid, hypercube, networkOf, path } from './graphs';
import { randomGraph, star } from './graphs';

/** The neighbours that each state has left when its turn comes, by eliminating them one by one. */
function columnLengths(size, edges, order) {
  const linked = denseFluxes(size, edges).map((row) => new Set(times(size).filter((j) => row[j])));
  return Array.from(order, (pivot) => {
    for (const i of linked[pivot]) {
      linked[i].delete(pivot);
      for (const j of linked[pivot]) if (i !== j) linked[i].add(j);
    }
    return linked[pivot].size;
  });
}

function solved(size, edges, leaks, right) {
  const { fluxes } = networkOf(size, edges);
  const ordering = minimumDegree(fluxes, Infinity, () => {});
  const x = Float64Array.from(ordering.order, (state) => right[state]);
  solve(
    factorize(fluxes, Float64Array.from(leaks), ordering, () => {}),
    x,
  );
  return times(size, (state) => x[ordering.order.indexOf(state)]);
}

describe.each([
  ['one state', 1, []],
  ['a path', 30, path(30)],
  ['a cycle', 30, cycle(30)],
  ['a star', 30, star(30)],
  ['a complete graph', 15, complete(15)],
  ['a grid', 100, grid(10)],
  ['a hypercube', 64, hypercube(6)],
  ...times(6, (seed) => [`random graph ${seed}`, 60, randomGraph(60, 0.01 * 2 ** seed, seed)]),
])('%s', (_, size, edges) => {
  it('is ordered with the fill and work that elimination then takes', () => {
    const { order, entries, work } = minimumDegree(
      networkOf(size, edges).fluxes,
      Infinity,
      () => {},
    );
    expect([...order].sort((a, b) => a - b)).toEqual(times(size));
    const lengths = columnLengths(size, edges, order);
    expect(entries).toBe(total(lengths));
    expect(work).toBe(total(lengths.map((length) => length ** 2 / 2)));
  });

  it('is solved as a dense solve does it', () => {
    const random = createRandom(size);
    const [leaks, right] = [times(size, random), times(size, () => random() - 0.5)];
    const system = denseFluxes(size, edges).map((row, i) =>
      row.map((flux, j) => (i === j ? total(row) + leaks[i] : -flux)),
    );
    const expected = denseSolve(new Matrix(system), Matrix.columnVector(right)).getColumn(0);
    expectClose(solved(size, edges, leaks, right), expected);
  });
});

it('orders a tree with no fill, and a grid with less than its band', () => {
  expect(minimumDegree(networkOf(50, star(50)).fluxes, Infinity, () => {}).entries).toBe(49);
  expect(minimumDegree(networkOf(1600, grid(40)).fluxes, Infinity, () => {}).entries).toBeLessThan(
    40 ** 3 / 2,
  );
});

describe('a graph with hubs', () => {
  // Three hubs that no link joins, each tied to a different share of a path.
  const size = 120;
  const edges = times(size - 3, (k) => k + 3).flatMap((i) => [
    ...[0, 1, 2].filter((hub) => i % (hub + 2) > 0).map((hub) => [hub, i, 1 + (i % 5)]),
    ...(i % 7 > 0 && i > 3 ? [[i - 1, i, 1]] : []),
  ]);

  it('has them ordered last', () => {
    const { order } = minimumDegree(networkOf(size, edges).fluxes, Infinity, () => {});
    expect([...order.slice(-3)]).toEqual([0, 1, 2]);
    expect([...order].sort((a, b) => a - b)).toEqual(times(size));
  });

  it('is solved with all of its fill', () => {
    const [leaks, right] = [times(size, () => 0.1), times(size, Math.sin)];
    const x = solved(size, edges, leaks, right);
    const image = x.map((value) => 0.1 * value);
    for (const [i, j, flux] of edges) {
      image[i] += flux * (x[i] - x[j]);
      image[j] += flux * (x[j] - x[i]);
    }
    expectClose(image, right);
  });
});

it('can be aborted while it orders', () => {
  const abort = () => {
    throw new Error('aborted');
  };
  const { fluxes } = networkOf(6400, grid(80));
  expect(() => minimumDegree(fluxes, Infinity, abort)).toThrow('aborted');
});

it('gives up on an order that costs too much', () => {
  expect(minimumDegree(networkOf(40, complete(40)).fluxes, 1000, () => {})).toBeNull();
});

it('keeps leaks that are 1e-30 of the fluxes', () => {
  // The Laplacian sends a constant to 0, so the leaks alone decide the solution.
  const leaks = times(100, (i) => 1e-30 * (1 + i));
  expectClose(
    solved(100, grid(10), leaks, leaks),
    times(100, () => 1),
    1e-12,
  );
});
