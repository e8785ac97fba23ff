import { compose, leadersOf, type Grouping } from '../math/groups';
import { invert } from '../math/vectors';
import {
  distanceBetween,
  forEachPairWithin,
  nearestNeighbors,
  spatialOrder,
} from '../neighbors/search';
import type { PointSet } from '../neighbors/types';
import { unround } from './rounding';
import type { Dissimilarities } from './types';

/** A rising map from distances between stored points to the caller's D, and its inverse. */
export interface Gauge {
  toDissimilarity(distance: number): number;
  toDistance(dissimilarity: number): number;
}

/** Dissimilarities that are computed from points as they are needed. */
export function geometric(points: PointSet, gauge: Gauge): Dissimilarities {
  return {
    size: points.count,
    between: (i, j) => gauge.toDissimilarity(distanceBetween(points, i, j)),

    nearest(width, random, checkpoint) {
      const table = nearestNeighbors(points, width, random, checkpoint);
      const { distances } = table;
      for (let p = 0; p < distances.length; p++) distances[p] = gauge.toDissimilarity(distances[p]);
      return table;
    },

    forEachPairWithin(radius, visit, checkpoint) {
      forEachPairWithin(
        points,
        gauge.toDistance(radius),
        (i, j, distance) => visit(i, j, gauge.toDissimilarity(distance)),
        checkpoint,
      );
    },

    select: (items) => geometric(selectPoints(points, items), gauge),

    unrounded(spacing, random) {
      const spread = unround(points, gauge.toDistance(spacing), random);
      return spread && geometric(spread, gauge);
    },

    mergeCopies() {
      const copies = groupEqualRows(points);
      const distinct = selectPoints(points, leadersOf(copies));
      // Every later pass over the graph runs faster where neighbours are close in memory.
      const order = spatialOrder(distinct);
      return {
        distinct: geometric(selectPoints(distinct, order), gauge),
        placeOf: compose(copies.groupOf, invert(order, order.length)),
      };
    },
  };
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
    let hash = 0;
    for (let p = 2 * dimensions * i; p < 2 * dimensions * (i + 1); p++) {
      hash = Math.imul(hash ^ words[p], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  };
}

/** Groups equal rows through a hash table, in linear time however many copies there are. */
function groupEqualRows(points: PointSet): Grouping {
  const hashOf = rowHasher(points);
  const mask = 2 ** Math.ceil(Math.log2(2 * points.count)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const groupOf = new Int32Array(points.count);
  let count = 0;
  for (let i = 0; i < points.count; i++) {
    let slot = hashOf(i) & mask;
    while (slots[slot] >= 0 && distanceBetween(points, slots[slot], i) > 0)
      slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = i;
    groupOf[i] = slots[slot] === i ? count++ : groupOf[slots[slot]];
  }
  return { count, groupOf };
}
