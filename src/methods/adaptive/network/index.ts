/** Stage 2: the fluxes of a diffusion that is slow to cross valleys, gaps and necks. */
import {
  checkpointFor,
  invalidOption,
  partOf,
  type Checkpoint,
  type Settings,
} from '../../../api/options';
import { lesser, raiseFractions } from '../../../math/quick';
import { createRandom } from '../../../math/random';
import { rowSums, type SparseMatrix } from '../../../math/sparse';
import { median } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import { networkOf } from '../../../transition/microstates';
import type { Groups } from '../groups';
import { neighborCount, PARAMETERS } from '../parameters';
import { graphNetwork } from './graph';
import { meanOverlap, overlapsOf } from './links';
import { neighborhoodsOf } from './neighborhoods';
import type { AdaptiveNetwork } from './types';

/** No σ counts as further from the median, which keeps products of densities and weights in range. */
const WIDEST_RATIO = 1e20;

export function buildNetwork({ states, table }: Groups, settings: Settings): AdaptiveNetwork {
  const checkpoint = checkpointFor(settings, 'transition');
  checkpoint(0);
  if (table) return neighborNetwork(table, states.weights, checkpoint);
  if (settings.noise)
    throw invalidOption('noise does not apply to { edges }, which has no density.');
  return graphNetwork(networkOf(states).fluxes, createRandom(settings.seed), checkpoint);
}

/**
 * The flux of a link is its strength, times the lower density of its ends, times the overlap of their
 * neighbourhoods to the power 2(1 − flatness). A state's weight is the sum of its fluxes.
 */
function neighborNetwork(
  table: NeighborTable,
  given: Float64Array,
  checkpoint: Checkpoint,
): AdaptiveNetwork {
  const { links, spacings, masses, irregularity } = neighborhoodsOf(table, given);
  const overlaps = overlapsOf(links, partOf(checkpoint, 0.3, 0.9));
  const { planeOverlap, flatnessPower, densityPower } = PARAMETERS;
  const flatness = Math.min(1, meanOverlap(links, overlaps) / planeOverlap) ** flatnessPower;

  const usual = median(spacings.filter((spacing) => spacing > 0)) || 1;
  const scales = spacings.map((spacing) =>
    Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, spacing / usual)),
  );
  const densities = scales.map((scale, i) => masses[i] * scale ** -densityPower);
  // In the plane density marks the borders, and overlap only repeats the chance gaps. In many dimensions
  // it is the reverse: density tells a cluster's core from its skin, and overlap marks the borders.
  raiseFractions(overlaps, 1 - flatness);
  const [flatPart, rest] = [flatness, 1 - flatness].map((power) =>
    densities.map((density) => density ** power),
  );
  const affinities = weighed(links, overlaps, flatPart);
  const fluxes = weighed(affinities, overlaps, rest, new Float64Array(overlaps.length));
  return {
    fluxes,
    weights: rowSums(fluxes).map((total, i) => total || masses[i]),
    rateUnit: 1 / usual / usual,
    affinities,
    masses,
    scales,
    flatness,
    roughness: flatness * Math.min(1, irregularity),
    scarcity: Math.max(1, neighborCount(given.length) / table.width),
    ties: null,
  };
}

/** Each entry times its own factor and the lower of those of its ends, by default in place. */
function weighed(
  links: SparseMatrix,
  ofLinks: Float32Array,
  ofStates: Float64Array,
  products = links.values,
): SparseMatrix {
  const { size, rowStart, columns, values } = links;
  for (let i = 0; i < size; i++) {
    const own = ofStates[i];
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      products[p] = values[p] * ofLinks[p] * lesser(own, ofStates[columns[p]]);
    }
  }
  return { ...links, values: products };
}
