import { beforeEach, describe, expect, it, vi } from 'vitest';
import { filtered, reflect, shiftInvert } from '../../src/eigen/operators';
import { connectedModes } from '../../src/eigen/slow-modes';
import { createRandom } from '../../src/math/random';
import { denseEigenvalues, expectClose, expectError, times, total } from '../helpers';
import { complete, cycle, denseFluxes, grid, hypercube, networkOf, path } from './graphs';
import { randomGraph, star } from './graphs';

vi.mock('../../src/eigen/operators', { spy: true });
beforeEach(() => void vi.clearAllMocks());

const solve = (network, count, maxProducts) =>
  connectedModes(network, count, { random: createRandom(1), checkpoint() {}, maxProducts });
const rising = (values) => values.sort((a, b) => a - b);
const pathRate = (size) => (k) => 2 - 2 * Math.cos((Math.PI * k) / size);

/** Checks the slowest rates, and that the vectors are orthonormal and solve Lφ = γWφ. */
function expectModes(size, edges, expected, weights = times(size, () => 1)) {
  const { rates, vectors } = solve(networkOf(size, edges, weights), expected.length);
  expectClose(rates, expected);
  const mass = total(weights);
  const inner = (x, y) => total(weights.map((weight, i) => weight * x[i] * y[i])) / mass;
  expectClose(
    vectors.map((x) => vectors.map((y) => inner(x, y))),
    rates.map((_, n) => rates.map((_, k) => Number(n === k))),
  );
  vectors.forEach((x, n) => {
    const outflows = new Float64Array(size);
    for (const [i, j, flux] of edges) {
      outflows[i] += flux * (x[i] - x[j]);
      outflows[j] += flux * (x[j] - x[i]);
    }
    expectClose(
      outflows,
      weights.map((weight, i) => rates[n] * weight * x[i]),
      1e-6,
    );
  });
}

describe('analytic spectra, with every copy of a repeated eigenvalue', () => {
  it('a path', () => expectModes(300, path(300), times(10, pathRate(300))));

  it('a cycle', () => {
    expectModes(200, cycle(200), rising(times(200, pathRate(100))).slice(0, 12));
  });

  it('a square grid', () => {
    const side = times(20, pathRate(20));
    expectModes(400, grid(20), rising(side.flatMap((a) => side.map((b) => a + b))).slice(0, 21));
  });

  it('a complete graph', () => expectModes(40, complete(40), [0, ...times(9, () => 40)]));

  it('a star, to the end of its spectrum', () => {
    expectModes(12, star(12), [0, ...times(10, () => 1), 12]);
  });

  it('one state and two, where more modes are asked than there are', () => {
    expect(solve(networkOf(1, []), 5).rates).toEqual([0]);
    expectClose(solve(networkOf(2, path(2), [1, 4]), 5).rates, [0, 1.25]);
  });
});

