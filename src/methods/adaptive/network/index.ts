/** Stage 2: the fluxes of a diffusion that is slow to cross valleys, gaps and necks. */
import { checkpointFor, invalidOption, partOf } from '../../../api/options';
import type { Checkpoint, Settings } from '../../../api/options';
import { lesser, raiseFractions } from '../../../math/quick';
import { createRandom } from '../../../math/random';
import { rowSums, type SparseMatrix } from '../../../math/sparse';
import { median } from '../../../math/vectors';
import { dimensionsOf } from '../../../neighbors/dimension';
import type { NeighborTable } from '../../../neighbors/types';
import { networkOf } from '../../../transition/microstates';
import type { Network } from '../../../transition/network';
import type { Groups } from '../groups';
import { neighborCount, PARAMETERS } from '../parameters';
import { graphNetwork } from './graph';
import { overlapsOf } from './links';
import { neighborhoodsOf } from './neighborhoods';

/** A process, with what it takes to find its regions and to judge their borders. */
export interface AdaptiveNetwork extends Network {
  /** The fluxes with half the say for overlap, and density as far as the data is flat. Regions form on these. */
  affinities: SparseMatrix;
  /** How many items each state weighs as. */
  masses: Float64Array;
  /** How long each state's links are, over the median. Dense places have small scales. */
  scales: Float64Array;
  /** How far chance gaps between items disturb the fluxes: 1 for random points in a plane, more on a line. */
  roughness: number;
  /** How far the items are evenly spaced instead: 1 on a lattice in a plane, and 0 in many dimensions. */
  evenness: number;
  /** The neighbours wanted over those that the caller's lists hold. Fewer make every flux noisier. */
  scarcity: number;
  /** The strengths of the edges, where the input is a graph. */
  ties: SparseMatrix | null;
}

/** No σ counts as further from the median, which keeps products of densities and weights in range. */
const WIDEST_RATIO = 1e20;

export function buildNetwork({ states, table }: Groups, settings: Settings): AdaptiveNetwork {
  const checkpoint = checkpointFor(settings, 'transition');
  checkpoint(0);
  if (table) return neighborNetwork(table, states.weights, settings.maxDistance, checkpoint);
  if (settings.noise)
    throw invalidOption('noise does not apply to { edges }, which has no density.');
  if (settings.maxDistance)
    throw invalidOption(
      'maxDistance does not apply to { edges }. Leave the weak edges out instead.',
    );
  return graphNetwork(networkOf(states).fluxes, createRandom(settings.seed), checkpoint);
}

/**
 * The flux of a link is its strength, times the lower density of its ends, times the overlap of their
 * neighbourhoods to the power sharpness·(1 − flatness). A state's weight is the sum of its fluxes.
 */
function neighborNetwork(
  table: NeighborTable,
  given: Float64Array,
  maxDistance: number | undefined,
  checkpoint: Checkpoint,
): AdaptiveNetwork {
  const { plane, flatnessPower, sharpness } = PARAMETERS;
  const dimensions = dimensionsOf(table);
  const flatness = Math.min(1, plane / dimensions) ** flatnessPower;
  const { links, spacings, masses, irregularity } = neighborhoodsOf(
    table,
    given,
    dimensions,
    maxDistance,
  );
  checkpoint(0.3);

  const usual = median(spacings.filter((spacing) => spacing > 0)) || 1;
  const scales = spacings.map((spacing) =>
    Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, spacing / usual)),
  );
  const densities = scales.map((scale, i) => masses[i] * scale ** -sharpness);
  const { affinities, fluxes } = weighedLinks(
    links,
    densities,
    flatness,
    partOf(checkpoint, 0.3, 1),
  );
  return {
    fluxes,
    weights: rowSums(fluxes).map((total, i) => total || masses[i]),
    rateUnit: 1 / usual / usual,
    affinities,
    masses,
    scales,
    // On a line no link can pass beside a gap, so there irregularity counts for more.
    roughness: flatness * Math.min(irregularity, Math.sqrt(Math.max(1, 2 / dimensions))),
    evenness: flatness * Math.max(0, 1 - irregularity),
    scarcity: Math.max(1, neighborCount(given.length) / table.width),
    ties: null,
  };
}

/**
 * In the plane density marks the borders, and overlap only repeats the chance gaps. In many dimensions
 * it is the reverse: density tells a cluster's core from its skin, and overlap marks the borders.
 */
function weighedLinks(
  links: SparseMatrix,
  densities: Float64Array,
  flatness: number,
  checkpoint: Checkpoint,
) {
  if (flatness === 1) return { affinities: weighed(links, densities), fluxes: links };
  const power = ((1 - flatness) * PARAMETERS.sharpness) / 2;
  const overlaps = raiseFractions(overlapsOf(links, checkpoint), power);
  const [flatPart, rest] = [flatness, 1 - flatness].map((power) =>
    densities.map((density) => density ** power),
  );
  const affinities = weighed(links, flatPart, overlaps);
  return {
    affinities,
    fluxes: weighed({ ...links, values: links.values.slice() }, rest, overlaps),
  };
}

/** Multiplies each entry, in place, by the lower of the factors of its ends, and by any of its own. */
function weighed(links: SparseMatrix, ofStates: Float64Array, ofLinks?: Float32Array) {
  const { size, rowStart, columns, values } = links;
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i], end = rowStart[i + 1], own = ofStates[i]; p < end; p++)
      values[p] *= (ofLinks ? ofLinks[p] : 1) * lesser(own, ofStates[columns[p]]);
  }
  return links;
}
