import { enforceLimit, LIMITS } from '../api/limits';
import { checkpointFor, type Settings } from '../api/options';
import type { Dissimilarities } from '../dissimilarity/types';
import { createRandom } from '../math/random';
import { invert, median, range } from '../math/vectors';
import { sourceOf, type Microstates } from './microstates';
import type { Transition } from './transition';
import { rateLaw } from './rate-law';
import { ADVICE, type Searches } from './searches';

/** The paper's Γ (Eq. 16) among distinct items, where weight k stands for k copies. */
export function paperTransition(
  states: Microstates,
  searches: Searches,
  settings: Settings,
): Transition {
  const source = sourceOf(states);
  const { weights, origins = range(source.size) } = states;
  refuseEarly(source, settings);
  const random = createRandom(settings.seed);
  const nearest = searches.nearestAmong(origins, random, checkpointFor(settings, 'neighbors'));
  const d0 = rootMeanSquare(nearest, weights);
  const { rate, unit, reach } = rateLaw(d0, settings.rate);
  const radius = Math.min(reach * d0, Number.MAX_VALUE);

  const build = () => {
    const checkpoint = checkpointFor(settings, 'transition');
    const placeOf = invert(origins, searches.size);
    const fluxOf = (i: number, j: number, distance: number) => {
      const flux = distance <= radius ? weights[i] * weights[j] * rate(distance / d0) : 0;
      return flux > 0 ? flux : NaN;
    };
    const pairs = searches.pairsAmong(origins, radius, checkpoint);
    const fluxes = pairs.toMappedMatrix(source.size, placeOf, fluxOf, checkpoint);
    return { fluxes, weights, rateUnit: unit };
  };
  const unlinked = range(source.size).filter((i) => nearest[i] > radius);
  return { meanNearestSquared: d0 * d0, unlinked, build };
}

/** √⟨d₀²⟩ (Eq. 16b) over the items that have a neighbour, scaled so that no square overflows. */
function rootMeanSquare(nearest: Float64Array, weights: Float64Array): number {
  const largest = nearest.reduce((most, d) => (d < Infinity ? Math.max(most, d) : most), 0);
  let squares = 0;
  let total = 0;
  nearest.forEach((distance, i) => {
    if (distance === Infinity) return;
    squares += weights[i] * (distance / largest) ** 2;
    total += weights[i];
  });
  return largest > 0 ? largest * Math.sqrt(squares / total) : 1;
}

/** Estimates the number of linked pairs from a few rows of D, before any costly search. */
function refuseEarly(source: Dissimilarities, settings: Settings): void {
  const { size } = source;
  enforceLimit(size, LIMITS.paperItems, "distinct items under method: 'paper'", ADVICE);
  if ((size * (size - 1)) / 2 <= LIMITS.paperPairs) return;
  const rows = Array.from(range(9), (k) => {
    const i = Math.floor(((k + 0.5) * size) / 9);
    return new Float64Array(size).map((_, j) => (j === i ? Infinity : source.between(i, j)));
  });
  // Medians, so that a stray among the sampled rows cannot cause a refusal.
  const d0 = median(rows.map((row) => row.reduce((a, b) => Math.min(a, b))));
  if (d0 === Infinity) return;
  const radius = rateLaw(d0, settings.rate).reach * d0;
  const links = median(rows.map((row) => row.filter((distance) => distance <= radius).length));
  enforceLimit((links * size) / 2, LIMITS.paperPairs, 'linked pairs, by estimate', ADVICE);
}
