import type { Checkpoint } from '../api/options';
import type { PairVisitor } from '../math/sparse';
import { separation, toDistance } from './distance';
import { createTable, offer, reachOf } from './table';
import { gapToBox, type Tree } from './tree';
import type { NeighborTable, PointSet } from './types';

/** Points between checkpoints: about a thousandth of a second's work. */
export const CHECKPOINT_INTERVAL = 256;

/**
 * Fills a row with the separations of the points nearest to a query, leaving out the point whose
 * index is `excluded`. Returns the number of points and boxes that it examined.
 */
export function findNearest(
  tree: Tree,
  queries: PointSet,
  query: number,
  excluded: number,
  table: NeighborTable,
  row: number,
): number {
  const { points, order, firstLeaf, starts, ends } = tree;
  const descend = (node: number): number => {
    if (node >= firstLeaf) {
      for (let j = starts[node]; j < ends[node]; j++) {
        if (order[j] !== excluded)
          offer(table, row, order[j], separation(queries, query, points, j));
      }
      return ends[node] - starts[node];
    }
    const left = gapToBox(tree, 2 * node, queries, query);
    const right = gapToBox(tree, 2 * node + 1, queries, query);
    const nearer = right < left ? 2 * node + 1 : 2 * node;
    let examined = 2;
    if (Math.min(left, right) < reachOf(table, row)) examined += descend(nearer);
    if (Math.max(left, right) < reachOf(table, row)) examined += descend(nearer ^ 1);
    return examined;
  };
  return descend(1);
}

/** Each query's nearest points, exactly. */
export function queryTree(tree: Tree, queries: PointSet, width: number): NeighborTable {
  const table = createTable(queries.count, width);
  for (let query = 0; query < queries.count; query++)
    findNearest(tree, queries, query, -1, table, query);
  takeRoots(table, queries.norm);
  return table;
}

/** Turns a table of separations into one of distances. */
export function takeRoots({ distances }: NeighborTable, norm: PointSet['norm']): void {
  for (let at = 0; at < distances.length; at++) distances[at] = toDistance(norm, distances[at]);
}

/**
 * Visits the points after point i, in tree order, that lie within `radius` of it. Returns the
 * number of points and boxes that it examined.
 */
export function visitLaterWithin(
  tree: Tree,
  i: number,
  radius: number,
  visit: PairVisitor,
): number {
  const { points, order, firstLeaf, starts, ends } = tree;
  const descend = (node: number): number => {
    if (ends[node] <= i + 1) return 0;
    if (toDistance(points.norm, gapToBox(tree, node, points, i)) > radius) return 1;
    if (node < firstLeaf) return 1 + descend(2 * node) + descend(2 * node + 1);
    for (let j = Math.max(i + 1, starts[node]); j < ends[node]; j++) {
      const distance = toDistance(points.norm, separation(points, i, points, j));
      if (distance <= radius) visit(order[i], order[j], distance);
    }
    return ends[node] - starts[node];
  };
  return descend(1);
}

/** Visits each pair at most `radius` apart, once. */
export function pairsInTree(
  tree: Tree,
  radius: number,
  visit: PairVisitor,
  checkpoint: Checkpoint,
): void {
  const { count } = tree.points;
  for (let i = 0; i < count; i++) {
    if (i % CHECKPOINT_INTERVAL === 0) checkpoint(i / count);
    visitLaterWithin(tree, i, radius, visit);
  }
}
