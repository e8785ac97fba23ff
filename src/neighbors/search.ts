import type { Checkpoint } from '../api/options';
import { Sorter } from '../math/order';
import type { Random } from '../math/random';
import type { PairVisitor } from '../math/sparse';
import { areMostlyWithin, pairsAmongAll } from './all-pairs';
import { descentCost, exhaustiveCost, scanCost, treeNeighborsCost, treePairsCost } from './cost';
import { queryDirectly } from './direct';
import { pairsOnLattice, queryLattice } from './lattice-scan';
import { searchLattice } from './lattice-search';
import { buildTree } from './tree';
import { pairsInTree, queryTree } from './tree-query';
import { searchTree } from './tree-search';
import type { NeighborTable, PointRows, PointSet, Shape } from './types';
import { searchWide } from './wide-search';

export { distanceBetween } from './distance';

/** Up to this many dimensions the tree always wins. */
const ALWAYS_TREE_DIMENSIONS = 3;

/** Beyond this many dimensions the tree wins too seldom to repay building and trying it. */
const MAX_TREE_DIMENSIONS = 24;

/** The tree searches this many points in less time than a kernel takes to set up. */
const FEW_POINTS = 64;

/** Building a tree or a lattice costs about as much as comparing this many queries with all. */
const FEW_QUERIES = 8;

/** An exact search is preferred until it costs this many times the approximate one. */
const PRICE_OF_EXACTNESS = 1.5;

/** In a list this short every neighbour matters, and the descent is no quicker for it. */
const SHORT_LIST = 4;

/** `PRICE_OF_EXACTNESS` for such a list. */
const PRICE_FOR_SHORT_LISTS = 5;

/** Up to this many points always get an exact search, which takes a second or two. */
const ALWAYS_EXACT = 8000;

/** From this many dimensions on, true distances and a copy of the points cost as much as the search. */
const WIDE_DIMENSIONS = 128;

/**
 * Each point's `width` nearest other points, by whichever search is expected to be quickest. The
 * table is exact up to at least 8,000 points, and at any size in up to three dimensions. Otherwise
 * it may miss some neighbours, but the distances that it lists are always the true ones.
 */
export function nearestNeighbors(
  points: PointSet,
  width: number,
  random: Random,
  checkpoint: Checkpoint,
): NeighborTable {
  if (suitsTree(points)) return searchTree(buildTree(points), width, checkpoint);
  const price = width <= SHORT_LIST ? PRICE_FOR_SHORT_LISTS : PRICE_OF_EXACTNESS;
  if (points.dimensions <= MAX_TREE_DIMENSIONS) {
    const tree = buildTree(points);
    if (
      treeNeighborsCost(tree, width) < Math.min(exhaustiveCost(points), price * descentCost(points))
    ) {
      return searchTree(tree, width, checkpoint);
    }
  }
  return searchLattice(points, searchFor(width, isExhaustive(points, price), random, checkpoint));
}

/** Whether `nearestAmongWide` suits some points. A short list needs the care of the other search. */
export function isWide(shape: Shape, width = Infinity): boolean {
  return shape.dimensions >= WIDE_DIMENSIONS && width > SHORT_LIST && !isExhaustive(shape);
}

/** `nearestNeighbors` for many Euclidean points of many dimensions. Long distances are right to about four digits. */
export function nearestAmongWide(
  points: PointRows,
  width: number,
  random: Random,
  checkpoint: Checkpoint,
): NeighborTable {
  return searchWide(points, searchFor(width, false, random, checkpoint));
}

function searchFor(width: number, exhaustive: boolean, random: Random, checkpoint: Checkpoint) {
  const searchRegion = (region: PointSet, report: Checkpoint) =>
    nearestNeighbors(region, width, random, report);
  return { width, exhaustive, random, checkpoint, searchRegion };
}

/** Each query's `width` nearest points, exactly. */
export function nearestToQueries(
  points: PointSet,
  queries: PointSet,
  width: number,
): NeighborTable {
  if (queries.count <= FEW_QUERIES) return queryDirectly(points, queries, width);
  if (suitsTree(points)) return queryTree(buildTree(points), queries, width);
  if (points.dimensions <= MAX_TREE_DIMENSIONS) {
    const tree = buildTree(points);
    if (treeNeighborsCost(tree, width) < scanCost(points)) return queryTree(tree, queries, width);
  }
  return queryLattice(points, queries, width);
}

/** Visits each pair at most `radius` apart once, in no particular order. */
export function forEachPairWithin(
  points: PointSet,
  radius: number,
  visit: PairVisitor,
  checkpoint: Checkpoint,
): void {
  if (suitsTree(points)) return pairsInTree(buildTree(points), radius, visit, checkpoint);
  if (areMostlyWithin(points, radius)) return pairsAmongAll(points, radius, visit, checkpoint);
  if (points.dimensions <= MAX_TREE_DIMENSIONS) {
    const tree = buildTree(points);
    if (treePairsCost(tree, radius) < exhaustiveCost(points)) {
      return pairsInTree(tree, radius, visit, checkpoint);
    }
  }
  pairsOnLattice(points, radius, visit, checkpoint);
}

/**
 * The order in which to store the points: place p holds point `order[p]`. In few dimensions it keeps
 * near points together. In many it follows the `hashes` of the points, so that neither the breaking of
 * ties nor what an approximate search misses depends on the order that they came in.
 */
export function storageOrder(points: PointSet, hashes: Float64Array): Int32Array {
  if (points.dimensions <= MAX_TREE_DIMENSIONS) return buildTree(points).order;
  return new Sorter(points.count).risingOrder(hashes);
}

function isExhaustive(points: Shape, price = PRICE_OF_EXACTNESS): boolean {
  return points.count <= ALWAYS_EXACT || exhaustiveCost(points) <= price * descentCost(points);
}

function suitsTree({ count, dimensions }: PointSet): boolean {
  return dimensions <= ALWAYS_TREE_DIMENSIONS || count <= FEW_POINTS;
}
