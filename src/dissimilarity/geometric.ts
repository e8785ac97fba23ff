import { compose, leadersOf } from '../math/groups';
import { gather, invert } from '../math/vectors';
import {
  distanceBetween,
  forEachPairWithin,
  nearestNeighbors,
  storageOrder,
} from '../neighbors/search';
import type { NeighborTable, PointSet } from '../neighbors/types';
import { groupEqualRows, hashesOf } from './copies';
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
    if (rows) {
      stored = selectPoints(stored, rows);
      rows = undefined;
    }
    return stored;
  };
  return {
    size: rows?.length ?? stored.count,
    isSquared: gauge.isSquared ?? false,
    between: (i, j) =>
      gauge.toDissimilarity(distanceBetween(stored, rows ? rows[i] : i, rows ? rows[j] : j)),

    nearest: (width, random, checkpoint) =>
      inUnitsOf(gauge, nearestNeighbors(points(), width, random, checkpoint)),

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
      const copies = groupEqualRows(hashes, (i, j) => distanceBetween(stored, i, j));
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

/** Replaces each distance of a table by the caller's D, in place. */
export function inUnitsOf(gauge: Gauge, table: NeighborTable): NeighborTable {
  const { distances } = table;
  for (let p = 0; p < distances.length; p++) distances[p] = gauge.toDissimilarity(distances[p]);
  return table;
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
  const isPlaced = new Uint8Array(order.length);
  const held = new Float64Array(dimensions);
  for (let first = 0; first < order.length; first++) {
    if (isPlaced[first] || order[first] === first) continue;
    held.set(coordinates.subarray(first * dimensions, (first + 1) * dimensions));
    let p = first;
    while (order[p] !== first) {
      coordinates.copyWithin(p * dimensions, order[p] * dimensions, (order[p] + 1) * dimensions);
      p = order[p];
      isPlaced[p] = 1;
    }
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
