/** Chooses what a compact model keeps of its points, and how exactly. */
import { selectPoints } from '../dissimilarity/geometric';
import { largestMagnitude, readGeometry } from '../input/metric';
import { MAX_BITS, packPoints, unpackPoints, type PackedPoints } from '../input/packed-points';
import { readPoints, type Measurements } from '../input/points';
import { range } from '../math/vectors';
import type { NeighborTable } from '../neighbors/types';
import {
  chooseReferences,
  leaveOut,
  meanDistance,
  quantilesOf,
  SAMPLE_SIZE,
  spacingsOf,
} from './novelty';
import { createSpace, type Space } from './space';
import { SEARCH_WIDTH, VOTERS } from './vote';

/** Bits for each coordinate, the fewest first. Embeddings need six, and points in a plane more. */
const WIDTHS = [6, 8, 12, 16, MAX_BITS];

/** Rounding may move a neighbour by this share of an item's spacing, which seldom swings a vote. */
const TOLERANCE = 0.05;

/** The share of items that may be moved more. Near copies always are, and it does them no harm. */
const MOVED_SHARE = 0.5;

/** The share that may be moved so far that their nearest neighbour is of another cluster. */
const MISLED_SHARE = 0.01;

/** A coordinate beyond this could overflow as an offset from the centre. */
const LARGEST = Number.MAX_VALUE / 4;

/** The fitted items that are kept, their points, and the strangeness of familiar items among them. */
export interface CompactPoints {
  items: Int32Array;
  packed: PackedPoints;
  quantiles: Float64Array;
  /** How far rounding has moved each kept item, in the units of D. */
  shifts: Float64Array;
}

/**
 * Keeps the anchors and the sample that novelty needs, at the fewest bits that leave the distances
 * between neighbours nearly as they were. It is `null` where no width does, and for metrics that
 * a rounded point may not suit: a function, and places.
 */
export function compactPoints(
  data: Measurements,
  metric: unknown,
  anchors: Int32Array,
  labels: Int32Array,
): CompactPoints | null {
  if (typeof metric === 'function' || metric === 'haversine') return null;
  const { items, probes } = chooseReferences(anchors, data.count, SAMPLE_SIZE);
  const all = range(items.length);
  const kept = rowsAt(data, items);
  // Lengths mean nothing to this metric, and would only waste bits.
  if (metric === 'cosine') readGeometry(metric, data.dimensions).embed(kept, 'points');
  if (largestMagnitude(kept.coordinates) > LARGEST) return null;
  const spaceOf = (references: Measurements) => createSpace(rowsAt(references, all), metric);
  // The probes stand for new items, so they are not rounded.
  const probe = ({ embed, searchAmong }: Space) =>
    leaveOut(searchAmong(all, SEARCH_WIDTH + 1)(embed(rowsAt(kept, probes))), probes);
  const labelNear = ({ width, indices }: NeighborTable, row: number) =>
    labels[items[indices[row * width]]];

  const exact = probe(spaceOf(kept));
  for (const bits of WIDTHS) {
    const packed = packPoints(kept, bits);
    const rounded = unpackPoints(packed, items.length);
    const space = spaceOf(rounded);
    const seen = probe(space);
    const moved = movedRows(exact, seen);
    const misled = moved.filter((row) => labelNear(exact, row) !== labelNear(seen, row));
    const isTooCoarse =
      moved.length > MOVED_SHARE * probes.length || misled.length > MISLED_SHARE * probes.length;
    if (isTooCoarse) continue;
    const spacings = spacingsOf(space.othersAmong(all), items.length);
    const quantiles = quantilesOf(seen, range(probes.length), spacings);
    return { items, packed, quantiles, shifts: shiftsOf(kept, rounded, metric) };
  }
  return null;
}

/** A copy of some rows, which a space may take over. */
function rowsAt(data: Measurements, places: Int32Array): Measurements {
  const rows = selectPoints({ ...data, norm: 'euclidean' }, places);
  return { ...rows, coordinates: rows.coordinates.slice() };
}

/** The rows that have a distance that differs between two tables by more than the tolerance. */
function movedRows(exact: NeighborTable, seen: NeighborTable): Int32Array {
  const { width, distances } = exact;
  return range(distances.length / width).filter((row) => {
    const allowed = TOLERANCE * meanDistance(exact, row, VOTERS);
    const own = distances.subarray(row * width, (row + 1) * width);
    return own.some(
      (distance, k) => Math.abs(seen.distances[row * width + k] - distance) > allowed,
    );
  });
}

/** The dissimilarity between each row and its rounded form. */
function shiftsOf(exact: Measurements, rounded: Measurements, metric: unknown): Float64Array {
  const { count, dimensions, coordinates } = exact;
  const data = new Float64Array(2 * coordinates.length);
  data.set(coordinates);
  data.set(rounded.coordinates, coordinates.length);
  const both = readPoints({ data, dims: [2 * count, dimensions] }, metric, () => {});
  return new Float64Array(count).map((_, i) => both.between(i, count + i));
}
