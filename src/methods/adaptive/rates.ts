/** The adaptive method's process. */
import { partOf, type Checkpoint } from '../../api/options';
import { lesser, raiseFractions } from '../../math/quick';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { median, sum } from '../../math/vectors';
import type { Network } from '../../transition/network';
import { FITTED } from './constants';
import { meanOverlaps, overlapsOf } from './links';
import type { Neighborhoods, Scatter } from './neighborhoods';
import { tilesOf, type Tiling } from './tiles';

/** The mean overlap of links among random points in a plane, and on a line. */
export const [PLANE_OVERLAP, LINE_OVERLAP] = [0.51, 0.6];

/** No σ counts as further from the median, which keeps products of densities and weights in range. */
const WIDEST_RATIO = 1e20;

/** A process, with what it takes to judge its borders. */
export interface Terrain extends Tiling, Scatter {
  network: Network;
  /** How many items each state weighs as. */
  masses: Float64Array;
  /** The mean overlap of each state's links, as a geometric mean. */
  overlaps: Float64Array;
  /** σ, over its median. */
  scales: Float64Array;
  /** The factor that the fluxes take from each state's weight and σ. */
  densities: Float64Array;
  /** How few dimensions the data fills on the whole: 1 in a plane or on a line. */
  flatness: number;
  /** The edges, where the input is a graph. */
  ties?: SparseMatrix;
}

/** How few dimensions a place has, by the overlap of its links: 1 in a plane, and near 0 in many. */
export function flatnessOf(overlap: number): number {
  return (Math.min(LINE_OVERLAP, overlap) / PLANE_OVERLAP) ** FITTED.flatnessPower;
}

/**
 * The flux of a link is its strength, times the lower density of its ends, times the overlap of
 * their neighbourhoods: once in the plane, and up to twice in many dimensions. A state's weight is
 * the sum of its fluxes. The links become the fluxes, in place.
 */
export function terrainOf(
  { links: fluxes, scales, ...scatter }: Neighborhoods,
  masses: Float64Array,
  checkpoint: Checkpoint,
): Terrain {
  const ofLinks = overlapsOf(fluxes, partOf(checkpoint, 0.2, 0.5));
  const overlaps = meanOverlaps(fluxes, ofLinks);
  // In many dimensions σ tells a cluster's core from its skin rather than a peak from a valley, and
  // it is overlap that marks a border. So each has its full say only where it is informative.
  const flatness = Math.min(1, flatnessOf(sum(overlaps) / masses.length));

  const typical = median(scales.includes(0) ? scales.filter((scale) => scale > 0) : scales) || 1;
  const [relative, densities, early, late] = [0, 1, 2, 3].map(() => new Float64Array(fluxes.size));
  for (let i = 0; i < fluxes.size; i++) {
    relative[i] = Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, scales[i] / typical));
    densities[i] = masses[i] * Math.exp(-FITTED.densityPower * Math.log(relative[i]));
    late[i] = Math.exp((1 - flatness) * Math.log(densities[i]));
    early[i] = densities[i] / late[i];
  }
  weigh(fluxes, ofLinks, early);
  const tiling = tilesOf(fluxes, masses, scales, FITTED.steps, partOf(checkpoint, 0.5, 1));
  if (flatness < 1) weigh(fluxes, raiseFractions(ofLinks, 1 - flatness), late);

  const weights = rowSums(fluxes);
  for (let i = 0; i < fluxes.size; i++) weights[i] ||= masses[i];
  const network = { fluxes, weights, rateUnit: 1 / typical / typical };
  return {
    ...tiling,
    ...scatter,
    network,
    masses,
    overlaps,
    scales: relative,
    densities,
    flatness,
  };
}

/** Multiplies each flux, in place, by its own factor and by the lower of those of its ends. */
function weigh(
  { size, rowStart, columns, values }: SparseMatrix,
  ofLinks: Float32Array,
  ofStates: Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    const own = ofStates[i];
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      values[p] *= ofLinks[p] * lesser(own, ofStates[columns[p]]);
    }
  }
}
