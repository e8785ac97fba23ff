import { selectPoints } from '../dissimilarity/geometric';
import { readGeometry, unitOf } from '../input/metric';
import { rowOf, type Measurements } from '../input/points';
import { DissimilarityCheck, SINGLE_ROUNDING } from '../input/rounding';
import { range, scale } from '../math/vectors';
import { nearestToQueries } from '../neighbors/search';
import { createTable, offer } from '../neighbors/table';
import { buildTree } from '../neighbors/tree';
import { queryTree } from '../neighbors/tree-query';
import type { NeighborTable, PointSet } from '../neighbors/types';
import type { MetricFunction } from './types';
import { SEARCH_WIDTH } from './vote';

/** Up to this many dimensions a tree finds neighbours in logarithmic time, and is worth keeping. */
export const TREE_DIMENSIONS = 3;

/** A coordinate this many times the largest fitted one is out of reach, and its square is finite. */
const FARTHEST = 1e100;

/** Fitted measurements under a metric, ready for new ones to be placed among them. */
export interface Space {
  fitted: PointSet;
  /** Rewrites new measurements, in place, as the fitted ones were rewritten. */
  embed(data: Measurements): PointSet;
  /** A search for the nearest of these fitted items. Its distances are the caller's D. */
  searchAmong(anchors: Int32Array): (queries: PointSet) => NeighborTable;
}

/** The space of these measurements, which it takes over. */
export function createSpace(data: Measurements, metric: unknown): Space {
  return typeof metric === 'function'
    ? functionSpace(data, metric as MetricFunction)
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
  return {
    fitted,
    embed: (rows) => rescale(embed(rows, 'items')),
    searchAmong(anchors) {
      const points = selectPoints(fitted, anchors);
      const tree = points.dimensions <= TREE_DIMENSIONS && buildTree(points);
      return (queries) => {
        const table = tree
          ? queryTree(tree, queries, SEARCH_WIDTH)
          : nearestToQueries(points, queries, SEARCH_WIDTH);
        scale(table.distances, unit);
        return gauge ? { ...table, distances: table.distances.map(gauge.toDissimilarity) } : table;
      };
    },
  };
}

function functionSpace(data: Measurements, metric: MetricFunction): Space {
  const embed = (rows: Measurements) => withoutNegativeZeros(rows, 'euclidean');
  return {
    fitted: embed(data),
    embed,
    searchAmong(anchors) {
      // The function gets copies, so it cannot alter the caller's rows.
      const rows = Array.from(anchors, (item) => Array.from(rowOf(data, item)));
      return (queries) => {
        const table = createTable(queries.count, SEARCH_WIDTH);
        const check = new DissimilarityCheck(
          (i, j) => `The metric of item ${i} and fitted item ${j}`,
        );
        let largest = 0;
        for (const i of range(queries.count)) {
          const query = Array.from(rowOf(queries, i));
          rows.forEach((row, place) => {
            const dissimilarity = check.read(metric(query, row), i, anchors[place]);
            if (dissimilarity < Infinity) largest = Math.max(largest, dissimilarity);
            offer(table, i, place, dissimilarity);
          });
        }
        check.finish(() => SINGLE_ROUNDING * largest);
        return table;
      };
    },
  };
}

/** Adding 0 turns −0 into 0, so that equal rows have equal bits. */
function withoutNegativeZeros(rows: Measurements, norm: PointSet['norm']): PointSet {
  for (let p = 0; p < rows.coordinates.length; p++) rows.coordinates[p] += 0;
  return { ...rows, norm };
}
