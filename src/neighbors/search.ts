import type { Random } from '../random.js';
import { separation, toDistance } from './distance.js';
import { createTable, offer, reachOf } from './table.js';
import { buildTree, gapToBox, type Tree } from './tree.js';
import type { Checkpoint, NeighborTable, PairVisitor, PointSet } from './types.js';

export { distanceBetween } from './distance.js';

/** Beyond this, boxes rule out too few points to repay the tree. */
const TREE_DIMENSIONS = 12;

/** Each point's `width` nearest other points. */
export function nearestNeighbors(
  points: PointSet,
  width: number,
  _random: Random,
  checkpoint: Checkpoint,
): NeighborTable {
  return search(points, points, width, true, checkpoint);
}

/** Each query's `width` nearest points, exactly. */
export function nearestToQueries(
  points: PointSet,
  queries: PointSet,
  width: number,
): NeighborTable {
  return search(points, queries, width, false, () => undefined);
}

/** Visits each pair at most `radius` apart, once. */
export function forEachPairWithin(
  points: PointSet,
  radius: number,
  visit: PairVisitor,
  checkpoint: Checkpoint,
): void {
  const tree = buildTree(points);
  const descend = (node: number, i: number): void => {
    if (tree.ends[node] <= i + 1) return;
    if (toDistance(points.norm, gapToBox(tree, node, tree.points, i)) > radius) return;
    if (node < tree.firstLeaf) {
      descend(2 * node, i);
      descend(2 * node + 1, i);
      return;
    }
    for (let j = Math.max(i + 1, tree.starts[node]); j < tree.ends[node]; j++) {
      const distance = toDistance(points.norm, separation(tree.points, i, tree.points, j));
      if (distance <= radius) visit(tree.order[i], tree.order[j], distance);
    }
  };
  for (let i = 0; i < points.count; i++) {
    if (i % 256 === 0) checkpoint(i / points.count);
    descend(1, i);
  }
}

/** A permutation that lists near points close together: place p holds point `order[p]`. */
export function spatialOrder(points: PointSet): Int32Array {
  if (points.dimensions <= TREE_DIMENSIONS) return buildTree(points).order;
  return new Int32Array(points.count).map((_, i) => i);
}

function search(
  points: PointSet,
  queries: PointSet,
  width: number,
  skipSelf: boolean,
  checkpoint: Checkpoint,
): NeighborTable {
  const table = createTable(queries.count, width);
  const descend = (tree: Tree, node: number, i: number): void => {
    if (node >= tree.firstLeaf) {
      for (let j = tree.starts[node]; j < tree.ends[node]; j++) {
        if (!skipSelf || tree.order[j] !== i)
          offer(table, i, tree.order[j], separation(queries, i, tree.points, j));
      }
      return;
    }
    const left = gapToBox(tree, 2 * node, queries, i);
    const right = gapToBox(tree, 2 * node + 1, queries, i);
    const nearer = 2 * node + Number(right < left);
    if (Math.min(left, right) < reachOf(table, i)) descend(tree, nearer, i);
    if (Math.max(left, right) < reachOf(table, i)) descend(tree, nearer ^ 1, i);
  };
  const tree = buildTree(points);
  for (let i = 0; i < queries.count; i++) {
    if (i % 256 === 0) checkpoint(i / queries.count);
    descend(tree, 1, i);
  }
  table.distances.forEach(
    (value, place) => (table.distances[place] = toDistance(points.norm, value)),
  );
  return table;
}
