/** Which items each item links to, and how strongly, from its row of the neighbour table. */
import type { SparseMatrix } from '../../math/sparse';
import { median, sum } from '../../math/vectors';
import { inverseDimension } from '../../neighbors/dimension';
import type { NeighborTable } from '../../neighbors/types';
import { FITTED } from './constants';
import { gapsOf, TIE, type Gaps } from './gaps';
import { linksOf } from './links';

/** No link is longer than this many times the reach of its far end. That cuts strays off. */
const LONGEST_LINK = 4;

/** A link that gaps have weakened to less than this is dropped. */
const NEGLIGIBLE = 1e-6;

/** The items that touch one of the closest packing in a plane. */
const FEWEST_NEIGHBORS = 6;

/** The mean deviation of log(r₄/r₁) for random points in a plane, with what a lattice's edges add. */
const [PLANE_DEVIATION, EDGE_DEVIATION] = [0.47, 0.04];

/** Among random points in d dimensions, log r₁ differs between neighbours by more than this over d. */
const RANDOM_DIFFERENCE = 0.9;

export interface Neighborhoods extends Scatter {
  /** The strength of each link, from both of its ends. */
  links: SparseMatrix;
  /** σ: the mean dissimilarity of each item's neighbours, up to any gap. */
  scales: Float64Array;
}

/** What makes the fluxes of a data set noisy. */
export interface Scatter {
  /** How unevenly items are scattered: 1 at random in a plane, about 2/d in d dimensions, 0 on a lattice. */
  roughness: number;
  /** The neighbours wanted over those that there are, as where the caller's lists are short. */
  scarcity: number;
}

/** How many neighbours to search for: 2√N in small data, and one more that marks the reach. */
export function tableWidth(size: number): number {
  return 1 + Math.round(Math.min(FITTED.neighbors, 2 * Math.sqrt(size)));
}

/**
 * The r-th neighbour has weight 1/√r, which means the same in any dimension and at any density.
 * Only `share` of the usual number of neighbours is used.
 */
export function neighborhoodsOf(
  table: NeighborTable,
  weights: Float64Array,
  share = 1,
): Neighborhoods {
  const { length: size } = weights;
  const { roughness, evenness } = scatterOf(table, weights);
  // Evenly spaced items have no chance gaps to bridge, so they can resolve finer detail.
  const wanted = Math.round(share * (tableWidth(size) - 1) * (1 - evenness) ** 2);
  const counts = new Int32Array(size);
  const most = Math.min(tableWidth(size) - 1, Math.max(FEWEST_NEIGHBORS, wanted));
  for (let i = 0; i < size; i++) counts[i] = countOf(table, i, most);

  const gaps = gapsOf(table, counts);
  const scales = turnFadesToStrengths(table, counts, gaps);
  const listed = counts.includes(0) ? counts.filter((count) => count > 0) : counts;
  return {
    links: linksOf(table, gaps.fades),
    scales,
    roughness: Math.min(1, roughness) * (1 - evenness),
    scarcity: Math.max(1, Math.min(most, size - 1) / median(listed) || 1),
  };
}

/** Puts the strength of each entry in the place of its fade, with 0 for no link. Returns σ. */
function turnFadesToStrengths(table: NeighborTable, counts: Int32Array, { fades, walls }: Gaps) {
  const { width, indices, distances } = table;
  const { length: size } = counts;
  const byRank = new Float64Array(width).map((_, r) => 1 / Math.sqrt(r + 1));
  const [reaches, scales] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i++) if (counts[i]) reaches[i] = distances[i * width + counts[i] - 1];
  for (let i = 0; i < size; i++) {
    let rank = 0;
    let total = 0;
    let lengths = 0;
    for (let r = 0, p = i * width, count = counts[i]; r < count; r++, p++) {
      const fade = fades[p];
      const distance = distances[p];
      const j = indices[p];
      if (r > 0 && distances[p - 1] < distance * (1 - TIE)) rank = r;
      // A link beyond its far end's reach leaps from a sparse place to a dense one.
      const reached = distance > reaches[j] ? reaches[j] / distance : 1;
      const isCut =
        fade < NEGLIGIBLE ||
        reached * LONGEST_LINK < 1 ||
        (walls !== null && (distance >= walls[i] || distance >= walls[j]));
      fades[p] = isCut ? 0 : fade * reached * byRank[rank];
      total += fade;
      lengths += fade * distance;
    }
    if (total > 0) scales[i] = lengths / total;
  }
  return scales;
}

/**
 * How many of a row's entries are neighbours. A tie at the end is left out whole, so that the order
 * of the items does not matter, unless that leaves too few.
 */
function countOf({ width, distances }: NeighborTable, i: number, most: number): number {
  const first = i * width;
  let count = Math.min(most, width);
  while (count > 0 && distances[first + count - 1] === Infinity) count--;
  const beyond = count < width ? distances[first + count] * (1 - TIE) : Infinity;
  let untied = count;
  while (untied > 0 && distances[first + untied - 1] >= beyond) untied--;
  return 2 * untied >= Math.min(count, FEWEST_NEIGHBORS) ? untied : count;
}

/**
 * Roughness is how much the ratio of the fourth to the first neighbour's dissimilarity varies, and
 * how much the weights do. Evenness is 0 for random points, and 1 where all have the same nearest one.
 */
function scatterOf(table: NeighborTable, weights: Float64Array) {
  const { width, indices, distances } = table;
  const far = Math.min(3, width - 1);
  const ratios = new Float64Array(weights.length);
  let rows = 0;
  let ofWeights = 0;
  let ofNearest = 0;
  for (let i = 0, p = 0; i < weights.length; i++, p += width) {
    if (distances[p + far] === Infinity) continue;
    ratios[rows++] = distances[p + far] / distances[p];
    // Against two neighbours, so that a trend in the weights is not taken for noise.
    const around = weights[indices[p]] * weights[indices[p + Math.min(1, far)]];
    ofWeights += contrast(weights[i], Math.sqrt(around));
    ofNearest += contrast(distances[p], distances[indices[p + far] * width]);
  }
  const middle = median(ratios.subarray(0, rows));
  for (let k = 0; k < rows; k++) ratios[k] = contrast(ratios[k], middle);
  const deviation = (ofWeights + sum(ratios)) / (rows || 1);
  const difference = (ofWeights + ofNearest) / (rows || 1);
  const inverse = inverseDimension(table);
  const random = RANDOM_DIFFERENCE * inverse;
  // Beyond the plane, equal dissimilarities come from coarse values rather than from even spacing.
  const trust = Math.min(1, 2 * inverse) ** 4;
  return {
    roughness: (deviation + EDGE_DEVIATION) / PLANE_DEVIATION,
    evenness: difference < random ? trust * (1 - difference / random) : 0,
  };
}

/** The cap keeps near-copies from counting for more than any other close pair. */
function contrast(a: number, b: number): number {
  return a === b ? 0 : Math.min(2, Math.abs(Math.log(a / b)));
}
