import type { Checkpoint } from '../api/options.js';
import { separation, toSeparation } from './distance.js';
import { createTable, reachOf } from './table.js';
import { gapToBox, type Tree } from './tree.js';
import { CHECKPOINT_INTERVAL, findNearest, takeRoots } from './tree-query.js';
import type { NeighborTable } from './types.js';

/** The points found inside a ball, by their place in the tree, and room to sort them. */
interface Ball {
  /** The separation that the points are under; 0 where there is no guess. */
  bound: number;
  size: number;
  /** Collecting stops once the size passes this. */
  capacity: number;
  places: Int32Array;
  separations: Float64Array;
  bucketStarts: Int32Array;
  sortedPlaces: Int32Array;
  sortedSeparations: Float64Array;
}

/** A ball is meant to hold the width and this many standard deviations of a Poisson count more. */
const SPARE_DEVIATIONS = 2;

/** A ball with this many times the points that were meant is a bad guess, not worth finishing. */
const OVERFLOW = 8;

/** In more dimensions one point's reach says too little about the next one's. */
const MAX_BALL_DIMENSIONS = 3;

/** Enough buckets that few of a ball's points share one. */
const BUCKETS = 64;

/**
 * Each point's nearest other points, exactly.
 *
 * The usual search spends most of its time keeping its best points in order, on branches that no
 * processor can predict. But the previous point in tree order tells roughly how far the neighbours
 * reach. So collect a slightly larger ball, and sort it once. Only where the ball holds too few
 * points or far too many does the usual search take over.
 */
export function searchTree(tree: Tree, width: number, checkpoint: Checkpoint): NeighborTable {
  const { points, order, firstLeaf, starts, ends } = tree;
  const table = createTable(points.count, width);
  const meant = width + SPARE_DEVIATIONS * Math.sqrt(width);
  const growth = toSeparation(points.norm, (meant / width) ** (1 / points.dimensions));
  const ball = createBall(Math.ceil(OVERFLOW * meant), Math.ceil(points.count / firstLeaf));
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    for (let i = starts[leaf]; i < ends[leaf]; i++) {
      if (i % CHECKPOINT_INTERVAL === 0) checkpoint(i / points.count);
      collectAround(tree, leaf, i, growth, ball);
      if (ball.size < width) collectAround(tree, leaf, i, growth * growth, ball);
      if (ball.size < width || ball.size > ball.capacity) {
        findNearest(tree, points, i, order[i], table, order[i]);
      } else {
        sortBall(ball);
        copyNearest(ball, order, table, order[i]);
      }
      if (points.dimensions <= MAX_BALL_DIMENSIONS) ball.bound = reachOf(table, order[i]);
    }
  }
  takeRoots(table, points.norm);
  return table;
}

function createBall(capacity: number, leafSize: number): Ball {
  return {
    bound: 0,
    size: 0,
    capacity,
    places: new Int32Array(capacity + leafSize),
    separations: new Float64Array(capacity + leafSize),
    bucketStarts: new Int32Array(BUCKETS + 1),
    sortedPlaces: new Int32Array(capacity),
    sortedSeparations: new Float64Array(capacity),
  };
}

/** Grows the ball and fills it around point i: from its leaf, then from each ancestor's sibling. */
function collectAround(tree: Tree, leaf: number, i: number, growth: number, ball: Ball): void {
  ball.bound *= growth;
  ball.size = 0;
  if (ball.bound === 0) return;
  collect(tree, leaf, i, ball);
  for (let node = leaf; node > 1; node >>= 1) {
    if (gapToBox(tree, node ^ 1, tree.points, i) < ball.bound) collect(tree, node ^ 1, i, ball);
  }
}

function collect(tree: Tree, node: number, i: number, ball: Ball): void {
  const { points } = tree;
  const { bound, places, separations } = ball;
  if (ball.size > ball.capacity) return;
  if (node < tree.firstLeaf) {
    if (gapToBox(tree, 2 * node, points, i) < bound) collect(tree, 2 * node, i, ball);
    if (gapToBox(tree, 2 * node + 1, points, i) < bound) collect(tree, 2 * node + 1, i, ball);
    return;
  }
  let { size } = ball;
  for (let j = tree.starts[node], end = tree.ends[node]; j < end; j++) {
    // Every point is written and only those inside are kept, which takes no branch.
    const value = separation(points, i, points, j);
    places[size] = j;
    separations[size] = value;
    size += +(value < bound) & +(j !== i);
  }
  ball.size = size;
}

/** A bucket sort, with insertion to order the points within a bucket. */
function sortBall(ball: Ball): void {
  const { size, bound, places, separations, bucketStarts, sortedPlaces, sortedSeparations } = ball;
  for (let bucket = 0; bucket <= BUCKETS; bucket++) bucketStarts[bucket] = 0;
  for (let at = 0; at < size; at++) bucketStarts[((separations[at] / bound) * BUCKETS) | 0]++;
  for (let bucket = 1; bucket <= BUCKETS; bucket++)
    bucketStarts[bucket] += bucketStarts[bucket - 1];
  for (let at = 0; at < size; at++) {
    const to = --bucketStarts[((separations[at] / bound) * BUCKETS) | 0];
    sortedPlaces[to] = places[at];
    sortedSeparations[to] = separations[at];
  }
  for (let at = 1; at < size; at++) {
    const place = sortedPlaces[at];
    const value = sortedSeparations[at];
    let to = at;
    for (; to > 0 && sortedSeparations[to - 1] > value; to--) {
      sortedPlaces[to] = sortedPlaces[to - 1];
      sortedSeparations[to] = sortedSeparations[to - 1];
    }
    sortedPlaces[to] = place;
    sortedSeparations[to] = value;
  }
}

function copyNearest(ball: Ball, order: Int32Array, table: NeighborTable, row: number): void {
  const { width, indices, distances } = table;
  for (let at = 0; at < width; at++) {
    indices[row * width + at] = order[ball.sortedPlaces[at]];
    distances[row * width + at] = ball.sortedSeparations[at];
  }
}
