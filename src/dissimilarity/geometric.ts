import { rowsBetweenReports, type Checkpoint } from '../api/options';
import { compose, leadersOf, type Grouping } from '../math/groups';
import { gather, invert } from '../math/vectors';
import {
  distanceBetween,
  forEachPairWithin,
  nearestNeighbors,
  storageOrder,
} from '../neighbors/search';
import type { PointSet } from '../neighbors/types';
import { roundedColumns, unround } from './rounding';
import type { Dissimilarities } from './types';

/** A rising map from distances between stored points to the caller's D, and its inverse. */
export interface Gauge {
  toDissimilarity(distance: number): number;
  toDistance(dissimilarity: number): number;
  /** Whether D goes as the square of the distance. */
  isSquared?: boolean;
}

/**
 * Dissimilarities that are computed from points as they are needed. `rows` are the stored points in
 * use, where those are not all of them in order. They are gathered only for a search.
 */
export function geometric(stored: PointSet, gauge: Gauge, rows?: Int32Array): Dissimilarities {
  const points = () => {
    if (rows) [stored, rows] = [selectPoints(stored, rows), undefined];
    return stored;
  };
  return {
    size: rows?.length ?? stored.count,
    isSquared: gauge.isSquared ?? false,
    between: (i, j) =>
      gauge.toDissimilarity(distanceBetween(stored, rows ? rows[i] : i, rows ? rows[j] : j)),

    nearest(width, random, checkpoint) {
      const table = nearestNeighbors(points(), width, random, checkpoint);
      const { distances } = table;
      for (let p = 0; p < distances.length; p++) distances[p] = gauge.toDissimilarity(distances[p]);
      return table;
    },

    forEachPairWithin(radius, visit, checkpoint) {
      forEachPairWithin(
        points(),
        gauge.toDistance(radius),
        (i, j, distance) => visit(i, j, gauge.toDissimilarity(distance)),
        checkpoint,
      );
    },

    select: (items) => geometric(stored, gauge, rows ? compose(items, rows) : items),

    unrounded(spacing, tolerance, random) {
      const columns = roundedColumns(stored, gauge.toDistance(spacing), tolerance, rows);
      return columns.length > 0 ? geometric(unround(points(), columns, random), gauge) : null;
    },

    mergeCopies(checkpoint) {
      const hashes = hashesOf(points(), checkpoint);
      const copies = groupEqualRows(stored, hashes);
      const leaders = leadersOf(copies);
      stored = keepInPlace(stored, leaders);
      const order = storageOrder(stored, gather(hashes, leaders));
      permuteInPlace(stored, order);
      checkpoint?.(1);
      rows = compose(copies.groupOf, invert(order, order.length));
      return { distinct: geometric(stored, gauge), placeOf: rows };
    },
  };
}

/** The points at these rising places, moved to the front of their own array. */
function keepInPlace(points: PointSet, items: Int32Array): PointSet {
  const { dimensions, coordinates } = points;
  for (let k = 0; k < items.length; k++) {
    const from = items[k] * dimensions;
    const to = k * dimensions;
    if (from > to) for (let a = 0; a < dimensions; a++) coordinates[to + a] = coordinates[from + a];
  }
  const count = items.length;
  return { ...points, count, coordinates: coordinates.subarray(0, count * dimensions) };
}

/** Moves point `order[p]` to place p, cycle by cycle, since a copy could take gigabytes. */
function permuteInPlace({ dimensions, coordinates }: PointSet, order: Int32Array): void {
  const [isPlaced, held] = [new Uint8Array(order.length), new Float64Array(dimensions)];
  for (let first = 0; first < order.length; first++) {
    if (isPlaced[first] || order[first] === first) continue;
    held.set(coordinates.subarray(first * dimensions, (first + 1) * dimensions));
    let p = first;
    for (; order[p] !== first; isPlaced[(p = order[p])] = 1)
      coordinates.copyWithin(p * dimensions, order[p] * dimensions, (order[p] + 1) * dimensions);
    coordinates.set(held, p * dimensions);
  }
}

/** The points at these places: the set itself where those are all of them, in order. */
export function selectPoints(points: PointSet, items: Int32Array): PointSet {
  if (items.length === points.count && items.every((item, k) => item === k)) return points;
  const { dimensions } = points;
  const coordinates = new Float64Array(items.length * dimensions);
  for (let k = 0, p = 0; k < items.length; k++) {
    const start = items[k] * dimensions;
    for (let a = 0; a < dimensions; a++) coordinates[p++] = points.coordinates[start + a];
  }
  return { ...points, count: items.length, coordinates };
}

/** A hash of the bits of each row. */
export function rowHasher({ dimensions, coordinates }: PointSet): (i: number) => number {
  const words = new Int32Array(coordinates.buffer, coordinates.byteOffset, 2 * coordinates.length);
  return (i) => {
    // The two halves of the numbers are hashed apart, so that neither waits for the other.
    let low = 0;
    let high = 0;
    for (let p = 2 * dimensions * i, end = p + 2 * dimensions; p < end; p += 2) {
      low = stir(low ^ words[p]);
      high = stir(high ^ words[p + 1]);
    }
    return stir(low ^ stir(high));
  };
}

function stir(bits: number): number {
  const product = Math.imul(bits, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashesOf(points: PointSet, checkpoint?: Checkpoint): Float64Array {
  const [hashOf, step] = [rowHasher(points), rowsBetweenReports(points.dimensions)];
  const hashes = new Float64Array(points.count);
  for (let i = 0; i < points.count; i++) {
    if (i % step === step - 1) checkpoint?.(i / points.count);
    hashes[i] = hashOf(i);
  }
  return hashes;
}

/** Groups equal rows through a hash table, in linear time however many copies there are. */
function groupEqualRows(points: PointSet, hashes: Float64Array): Grouping {
  const mask = 2 ** Math.ceil(Math.log2(2 * points.count)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const groupOf = new Int32Array(points.count);
  let count = 0;
  for (let i = 0; i < points.count; i++) {
    let slot = hashes[i] & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      if (hashes[slots[slot]] === hashes[i] && distanceBetween(points, slots[slot], i) === 0) break;
    }
    if (slots[slot] < 0) slots[slot] = i;
    groupOf[i] = slots[slot] === i ? count++ : groupOf[slots[slot]];
  }
  return { count, groupOf };
}
