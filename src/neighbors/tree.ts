import { select } from './select';
import type { PointSet } from './types';

/**
 * A balanced k-d tree in flat arrays. The root is node 1, the children of node n are 2n and 2n + 1,
 * and the leaves are the nodes from `firstLeaf` on.
 */
export interface Tree {
  /** The points in tree order, in which each node's points are adjacent. */
  points: PointSet;
  /** The caller's index of each point in tree order. */
  order: Int32Array;
  firstLeaf: number;
  /** Node n holds the points from `starts[n]` up to, but without, `ends[n]`. */
  starts: Int32Array;
  ends: Int32Array;
  /** Each node's bounding box, as a least and a greatest value for one axis after another. */
  boxes: Float64Array;
}

/** Scanning this many adjacent points costs about as much as deciding which half to skip. */
const LEAF_SIZE = 16;

/** Halves the points again and again, each time across the longest side of their box. */
export function buildTree(source: PointSet): Tree {
  const { count, dimensions } = source;
  let firstLeaf = 1;
  while (firstLeaf * LEAF_SIZE < count) firstLeaf *= 2;
  const tree: Tree = {
    points: { ...source, coordinates: source.coordinates.slice() },
    order: new Int32Array(count),
    firstLeaf,
    starts: new Int32Array(2 * firstLeaf),
    ends: new Int32Array(2 * firstLeaf),
    boxes: new Float64Array(4 * firstLeaf * dimensions),
  };
  for (let i = 0; i < count; i++) tree.order[i] = i;
  tree.ends[1] = count;
  divide(tree, 1);
  return tree;
}

function divide(tree: Tree, node: number): void {
  const { starts, ends } = tree;
  const axis = fitBox(tree, node);
  if (node >= tree.firstLeaf) return;
  const middle = (starts[node] + ends[node]) >> 1;
  const { coordinates, dimensions } = tree.points;
  select(coordinates, dimensions, axis, tree.order, starts[node], ends[node], middle);
  starts[2 * node] = starts[node];
  ends[2 * node] = middle;
  starts[2 * node + 1] = middle;
  ends[2 * node + 1] = ends[node];
  divide(tree, 2 * node);
  divide(tree, 2 * node + 1);
}

/** Records a node's bounding box and returns the axis of its longest side. */
function fitBox(tree: Tree, node: number): number {
  const { coordinates, dimensions } = tree.points;
  const end = tree.ends[node] * dimensions;
  let longestAxis = 0;
  let longestSide = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = tree.starts[node] * dimensions + axis; at < end; at += dimensions) {
      if (coordinates[at] < least) least = coordinates[at];
      if (coordinates[at] > greatest) greatest = coordinates[at];
    }
    tree.boxes[2 * (node * dimensions + axis)] = least;
    tree.boxes[2 * (node * dimensions + axis) + 1] = greatest;
    if (greatest - least > longestSide) {
      longestSide = greatest - least;
      longestAxis = axis;
    }
  }
  return longestAxis;
}

/** x + |x| is twice the positive part of x, with no branch to mispredict. */
export function gapToInterval(value: number, least: number, greatest: number): number {
  const below = least - value;
  const above = value - greatest;
  return 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
}

/**
 * The separation between a query and a node's box. Rounding is monotonic and the terms are added in
 * the order that `separation` uses, so no point in the box is ever computed to be nearer.
 */
export function gapToBox(tree: Tree, node: number, queries: PointSet, query: number): number {
  const { boxes } = tree;
  const { coordinates, dimensions } = queries;
  const squared = queries.norm === 'euclidean';
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const at = 2 * (node * dimensions + axis);
    const gap = gapToInterval(coordinates[query * dimensions + axis], boxes[at], boxes[at + 1]);
    sum += squared ? gap * gap : gap;
  }
  return sum;
}

/** The separation between two nodes' boxes, which likewise is never above that of their points. */
export function gapBetweenBoxes({ boxes, points }: Tree, a: number, b: number): number {
  const { dimensions } = points;
  let sum = 0;
  for (let p = 2 * a * dimensions, q = 2 * b * dimensions, axis = 0; axis < dimensions; axis++) {
    const below = boxes[p + 2 * axis] - boxes[q + 2 * axis + 1];
    const above = boxes[q + 2 * axis] - boxes[p + 2 * axis + 1];
    const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
    sum += points.norm === 'euclidean' ? gap * gap : gap;
  }
  return sum;
}
