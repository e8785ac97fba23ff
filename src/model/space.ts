import { selectPoints } from '../dissimilarity/geometric';
import { readGeometry, unitOf } from '../input/metric';
import { rowOf, type Measurements } from '../input/points';
import { DissimilarityCheck } from '../input/rounding';
import { range, scale } from '../math/vectors';
import { nearestToQueries } from '../neighbors/search';
import { createTable, offer } from '../neighbors/table';
import { buildTree } from '../neighbors/tree';
import { queryTree } from '../neighbors/tree-query';
import type { NeighborTable, PointSet } from '../neighbors/types';
import { leaveOut } from './novelty';
import type { ItemMetric } from './types';
import { SEARCH_WIDTH } from './vote';

/** Up to this many dimensions a tree finds neighbours in logarithmic time, and is worth keeping. */
export const TREE_DIMENSIONS = 3;

/** New coordinates are capped at this many times the largest fitted one. That is out of any reach, but its square is finite. */
const FARTHEST = 1e100;

/** Fitted measurements under a metric, ready for new ones to be placed among them. */
export interface Space {
  fitted: PointSet;
  /** Rewrites new measurements, which it takes over, as the fitted ones were rewritten. */
  embed(data: Measurements): PointSet;
  /** A search for the nearest of these fitted items. Its distances are the caller's D. */
  searchAmong(anchors: Int32Array, width?: number): (queries: PointSet) => NeighborTable;
  /** The nearest others of each of these fitted items, among themselves. */
  othersAmong(items: Int32Array): NeighborTable;
}

/** The space of these measurements, which it takes over. */
export function createSpace(data: Measurements, metric: unknown): Space {
  return typeof metric === 'function'
    ? functionSpace(data, metric as ItemMetric)
    : normedSpace(data, metric);
}

function normedSpace(data: Measurements, metric: unknown): Space {
  const { norm, embed, gauge } = readGeometry(metric, data.dimensions);
  const moved = embed(data, 'points');
  const unit = unitOf(moved.coordinates);
  const rescale = (rows: Measurements) => {
    const { coordinates } = rows;
    for (let p = 0; p < coordinates.length; p++) {
      const value = coordinates[p] / unit;
      coordinates[p] = Math.abs(value) < FARTHEST ? value : FARTHEST;
    }
    return withoutNegativeZeros(rows, norm);
  };
  const fitted = rescale(moved);
  const space: Space = {
    fitted,
    othersAmong(items) {
      const search = space.searchAmong(items, SEARCH_WIDTH + 1);
      return leaveOut(search(selectPoints(fitted, items)), range(items.length));
    },
    embed: (rows) => rescale(embed(rows, 'items')),
    searchAmong(anchors, width = SEARCH_WIDTH) {
      const points = selectPoints(fitted, anchors);
      const tree = points.dimensions <= TREE_DIMENSIONS ? buildTree(points) : null;
      return (queries) => {
        const table = tree
          ? queryTree(tree, queries, width)
          : nearestToQueries(points, queries, width);
        scale(table.distances, unit);
        return gauge ? { ...table, distances: table.distances.map(gauge.toDissimilarity) } : table;
      };
    },
  };
  return space;
}

function functionSpace(data: Measurements, metric: ItemMetric): Space {
  const embed = (rows: Measurements) => withoutNegativeZeros(rows, 'euclidean');
  return {
    fitted: embed(data),
    embed,
    othersAmong: (items) => othersByMetric(metric, copiesOf(data, items), items),
    searchAmong(anchors, width) {
      const search = searchByMetric(metric, copiesOf(data, anchors), anchors, width);
      return (queries) => search(copiesOf(queries, range(queries.count)));
    },
  };
}

/** A metric function gets copies, so it cannot alter the rows. */
function copiesOf(data: Measurements, items: Int32Array): number[][] {
  return Array.from(items, (item) => Array.from(rowOf(data, item)));
}

/** A search that compares each query with every one of `values`, which are the fitted `anchors`. */
export function searchByMetric(
  metric: ItemMetric,
  values: unknown[],
  anchors: Int32Array,
  width = SEARCH_WIDTH,
) {
  return (queries: ArrayLike<unknown>): NeighborTable => {
    const table = createTable(queries.length, width);
    const check = new DissimilarityCheck((i, j) => `The metric of item ${i} and fitted item ${j}`);
    for (let i = 0; i < queries.length; i++) {
      for (let place = 0; place < values.length; place++) {
        const dissimilarity = check.read(metric(queries[i], values[place]), i, anchors[place]);
        offer(table, i, place, dissimilarity);
      }
    }
    check.finish();
    return table;
  };
}

/** The nearest others of each of `values`. As in a fit, none is compared with itself. */
export function othersByMetric(metric: ItemMetric, values: unknown[], items: Int32Array) {
  const table = createTable(values.length, SEARCH_WIDTH);
  const check = new DissimilarityCheck((i, j) => `The metric of fitted items ${i} and ${j}`);
  for (let i = 0; i < values.length; i++) {
    for (let j = i + 1; j < values.length; j++) {
      const dissimilarity = check.read(metric(values[i], values[j]), items[i], items[j]);
      offer(table, i, j, dissimilarity);
      offer(table, j, i, dissimilarity);
    }
  }
  check.finish();
  return table;
}

/** Adding 0 turns −0 into 0, so that equal rows have equal bits. */
function withoutNegativeZeros(rows: Measurements, norm: PointSet['norm']): PointSet {
  for (let p = 0; p < rows.coordinates.length; p++) rows.coordinates[p] += 0;
  return { ...rows, norm };
}
