/** The adaptive method's process. */
import type { Checkpoint } from '../../api/options';
import { foldRepeats, fromPairs, rowSums, type SparseMatrix } from '../../math/sparse';
import { median, sum } from '../../math/vectors';
import type { NeighborTable } from '../../neighbors/types';
import type { Network } from '../../transition/network';
import { FITTED } from './constants';
import { neighborhoodsOf, type Scatter } from './neighborhoods';
import { tilesOf, type Tiling } from './tiles';

/** The mean overlap of links among random points in a plane, and on a line. */
export const [PLANE_OVERLAP, LINE_OVERLAP] = [0.51, 0.6];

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
}

/** How few dimensions a place has, by the overlap of its links: 1 in a plane, and near 0 in many. */
export function flatnessOf(overlap: number): number {
  return (Math.min(LINE_OVERLAP, overlap) / PLANE_OVERLAP) ** FITTED.flatnessPower;
}

/**
 * The flux of a link is its strength, times the lower density of its ends, times the overlap of
 * their neighbourhoods: once in the plane, and up to twice in many dimensions. A state's weight is the sum of its fluxes.
 */
export function terrainOf(
  table: NeighborTable,
  masses: Float64Array,
  checkpoint: Checkpoint,
  share = 1,
): Terrain {
  checkpoint(0);
  const { strengths, scales, ...scatter } = neighborhoodsOf(table, masses, share);
  const fluxes = linksOf(table, strengths, masses.length);
  const { ofLinks, ofStates: overlaps } = overlapsOf(fluxes);
  checkpoint(0.5);

  const typical = median(scales.filter((scale) => scale > 0)) || 1;
  const relative = scales.map((scale) => clamp(scale / typical));
  const densities = relative.map((scale, i) => masses[i] * scale ** -FITTED.densityPower);
  // In many dimensions σ tells a cluster's core from its skin rather than a peak from a valley, and
  // it is overlap that marks a border. So each has its full say only where it is informative.
  const flatness = Math.min(1, flatnessOf(sum(overlaps) / masses.length));
  weigh(
    fluxes,
    ofLinks,
    densities.map((density) => density ** flatness),
  );
  const tiling = tilesOf(fluxes, masses, scales);
  if (flatness < 1) {
    for (let p = 0; p < ofLinks.length; p++)
      ofLinks[p] = Math.exp((1 - flatness) * Math.log(ofLinks[p]));
    weigh(
      fluxes,
      ofLinks,
      densities.map((density) => density ** (1 - flatness)),
    );
  }

  const weights = rowSums(fluxes).map((total, i) => total || masses[i]);
  const network = { fluxes, weights, rateUnit: 1 / typical / typical };
  return {
    ...tiling,
    network,
    masses,
    overlaps,
    scales: relative,
    densities,
    flatness,
    ...scatter,
  };
}

/** Keeps products of densities and weights within the range of a double. */
const clamp = (ratio: number) => Math.min(1e20, Math.max(1e-20, ratio));

/** The strengths plus their transpose. */
function linksOf({ width, indices }: NeighborTable, strengths: Float32Array, size: number) {
  const links = fromPairs(size, (visit) => {
    for (let i = 0, p = 0; i < size; i++) {
      for (; p < (i + 1) * width; p++) if (strengths[p] > 0) visit(i, indices[p], strengths[p]);
    }
  });
  return foldRepeats(links, (a, b) => a + b);
}

/**
 * The cosine between the places that one step leads to from the two ends of each link. Links inside
 * a cluster share neighbours and links between clusters seldom do. A state counts as its own
 * strongest neighbour, and a hub as a weak one.
 */
function overlapsOf(links: SparseMatrix) {
  const { size, rowStart, columns, values } = links;
  const degrees = rowSums(links);
  const selves = new Float64Array(size);
  const norms = degrees.map((degree, i) => {
    let squares = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      selves[i] = Math.max(selves[i], values[p]);
      squares += (values[p] * values[p]) / degrees[columns[p]];
    }
    return Math.sqrt(squares + (selves[i] * selves[i]) / degree);
  });

  const ofLinks = new Float64Array(rowStart[size]);
  const row = new Float64Array(size);
  const ofStates = degrees.map((degree, i) => {
    const [start, end] = [rowStart[i], rowStart[i + 1]];
    if (start === end) return 0;
    row[i] = selves[i] / degree;
    for (let p = start; p < end; p++) row[columns[p]] = values[p] / degrees[columns[p]];
    let logs = 0;
    for (let p = start; p < end; p++) {
      const j = columns[p];
      if (j > i) {
        let [shared, mirror] = [row[j] * selves[j], 0];
        for (let q = rowStart[j], last = rowStart[j + 1]; q < last; q++) {
          shared += row[columns[q]] * values[q];
          if (columns[q] === i) mirror = q;
        }
        ofLinks[p] = ofLinks[mirror] = shared / (norms[i] * norms[j]);
      }
      logs += Math.log(ofLinks[p]);
    }
    row[i] = 0;
    for (let p = start; p < end; p++) row[columns[p]] = 0;
    return Math.exp(logs / (end - start));
  });
  return { ofLinks, ofStates };
}

/** Multiplies each flux, in place, by its own factor and by the lower of those of its ends. */
function weigh(
  { size, rowStart, columns, values }: SparseMatrix,
  ofLinks: Float64Array,
  ofStates: Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      values[p] *= ofLinks[p] * Math.min(ofStates[i], ofStates[columns[p]]);
    }
  }
}
