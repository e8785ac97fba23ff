/** Which items each item links to, and how strongly, from its row of the neighbour table. */
import { median } from '../../math/vectors';
import type { NeighborTable } from '../../neighbors/types';
import { FITTED } from './constants';

/** Dissimilarities this close are tied, though they came through single precision. */
const TIE = 1e-6;

/** No link is longer than this many times the reach of its far end. That cuts strays off. */
const LONGEST_LINK = 4;

/** A link that gaps have weakened to less than this is dropped. */
const NEGLIGIBLE = 1e-6;

/** The items around one item of a square lattice. Fewer would not hold even data together. */
const FEWEST_NEIGHBORS = 8;

/** The mean deviation of log(r₄/r₁) for random points in a plane, with what a lattice's edges add. */
const [PLANE_DEVIATION, EDGE_DEVIATION] = [0.47, 0.04];

/** Random points in any dimension keep that deviation above this share of the median. */
const RANDOM_UNEVENNESS = 0.45;

/** The widest of a row's spacings is about this many times the mean of the others. */
const WIDEST_BY_CHANCE = 4;

export interface Neighborhoods {
  /** The weight of each entry of the table, or 0 where it is no link. */
  strengths: Float32Array;
  /** σ: the mean dissimilarity of each item's neighbours, up to any gap. */
  scales: Float64Array;
  /** How unevenly items are scattered: 1 for random points in a plane, and about 2/d in d dimensions. */
  roughness: number;
}

/** How many neighbours to search for: 2√N in small data, and one more that marks the reach. */
export function tableWidth(size: number): number {
  return 1 + Math.round(Math.min(FITTED.neighbors, 2 * Math.sqrt(size)));
}

/** The r-th neighbour has weight 1/√r, which means the same in any dimension and at any density. */
export function neighborhoodsOf(table: NeighborTable, weights: Float64Array): Neighborhoods {
  const { width, indices, distances } = table;
  const { length: size } = weights;
  const { roughness, evenness } = scatterOf(table, weights);
  // Evenly spaced items have no chance gaps to bridge, so they can resolve finer detail.
  const wanted = Math.round((tableWidth(size) - 1) * (1 - evenness));
  const counts = new Int32Array(size);
  const most = Math.min(tableWidth(size) - 1, Math.max(FEWEST_NEIGHBORS, wanted));
  for (let i = 0; i < size; i++) counts[i] = countOf(table, i, most);

  const strengths = new Float32Array(size * width);
  const scales = weighRows(table, counts, strengths);
  const reaches = scales.map((_, i) => (counts[i] ? distances[i * width + counts[i] - 1] : 0));
  for (let p = 0; p < strengths.length; p++) {
    if (strengths[p] === 0) continue;
    // A link beyond its far end's reach leaps from a sparse place to a dense one.
    const leap = distances[p] / reaches[indices[p]];
    if (leap > 1) strengths[p] = leap > LONGEST_LINK ? 0 : strengths[p] / leap;
  }
  return { strengths, scales, roughness };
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
  return 2 * untied >= count ? untied : count;
}

/**
 * Fills in the strengths, and returns the scales. Among random points in d dimensions the spacings
 * r·log(D_{r+1}/D_r) are independent and exponential, with mean 1/d. One far above the rest is a
 * gap, and the links beyond it fade, so a group smaller than a neighbourhood can still stand apart.
 */
function weighRows(table: NeighborTable, counts: Int32Array, strengths: Float32Array) {
  const { width, distances } = table;
  const step = leastStep(table);
  // The spacings wait in the places of the strengths.
  const widest = new Float64Array(counts.length);
  const usual = Float64Array.from(counts, (count, i) => {
    let [total, largest] = [0, 0];
    for (let r = 1, p = i * width + 1; r < count; r++, p++) {
      total += strengths[p] = r * Math.log(distances[p] / distances[p - 1]);
      largest = Math.max(largest, strengths[p]);
      if (r > 1) widest[i] = Math.max(widest[i], strengths[p]);
    }
    return count > 2 && total < Infinity ? Math.max(0, total - largest) / (count - 2) : 0;
  });
  const overall = median(usual) + TIE;
  // Where most rows have a wider spacing than chance gives, each vouches for those of the others.
  const surprise =
    median(widest.map((spacing, i) => spacing / Math.max(usual[i], overall))) / WIDEST_BY_CHANCE;
  const threshold = FITTED.gap / Math.min(3, Math.max(1, surprise));
  return usual.map((own, i) => {
    const gap = threshold * Math.max(own, overall);
    let [fade, rank, total, lengths] = [1, 1, 0, 0];
    for (let r = 0, p = i * width; r < counts[i]; r++, p++) {
      // A pair is no group, so the first spacing does not count.
      if (r > 1 && strengths[p] > gap) {
        const spacing = r * Math.log(Math.max(1, (distances[p] - step) / distances[p - 1]));
        fade *= Math.min(1, gap / spacing) ** 4;
      }
      if (r > 0 && distances[p - 1] < distances[p] * (1 - TIE)) rank = r + 1;
      strengths[p] = fade > NEGLIGIBLE ? fade / Math.sqrt(rank) : 0;
      total += fade;
      lengths += fade * distances[p];
    }
    return total > 0 ? lengths / total : 0;
  });
}

/** The resolution of D, such as 1 for an edit distance. A step of that size is no gap. */
function leastStep({ width, distances }: NeighborTable): number {
  let least = Infinity;
  for (let first = 0; first < distances.length; first += width) {
    for (let p = first, previous = 0; p < first + width; previous = distances[p++]) {
      const step = distances[p] - previous;
      if (step < least && step > TIE * previous) least = step;
    }
  }
  return least;
}

/** How much the ratio of the fourth to the first neighbour's dissimilarity varies, and the weights. */
function scatterOf({ width, indices, distances }: NeighborTable, weights: Float64Array) {
  const far = Math.min(3, width - 1);
  const logs = new Float64Array(weights.length);
  let [count, deviation] = [0, 0];
  for (let i = 0, p = 0; i < weights.length; i++, p += width) {
    if (distances[p + far] === Infinity) continue;
    logs[count++] = Math.min(Number.MAX_VALUE, Math.log(distances[p + far] / distances[p]));
    deviation += Math.min(2, Math.abs(Math.log(weights[i] / weights[indices[p]])));
  }
  const middle = count > 0 ? median(logs.subarray(0, count)) : 0;
  // The cap keeps near-copies from counting for more than any other close pair.
  for (let k = 0; k < count; k++) deviation += Math.min(2, Math.abs(logs[k] - middle));
  deviation /= weights.length;
  return {
    roughness: (deviation + EDGE_DEVIATION) / PLANE_DEVIATION,
    evenness: middle > TIE ? Math.max(0, 1 - deviation / middle / RANDOM_UNEVENNESS) : 0,
  };
}
