import { it } from 'vitest';
import { solveFull } from '../../src/eigen/full';
import { createRandom } from '../../src/math/random';
import { denseEigenvalues, expectClose, times, total } from '../helpers';
import { denseFluxes, networkOf } from './graphs';

const SIZE = 180;

function slowRates(edges, weights, count) {
  const mass = total(weights);
  const pairs = solveFull(networkOf(SIZE, edges, weights), {
    count,
    stationary: Float64Array.from(weights, (weight) => Math.sqrt(weight / mass)),
    allowedResidual: (rate) => 1e-9 * Math.max(rate, 1),
    random: createRandom(1),
    checkpoint() {},
  });
  return pairs.map(({ value }) => value);
}

const allPairs = (fluxOf) => times(SIZE, (j) => times(j, (i) => [i, j, fluxOf(i, j)])).flat();

it.each([
  ['uneven degrees', (i, j) => (1 + i) * (1 + j) * 1e-4],
  ['near-copies, which move as one', (i, j) => (i % 2 === 0 && j === i + 1 ? 300 : (1 + i) / 500)],
  // These slow modes are spread over many states, and the slow states that it starts from lie elsewhere.
  ['three weakly tied blocks', (i, j) => (i < 10 ? (1 + i) / 100 : i % 3 === j % 3 ? 1 : 1e-4)],
])('matches a dense solve of a full graph with %s', (_, fluxOf) => {
  const random = createRandom(2);
  const edges = allPairs((i, j) => fluxOf(i, j) * (0.5 + random()));
  const weights = times(SIZE, () => 0.5 + random());
  const rates = denseFluxes(SIZE, edges).map((row, i) => row.map((flux) => flux / weights[i]));
  expectClose(slowRates(edges, weights, 6), denseEigenvalues(rates).slice(1, 7), 1e-8);
});

it('finds every copy of a repeated rate', () => {
  const edges = allPairs((i, j) => (i % 6 === j % 6 ? 1 : 0.01));
  const ones = times(SIZE, () => 1);
  expectClose(slowRates(edges, ones, 6), [...times(5, () => 1.8), 31.5], 1e-8);
});
