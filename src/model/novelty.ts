/** The rule of novelty. Saved models rely on it, so it must not change. */
import { createRandom, drawEvenly } from '../math/random';
import { range } from '../math/vectors';
import { createTable, offer } from '../neighbors/table';
import type { NeighborTable } from '../neighbors/types';
import { SEARCH_WIDTH, VOTERS } from './vote';

/** An item's remoteness is its mean distance to this many: one alone is noisy, and many blur. */
const CLOSEST = 3;

/** A sample of this size places its 95th percentile within half a per cent of the items. */
export const SAMPLE_SIZE = 2048;

/** Each pair of the sample costs a call of a metric function, so that sample is smaller. */
const FUNCTION_SAMPLE_SIZE = 512;

export function sampleSizeFor(metric: unknown): number {
  return typeof metric === 'function' ? FUNCTION_SAMPLE_SIZE : SAMPLE_SIZE;
}

/** Values of familiar strangeness that are kept. They are the steps in which novelty rises. */
const QUANTILES = 256;

/** What is usual among the fitted items. */
export interface Calibration {
  /** For each reference, its mean distance to the nearest others. */
  spacings: Float64Array;
  /** Evenly spaced quantiles of the strangeness of fitted items, in rising order. */
  quantiles: Float64Array;
}

/** The fitted items that novelty is measured against. */
export interface References {
  /** In rising order. The anchors stand for small clusters, which the sample may miss. */
  items: Int32Array;
  /** The places among `items` of a fair sample of all the fitted items. */
  probes: Int32Array;
}

/** The anchors, and one item from each of `sampleSize` equal runs of the fitted ones. */
export function chooseReferences(
  anchors: Int32Array,
  itemCount: number,
  sampleSize: number,
): References {
  const sample = new Set(drawEvenly(range(itemCount), sampleSize, createRandom('novelty')));
  const items = Int32Array.from(new Set([...anchors, ...sample])).sort();
  return { items, probes: range(items.length).filter((place) => sample.has(items[place])) };
}

/** Each row without its own reference, `places[row]`, so that it sees what a new item would. */
export function leaveOut(table: NeighborTable, places: Int32Array): NeighborTable {
  const others = createTable(places.length, SEARCH_WIDTH);
  table.indices.forEach((index, p) => {
    const row = Math.floor(p / table.width);
    if (index !== places[row]) offer(others, row, index, table.distances[p]);
  });
  return others;
}

/** The spacing of each reference, from its nearest others. One amid copies has none, and takes the least of the rest. */
export function spacingsOf(others: NeighborTable, count: number): Float64Array {
  const spacings = new Float64Array(count).map((_, row) => meanDistance(others, row, VOTERS));
  const isUsable = (spacing: number) => spacing > 0 && spacing < Infinity;
  const least = spacings.reduce((a, b) => (isUsable(b) ? Math.min(a, b) : a), Infinity);
  const fallback = least < Infinity ? least : 1;
  return spacings.map((spacing) => (isUsable(spacing) ? spacing : fallback));
}

/** The quantiles of the strangeness of some rows. A row with no neighbour tells nothing. */
export function quantilesOf(
  others: NeighborTable,
  rows: Int32Array,
  spacings: Float64Array,
): Float64Array {
  const values = Float64Array.from(rows, (row) => strangenessOf(others, row, spacings))
    .filter(Number.isFinite)
    .sort();
  if (values.length === 0) return new Float64Array(1);
  const count = Math.min(QUANTILES, values.length);
  return new Float64Array(count).map(
    (_, k) => values[Math.floor(((k + 0.5) * values.length) / count)],
  );
}

/** For each row of nearest references, the share of the familiar items that are less strange. */
export function noveltyOf(nearest: NeighborTable, { spacings, quantiles }: Calibration): number[] {
  return Array.from({ length: nearest.indices.length / nearest.width }, (_, row) => {
    const strangeness = strangenessOf(nearest, row, spacings);
    return countBelow(quantiles, strangeness) / quantiles.length;
  });
}

/** How many of the rising values are less than `bound`, by bisection. */
function countBelow(rising: Float64Array, bound: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Remoteness over the root of the spacing nearby. Remoteness alone would flag every sparse cluster,
 * and the full ratio would excuse whatever lies beside one.
 */
function strangenessOf(table: NeighborTable, row: number, spacings: Float64Array): number {
  const remoteness = meanDistance(table, row, CLOSEST);
  if (remoteness === Infinity) return Infinity;
  return remoteness / Math.sqrt(meanNearby(table, row, spacings));
}

/** The mean of a value over the references nearer than a row's last, so that ties have no say. */
export function meanNearby(
  { width, indices, distances }: NeighborTable,
  row: number,
  values: Float64Array,
): number {
  const first = row * width;
  const rim = width < SEARCH_WIDTH ? Infinity : distances[first + VOTERS];
  let mean = values[indices[first]];
  for (let k = 1; k < width && distances[first + k] < rim; k++) {
    mean += (values[indices[first + k]] - mean) / (k + 1);
  }
  return mean;
}

/** The mean of a row's first `count` distances, or of as many as are finite. */
export function meanDistance({ width, distances }: NeighborTable, row: number, count: number) {
  const first = row * width;
  let mean = width > 0 ? distances[first] : Infinity;
  for (let k = 1; k < Math.min(count, width) && distances[first + k] < Infinity; k++) {
    mean += (distances[first + k] - mean) / (k + 1);
  }
  return mean;
}
