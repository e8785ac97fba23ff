import { enforceLimit, LIMITS } from '../../api/limits';
import { checkpointFor, type Settings } from '../../api/options';
import type { Dissimilarities } from '../../dissimilarity/types';
import { createRandom } from '../../math/random';
import { PairList } from '../../math/sparse';
import { median, range } from '../../math/vectors';
import type { Transition } from '../../transition/transition';
import { rateLaw } from './rate-law';

const ADVICE = "Use method: 'adaptive', which links each item to a few neighbours only.";

/** The paper's Γ (Eq. 16) among distinct items, where weight k stands for k copies. */
export function paperTransition(
  source: Dissimilarities,
  weights: Float64Array,
  settings: Settings,
): Transition {
  refuseEarly(source, settings);
  const random = createRandom(settings.seed);
  const nearest = source.nearest(1, random, checkpointFor(settings, 'neighbors')).distances;
  const d0 = rootMeanSquare(nearest, weights);
  const { rate, unit, reach } = rateLaw(d0, settings.rate);
  const radius = Math.min(reach * d0, Number.MAX_VALUE);

  const build = () => {
    const pairs = new PairList();
    const link = (i: number, j: number, distance: number) => {
      enforceLimit(pairs.length + 1, LIMITS.paperPairs, 'or more linked pairs', ADVICE);
      const flux = weights[i] * weights[j] * rate(distance / d0);
      if (flux > 0) pairs.push(i, j, flux);
    };
    source.forEachPairWithin(radius, link, checkpointFor(settings, 'transition'));
    return { fluxes: pairs.toMatrix(source.size), weights, rateUnit: unit };
  };
  const unlinked = range(source.size).filter((i) => nearest[i] > radius);
  return { meanNearestSquared: d0 * d0, unlinked, build };
}

/** √⟨d₀²⟩ (Eq. 16b) over the items that have a neighbour, scaled so that no square overflows. */
function rootMeanSquare(nearest: Float64Array, weights: Float64Array): number {
  const largest = nearest.reduce((most, d) => (d < Infinity ? Math.max(most, d) : most), 0);
  let [squares, total] = [0, 0];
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
