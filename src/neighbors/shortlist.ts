import type { Checkpoint } from '../api/options';
import { compiled, exportsOf, memoryOf } from '../math/wasm';
import { BLOCK, NO_LIMIT, OUTPUT_LENGTH } from './kernel';
import type { Lattice } from './lattice';
import { localOrder } from './locality';
import { SHORTLIST_BYTES } from './shortlist-bytes.generated';
import type { Comparisons, HitReceiver } from './types';

/** For each point, the `width` others with the lowest scores seen so far, lowest first. */
export interface Shortlists {
  width: number;
  /** Twice the other point's index, plus `FRESH` where that applies. Empty places are negative. */
  entries: Int32Array;
  scores: Int32Array;
  /** Offers pairs to the lists. */
  comparisons: Comparisons;
  /** Makes a row take no more offers. It keeps its entries. */
  close(row: number): void;
}

/** Marks an entry that the approximate search has yet to follow up. */
export const FRESH = 1;

/** Extra places on a shortlist. Rounding seldom moves a neighbour down by more than two. */
export const SPARE_PLACES = 6;

/** 32-bit integers in a SIMD register. */
const LANES = 4;

/** Lists with fewer places in all are filled before WebAssembly could be set up. */
const LEAST_COMPILED = 10_000;

type Store = Pick<Shortlists, 'entries' | 'scores'> & { receive: HitReceiver };

/** Empty shortlists of at least `places` each, with the kernel set to report every pair. */
export function createShortlists({ count, kernel }: Lattice, places: number): Shortlists {
  const { limits } = kernel;
  const width = LANES * Math.ceil(places / LANES);
  const store = inWebAssembly(count, width, limits) ?? inJavaScript(count, width, limits);
  limits.fill(NO_LIMIT);
  store.scores.fill(NO_LIMIT);
  store.entries.fill(-2);
  const close = (row: number) => {
    store.scores[(row + 1) * width - 1] = 0;
    limits[row] = 0;
  };
  const { entries, scores } = store;
  return { width, entries, scores, close, comparisons: kernel.comparisons(store.receive) };
}

function inJavaScript(count: number, width: number, limits: Int32Array): Store {
  const entries = new Int32Array(count * width);
  const scores = new Int32Array(count * width);
  const rows = { width, entries, scores };
  return { entries, scores, receive: (output, hits) => admitHits(rows, limits, output, hits) };
}

interface Exports {
  locate(width: number, entriesAt: number, hitsAt: number, changesAt: number): void;
  admitHits(count: number): number;
}

function inWebAssembly(count: number, width: number, limits: Int32Array): Store | null {
  const length = count * width;
  const hitsAt = 2 * length;
  const changesAt = hitsAt + OUTPUT_LENGTH;
  const module = length >= LEAST_COMPILED && compiled(SHORTLIST_BYTES);
  const memory = module && memoryOf(4 * (changesAt + 2 * OUTPUT_LENGTH));
  if (!module || !memory) return null;
  const { locate, admitHits } = exportsOf<Exports>(module, memory);
  locate(width, 4 * length, 4 * hitsAt, 4 * changesAt);
  const cells = new Int32Array(memory.buffer);
  return {
    scores: cells.subarray(0, length),
    entries: cells.subarray(length, hitsAt),
    receive(output, hits) {
      cells.set(output.subarray(0, 3 * hits), hitsAt);
      const end = changesAt + admitHits(hits);
      for (let at = changesAt; at < end; at += 2) limits[cells[at]] = cells[at + 1];
    },
  };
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

type Rows = Pick<Shortlists, 'width' | 'entries' | 'scores'>;

/** Offers each hit to both of its points. */
function admitHits(lists: Rows, limits: Int32Array, output: Int32Array, hits: number): void {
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
  { width, entries, scores }: Rows,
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
