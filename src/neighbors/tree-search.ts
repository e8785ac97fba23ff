import type { Checkpoint } from '../api/options';
import { Ball, BALL_DIMENSIONS } from './ball';
import { toSeparation } from './distance';
import { createTable, reachOf } from './table';
import type { Tree } from './tree';
import { CHECKPOINT_INTERVAL, findNearest, takeRoots } from './tree-query';
import type { NeighborTable } from './types';

/** A ball is meant to hold the width and this many standard deviations of a Poisson count more. */
const SPARE_DEVIATIONS = 1.5;

/** A ball with this many times the points that were meant is a bad guess, not worth finishing. */
const OVERFLOW = 8;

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
  const ball = new Ball(tree, Math.ceil(OVERFLOW * meant));
  // The separation of the previous points' last neighbours, or 0 where there is no guess.
  let reach = 0;
  const tryBall = (leaf: number, i: number) => {
    ball.fill(leaf, i, growth * reach);
    if (ball.size < width) ball.fill(leaf, i, growth * growth * reach);
    return ball.size >= width && ball.size <= ball.capacity;
  };
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    for (let i = starts[leaf]; i < ends[leaf]; i++) {
      if (i % CHECKPOINT_INTERVAL === 0) checkpoint(i / points.count);
      if (reach > 0 && tryBall(leaf, i)) ball.copyNearest(table, order[i]);
      else findNearest(tree, points, i, order[i], table, order[i]);
      if (points.dimensions <= BALL_DIMENSIONS) reach = nextGuess(reach, reachOf(table, order[i]));
    }
  }
  takeRoots(table, points.norm);
  return table;
}

/** A running mean is steadier than the last reach alone. It starts afresh where the density jumps. */
function nextGuess(guess: number, reach: number): number {
  return reach < 4 * guess && guess < 4 * reach ? (3 * guess + reach) / 4 : reach;
}
