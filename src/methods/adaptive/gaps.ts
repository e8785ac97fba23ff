/**
 * Gaps in the rows of a neighbour table. Among random points in d dimensions the spacings
 * r·log(D_{r+1}/D_r) are independent and exponential, with mean 1/d. One far above the rest is a gap,
 * and the links beyond it fade, so that a group smaller than a neighbourhood can stand apart.
 */
import { logRatio } from '../../math/quick';
import { median } from '../../math/vectors';
import type { NeighborTable } from '../../neighbors/types';
import { FITTED } from './constants';

/** Dissimilarities this close are tied, though they came through single precision. */
export const TIE = 1e-6;

/** The widest of a row's spacings is about this many times the mean of the others. */
const WIDEST_BY_CHANCE = 4;

/** Where the typical row's widest spacing is this far above chance, the data is made of small groups. */
const SURPRISE = 2;

/** There each row vouches for the others, and a spacing this many times narrower is a gap. */
const VOUCHED = 3;

/** A gap this many times wider than it need be ends the item's group outright. */
const WALL = 1.5;

/** The ratio of one value of D to the next is below this on any lattice: at most √2. */
const LATTICE_RATIO = 1.5;

export interface Gaps {
  /** What is left of each entry of the table, from 1 down to 0. */
  fades: Float32Array;
  /** In data made of small groups, the dissimilarity at which each item's own group has ended. */
  walls: Float64Array | null;
}

/** Row i has `counts[i]` neighbours. */
export function gapsOf(table: NeighborTable, counts: Int32Array): Gaps {
  const { width, distances } = table;
  // The spacings wait in the places of the fades.
  const fades = new Float32Array(distances.length);
  const { usual, surprise } = spacingsOf(table, counts, fades);
  const isGrouped = surprise > SURPRISE;
  const walls = isGrouped ? new Float64Array(counts.length).fill(Infinity) : null;
  for (let i = 0; i < counts.length; i++) {
    const gap = (FITTED.gap * usual[i]) / (isGrouped ? VOUCHED : 1);
    let fade = 1;
    let widest = gap * WALL;
    for (let r = 0, p = i * width, count = counts[i]; r < count; r++, p++) {
      const spacing = fades[p];
      // A close pair is no group by itself, so the first spacing does not fade the others.
      if (spacing > gap && r > 1) fade *= (gap / spacing) ** 4;
      if (walls && spacing > widest) [walls[i], widest] = [distances[p], spacing];
      fades[p] = fade;
    }
  }
  return { fades, walls };
}

/**
 * Fills in the spacings, with 0 for those that the coarseness of D explains. A row's usual spacing
 * leaves out its widest, and is at least that of most rows.
 */
function spacingsOf(table: NeighborTable, counts: Int32Array, spacings: Float32Array) {
  const { width, distances } = table;
  const { length: size } = counts;
  const { step, ratio } = coarsenessOf(table);
  const [usual, widths] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    const count = counts[i];
    let total = 0;
    let largest = 0;
    let widest = 0;
    for (let r = 1, p = i * width + 1; r < count; r++, p++) {
      const nearer = distances[p - 1];
      const spacing = r * logRatio(distances[p], nearer);
      total += spacing;
      if (spacing > largest) largest = spacing;
      if (distances[p] <= nearer + step || distances[p] <= nearer * ratio) continue;
      spacings[p] = spacing;
      if (spacing > widest && r > 1) widest = spacing;
    }
    widths[i] = widest;
    if (count > 2 && total < Infinity) usual[i] = Math.max(0, total - largest) / (count - 2);
  }
  const overall = median(usual) + TIE;
  for (let i = 0; i < size; i++) widths[i] /= usual[i] = Math.max(usual[i], overall);
  return { usual, surprise: median(widths) / WIDEST_BY_CHANCE };
}

/** Where ties are common, as among edit distances, a rise by D's least `step` or by `ratio` is no gap. */
function coarsenessOf({ width, distances }: NeighborTable) {
  let step = Infinity;
  let ties = 0;
  for (let first = 0; first < distances.length; first += width) {
    for (let p = first, previous = 0; p < first + width; previous = distances[p++]) {
      const rise = distances[p] - previous;
      if (rise <= TIE * previous && rise < Infinity) ties++;
      else if (rise < step) step = rise;
    }
  }
  return 4 * ties > distances.length
    ? { step: step * (1 + TIE), ratio: LATTICE_RATIO }
    : { step: 0, ratio: 1 };
}
