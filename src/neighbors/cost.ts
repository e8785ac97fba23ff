import { createTable } from './table';
import type { Tree } from './tree';
import { findNearest, visitLaterWithin } from './tree-query';
import type { PointSet, Shape } from './types';

// Estimates of each search's time, in nanoseconds a point, fitted to timings on one x64 core. Only
// their ratios matter. They count work and never read a clock or ask whether WebAssembly is there,
// so the same input takes the same path everywhere.

/** Points at which the tree is tried out. Their mean work is accurate to some tens of percent. */
const PROBES = 16;

/** Scoring every pair on the lattice: a fixed part for each point, and a part for each pair. */
export function exhaustiveCost({ count, dimensions }: Shape): number {
  return 5000 + (count / 2) * (0.7 + 0.026 * dimensions);
}

/** Scoring one query against every point on the lattice. */
export function scanCost({ count, dimensions }: PointSet): number {
  return count * (3 + 0.06 * dimensions);
}

/** NN-descent on the lattice. Each point meets the landmarks and their groups, which grow as √N. */
export function descentCost({ count, dimensions }: Shape): number {
  return 20_000 + 0.4 * dimensions * Math.sqrt(count);
}

/** Finding neighbours in the tree, which depends on the dimension that the points really fill. */
export function treeNeighborsCost(tree: Tree, width: number): number {
  const table = createTable(PROBES, width);
  return probe(tree, (i, row) => findNearest(tree, tree.points, i, tree.order[i], table, row));
}

/** Finding close pairs in the tree. */
export function treePairsCost(tree: Tree, radius: number): number {
  return probe(tree, (i) => visitLaterWithin(tree, i, radius, () => undefined));
}

/** The mean cost of a search at evenly spaced points, from the points and boxes that it examines. */
function probe(tree: Tree, examine: (i: number, probe: number) => number): number {
  const { count, dimensions } = tree.points;
  let examined = 0;
  for (let k = 0; k < PROBES; k++) examined += examine(Math.floor(((k + 0.5) * count) / PROBES), k);
  return (examined / PROBES) * (10 + 2 * dimensions);
}
