import type { Checkpoint } from '../api/options.js';
import { BLOCK, NO_LIMIT } from './kernel.js';
import type { Lattice } from './lattice.js';
import { localOrder } from './locality.js';
import type { Comparisons } from './types.js';

/** For each point, the `width` others with the lowest scores seen so far, lowest first. */
export interface Shortlists {
  width: number;
  /** Twice the other point's index, plus `FRESH` where that applies. Empty places are negative. */
  entries: Int32Array;
  scores: Int32Array;
  /** Offers pairs to the lists. */
  comparisons: Comparisons;
}

/** Marks an entry that the approximate search has yet to follow up. */
export const FRESH = 1;

/** Extra places on a shortlist. Rounding seldom moves a neighbour down by more than two. */
export const SPARE_PLACES = 6;

/** Empty shortlists, with the kernel set to report every pair. */
export function createShortlists({ count, kernel }: Lattice, width: number): Shortlists {
  const { limits } = kernel;
  limits.fill(NO_LIMIT);
  const lists: Shortlists = {
    width,
    entries: new Int32Array(count * width).fill(-2),
    scores: new Int32Array(count * width).fill(NO_LIMIT),
    comparisons: kernel.comparisons((output, hits) => admitHits(lists, limits, output, hits)),
  };
  return lists;
}

/** The shortlists that result from scoring every pair. */
export function exhaustiveShortlists(
  lattice: Lattice,
  width: number,
  checkpoint: Checkpoint,
): Shortlists {
  const lists = createShortlists(lattice, width);
  compareAll(lists.comparisons, 0, lattice.count, checkpoint);
  lists.comparisons.finish();
  return lists;
}

/**
 * Compares every pair in a range of members, a block at a time. Blocks near the diagonal come
 * first: where the order of the points means anything, they tighten the limits soonest.
 */
export function compareAll(
  comparisons: Comparisons,
  start: number,
  end: number,
  checkpoint?: Checkpoint,
): void {
  const count = end - start;
  for (let offset = 0; offset < count; offset += BLOCK) {
    checkpoint?.(1 - (1 - offset / count) ** 2);
    for (let row = start, column = start + offset; column < end; row += BLOCK, column += BLOCK)
      comparisons.add(row, Math.min(row + BLOCK, end), column, Math.min(column + BLOCK, end));
  }
}

/** Compares each member before `middle` with each from there on. */
export function compareAcross(
  comparisons: Comparisons,
  middle: number,
  end: number,
  checkpoint?: Checkpoint,
): void {
  for (let row = 0; row < middle; row += BLOCK) {
    checkpoint?.(row / middle);
    for (let column = middle; column < end; column += BLOCK)
      comparisons.add(row, Math.min(row + BLOCK, middle), column, Math.min(column + BLOCK, end));
  }
}

/** Offers each hit to both of its points. */
function admitHits(lists: Shortlists, limits: Int32Array, output: Int32Array, hits: number): void {
  for (let at = 0; at < 3 * hits; at += 3) {
    const i = output[at];
    const j = output[at + 1];
    const score = output[at + 2];
    if (score < limits[i]) limits[i] = admit(lists, i, j, score);
    if (score < limits[j]) limits[j] = admit(lists, j, i, score);
  }
}

/** Sorts in a point that beats the row's last score, unless it is there. Returns the last score. */
function admit(
  { width, entries, scores }: Shortlists,
  row: number,
  point: number,
  score: number,
): number {
  const first = row * width;
  const last = first + width - 1;
  // Bisection to the first score that is not lower, by masks, since no branch could be foreseen.
  let place = first;
  for (let span = width; span > 1; span -= span >> 1) {
    place += (span >> 1) & ((scores[place + (span >> 1) - 1] - score) >> 31);
  }
  // A pair always gets the same score, so only ties can be repeats.
  for (; scores[place] === score; place++) if (entries[place] >> 1 === point) return scores[last];
  for (let at = last; at > place; at--) {
    scores[at] = scores[at - 1];
    entries[at] = entries[at - 1];
  }
  scores[place] = score;
  entries[place] = 2 * point + FRESH;
  return scores[last];
}

/** The points in an order that keeps those on each other's shortlists together. */
export function orderAlong({ width, entries }: Shortlists): Int32Array {
  return localOrder(entries.length / width, width, (place) => entries[place] >> 1);
}
