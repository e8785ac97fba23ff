/** Stage 2: the fluxes of a diffusion that is slow to cross valleys, gaps and necks. */
import { checkpointFor, invalidOption, partOf } from '../../../api/options';
import type { Checkpoint, Settings } from '../../../api/options';
import { lesser, raiseFractions } from '../../../math/quick';
import { createRandom } from '../../../math/random';
import { rowSums, type SparseMatrix } from '../../../math/sparse';
import { median } from '../../../math/vectors';
import { networkOf } from '../../../transition/microstates';
import type { Network } from '../../../network/network';
import { dimensionsOf, isClumped } from '../dimension';
import type { Groups, ListedGroups } from '../groups';
import { withinIslands } from '../groups/islands';
import { farRatio, neighborCount, PARAMETERS } from '../parameters';
import { withBridges } from './bridges';
import { graphNetwork } from './graph';
import { overlapsOf } from './links';
import { neighborhoodsOf } from './neighborhoods';

/** A process, with what it takes to find its regions and to judge their borders. */
export interface AdaptiveNetwork extends Network {
  /** The `fluxes` stay within islands. These cross narrow gaps too, and are what the caller sees. */
  bridged: SparseMatrix;
  /** Milder fluxes, on which regions form: overlap has half its power, and density the power `flatness`. */
  affinities: SparseMatrix;
  /** How many items each state weighs as. */
  masses: Float64Array;
  /** How long each state's links are, over the median. Dense places have small scales. */
  scales: Float64Array;
  /** 1 on a line or in a plane, and near 0 in many dimensions. */
  flatness: number;
  /** How far chance gaps between items disturb the fluxes: 1 for random points in a plane, more on a line. */
  roughness: number;
  /** How far the items are evenly spaced instead: 1 on a lattice in a plane, and 0 in many dimensions. */
  evenness: number;
  /** How many times noisier the fluxes are for a lack of neighbours: 1 where there is none. */
  scarcity: number;
  /** Whether the items lie in clumps, which shows that the data has clusters. */
  isClumped: boolean;
  /** The strengths of the edges, where the input is a graph. */
  ties: SparseMatrix | null;
}

/** A spacing σ is clamped to within this factor of the median, so that densities cannot overflow. */
const WIDEST_RATIO = 1e20;

export function buildNetwork(groups: Groups, settings: Settings): AdaptiveNetwork {
  const checkpoint = checkpointFor(settings, 'transition');
  checkpoint(0);
  if (groups.table) return neighborNetwork(groups, checkpoint);
  if (settings.noise)
    throw invalidOption('noise does not apply to { edges }, which has no density.');
  if (settings.maxDistance)
    throw invalidOption(
      'maxDistance does not apply to { edges }. Leave the weak edges out instead.',
    );
  return graphNetwork(networkOf(groups.states).fluxes, createRandom(settings.seed), checkpoint);
}

/**
 * The flux of a link is its strength, times the lower density of its ends, times the overlap of their
 * neighbourhoods to the power overlapPower·(1 − flatness). A state's weight is the sum of its fluxes.
 */
function neighborNetwork(groups: ListedGroups, checkpoint: Checkpoint): AdaptiveNetwork {
  const { plane, flatnessPower, sharpness, clumpedNeighborsPerRoot } = PARAMETERS;
  const { weights: given } = groups.states;
  const table = withinIslands(groups.table, groups.islands);
  const dimensions = dimensionsOf(table);
  const flatness = Math.min(1, plane / dimensions) ** flatnessPower;
  const clumped = isClumped(table);
  const wanted = clumped
    ? neighborCount(given.length, clumpedNeighborsPerRoot)
    : neighborCount(given.length);
  const { links, spacings, reaches, masses, irregularity } = neighborhoodsOf(table, given, {
    neighbors: wanted,
    dimensions,
    longestLink: groups.longestLink,
  });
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
  const unit = groups.toDissimilarity(usual);
  const weights = rowSums(fluxes).map((total, i) => total || masses[i]);
  const far = farRatio(dimensions);
  const longestTo = (state: number) => Math.min(far * reaches[state], groups.longestLink);
  return {
    fluxes,
    bridged: withBridges(fluxes, weights, groups, longestTo),
    weights,
    rateUnit: 1 / unit / unit,
    affinities,
    masses,
    scales,
    flatness,
    // On a line no link can pass beside a gap, so there irregularity counts for more.
    roughness: flatness * Math.min(irregularity, Math.sqrt(Math.max(1, 2 / dimensions))),
    evenness: flatness * Math.max(0, 1 - irregularity),
    scarcity: scarcityOf(wanted, table.width, flatness),
    isClumped: clumped,
    ties: null,
  };
}

/**
 * Too few neighbours make the fluxes noisy in two ways. Lists that are shorter than wanted lack links
 * that would have bridged a dip. And the error of an overlap, which matters in many dimensions, grows
 * as 1/√neighbours.
 */
function scarcityOf(wanted: number, listed: number, flatness: number): number {
  const ofLists = Math.max(1, wanted / listed);
  const ofOverlaps = Math.sqrt(PARAMETERS.neighbors / wanted) - 1;
  return ofLists + (1 - flatness) * ofOverlaps;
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
  if (flatness === 1) {
    weighInPlace(links, densities);
    return { affinities: links, fluxes: links };
  }
  const power = ((1 - flatness) * PARAMETERS.overlapPower) / 2;
  const overlaps = raiseFractions(overlapsOf(links, checkpoint), power);
  const densitiesTo = (power: number) => densities.map((density) => density ** power);
  weighInPlace(links, densitiesTo(flatness), overlaps);
  const fluxes = { ...links, values: links.values.slice() };
  weighInPlace(fluxes, densitiesTo(1 - flatness), overlaps);
  return { affinities: links, fluxes };
}

/** Multiplies each entry by the lower of the factors of its ends, and by any factor of its own. */
function weighInPlace(links: SparseMatrix, ofStates: Float64Array, ofLinks?: Float32Array): void {
  const { size, rowStart, columns, values } = links;
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i], end = rowStart[i + 1], own = ofStates[i]; p < end; p++)
      values[p] *= (ofLinks ? ofLinks[p] : 1) * lesser(own, ofStates[columns[p]]);
  }
}
