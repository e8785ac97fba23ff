/** Graphs as lists of [i, j, flux], and as the networks that the eigensolver takes. */
import { createRandom } from '../../src/math/random';
import { fromPairs } from '../../src/math/sparse';
import { times } from '../helpers';

export function networkOf(size, edges, weights = times(size, () => 1)) {
  const fluxes = fromPairs(size, (visit) => edges.forEach((edge) => visit(...edge)));
  return { fluxes, weights: Float64Array.from(weights), rateUnit: 1 };
}

export const path = (size) => times(size - 1, (i) => [i, i + 1, 1]);
export const cycle = (size) => [...path(size), [0, size - 1, 1]];
export const star = (size) => times(size - 1, (i) => [0, i + 1, 1]);
export const complete = (size) => times(size).flatMap((i) => times(i, (j) => [j, i, 1]));

export const grid = (side) =>
  times(side).flatMap((k) =>
    path(side).flatMap(([i, j]) => [
      [k * side + i, k * side + j, 1],
      [i * side + k, j * side + k, 1],
    ]),
  );

export const hypercube = (dimensions) =>
  times(2 ** dimensions).flatMap((i) =>
    times(dimensions, (bit) => [i, i ^ (1 << bit), 1]).filter(([, j]) => i < j),
  );

/** A path, and each other pair with this chance. */
export function randomGraph(size, chance, seed = 1) {
  const random = createRandom(seed);
  return complete(size)
    .filter(([i, j]) => j === i + 1 || random() < chance)
    .map(([i, j]) => [i, j, 0.1 + random()]);
}

export function denseFluxes(size, edges) {
  const fluxes = times(size, () => times(size, () => 0));
  for (const [i, j, flux] of edges) fluxes[i][j] = fluxes[j][i] = flux;
  return fluxes;
}