describe('the choice of operator', () => {
  it('factorises a flat graph', () => {
    solve(networkOf(900, grid(30)), 6);
    expect(shiftInvert).toHaveBeenCalled();
    expect(reflect).not.toHaveBeenCalled();
  });

  it('takes plain products on a hypercube, whose factor would fill in', () => {
    expectModes(1024, hypercube(10), [0, ...times(10, () => 2), 4, 4]);
    expect(reflect).toHaveBeenCalled();
    expect(shiftInvert).not.toHaveBeenCalled();
  });

  it('filters the products where many modes of a sparse graph are wanted', () => {
    expectModes(2048, hypercube(11), [0, ...times(11, () => 2), ...times(9, () => 4)]);
    expect(filtered).toHaveBeenCalledOnce();
    expect(reflect).toHaveBeenCalledOnce();
    expect(shiftInvert).not.toHaveBeenCalled();
  });

  it('keeps the filter within range where very many are wanted', { tags: 'slow' }, () => {
    const expected = [0, ...times(12, () => 2), ...times(66, () => 4), 6];
    expectClose(solve(networkOf(4096, hypercube(12)), 80).rates, expected);
    expect(filtered).toHaveBeenCalledOnce();
    expect(shiftInvert).not.toHaveBeenCalled();
  });

  it('takes plain products with uneven rates and weights', () => {
    // Each axis is a two-state process of its own, so the spectrum is the sums of their rates.
    const tilts = times(10, (bit) => 1 + bit / 10);
    const weights = times(1024, (i) =>
      tilts.reduce((p, tilt, bit) => (i & (1 << bit) ? p * tilt : p), 1),
    );
    const edges = hypercube(10).map(([i, j]) => [i, j, weights[j]]);
    expectModes(1024, edges, [0, ...tilts.slice(0, 4).map((tilt) => 1 + tilt)], weights);
    expect(shiftInvert).not.toHaveBeenCalled();
  });

  it('falls back on the factor where plain products cannot resolve a rate', () => {
    const edges = hypercube(10).map(([i, j]) => [i, j, j - i === 1 ? 1e-14 : 1]);
    const { rates } = solve(networkOf(1024, edges), 3);
    expectClose([rates[1] / 2e-14, rates[2]], [1, 2], 1e-6);
    expect(shiftInvert).toHaveBeenCalled();
  });

  it('does not try plain products again where they ran out on a like problem', () => {
    // Fast links of many rates spread the spectrum, so that its slow end is crowded.
    const network = networkOf(
      1024,
      hypercube(10).map(([i, j], k) => [i, j, k % 10 === 0 ? 10 * k : 1]),
    );
    const memory = { areProductsTooSlow: false };
    const [first, second] = times(2, () =>
      connectedModes(network, 6, { random: createRandom(1), checkpoint() {}, memory }),
    );
    expect(reflect).toHaveBeenCalledOnce();
    expect(shiftInvert).toHaveBeenCalledTimes(2);
    expectClose(second.rates, first.rates);
  });

  it('factorises where some states are too rare for plain products', () => {
    // The slowest mode is the first axis, and a state with the last bit set weighs 1e-60.
    const weights = times(1024, (i) => (i & 512 ? 1e-60 : 1));
    const edges = hypercube(10).map(([i, j]) => [i, j, weights[j] * (j - i === 1 ? 0.1 : 1)]);
    const [, mode] = solve(networkOf(1024, edges, weights), 3).vectors;
    expectClose(
      mode,
      times(1024, (i) => mode[0] * (-1) ** i),
      1e-5,
    );
  });

  it.each([
    [900, grid(30)],
    [1024, hypercube(10)],
  ])('throws where the products run out on %i states', (size, edges) => {
    expectError(() => solve(networkOf(size, edges), 6, 4), 'NOT_CONVERGED', '4 products');
  });
});

it.each([1, 2, 3])('matches a dense solve on weighted random graph %i', (seed) => {
  const edges = randomGraph(70, 0.03 * seed ** 2, seed);
  const weights = times(70, createRandom(seed)).map((draw) => 10 ** (2 * draw - 1));
  const rates = denseFluxes(70, edges).map((row, i) => row.map((flux) => flux / weights[i]));
  expectModes(70, edges, denseEigenvalues(rates).slice(0, 15), weights);
});

describe('stiff graphs', () => {
  it('resolves rates of 1e-12 beside rates of 1e14', () => {
    // Each fast pair moves as one state of weight 2.
    const edges = path(60).map(([i, j]) => [i, j, i % 2 ? 1e-12 : 1e14]);
    const { rates } = solve(networkOf(60, edges), 8);
    expectClose(
      rates.map((rate) => 2e12 * rate),
      times(8, pathRate(30)),
    );
  });

  it('resolves slow rates that are far apart from each other', () => {
    // Across each link, what lies on either side is in equilibrium or at rest.
    const links = { 9: 1e-6, 19: 1e-18, 29: 1e-12 };
    const edges = path(40).map(([i, j]) => [i, j, links[i] ?? 1]);
    const expected = [1e-18 / 10, 1e-12 / 5, 1e-6 / 5, pathRate(10)(1)];
    const { rates } = solve(networkOf(40, edges), 5);
    expectClose(
      expected.map((rate, n) => rates[n + 1] / rate),
      [1, 1, 1, 1],
      1e-4,
    );
  });
});
