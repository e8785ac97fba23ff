/** Small groups whose separation, their distance from the rest over the longest step within them, is large. */
import { checkpointFor, type Settings } from '../../../api/options';
import { readKnown } from '../../../input/known';
import { compose, type Grouping } from '../../../math/groups';
import { createRandom } from '../../../math/random';
import { gather, indicesWhere, invert, range, sum } from '../../../math/vectors';
import { dimensionsOf } from '../../../neighbors/dimension';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import { bestCut, heightsOf, ofParents, upward, type Forest } from '../forest';
import { farRatio, PARAMETERS } from '../parameters';
import { singleLinkage } from './single-linkage';

/** The states in groups. Most groups are usually single states. */
export interface Separated extends Grouping {
  /** The most central state of each group, in rising order. */
  leaders: Int32Array;
  separations: Float64Array;
}

/** Two searches of one single-linkage tree. Each gives `null` where it finds too little. */
export function separatedGroups(table: NeighborTable, states: Microstates, settings: Settings) {
  const { tight, identical, unlikely, common, negligible } = PARAMETERS;
  const { forest, inner, centers, separations } = measuredTree(table, states, settings);
  const { leaves } = forest;
  const counts = upward(forest, new Float64Array(leaves).fill(1));
  const [sizes, items] = [upward(forest, states.sizes), sum(states.sizes)];
  // A larger group is a cluster however tight it is, and may have parts worth finding.
  const largest = 2 * PARAMETERS.neighborsPerRoot * Math.sqrt(leaves);

  const names = settings.known && namesUpward(forest, states, settings);
  const { maxClusterSize = Infinity, maxDistance = Infinity } = settings;
  const mayBeOne = (node: number) =>
    counts[node] <= largest &&
    sizes[node] <= maxClusterSize &&
    inner[node] <= maxDistance &&
    !Number.isNaN(names?.[node]);

  const dimensions = dimensionsOf(table);
  const isTight = (node: number) => separations[node] > tight;
  // The later stages find any loose group that fills a neighbourhood, or much of small data.
  const small = Math.min(PARAMETERS.neighbors, Math.sqrt(items));
  const gap = Math.sqrt(farRatio(dimensions));
  const apart = indicesWhere(
    counts.length,
    (node) =>
      node >= leaves &&
      (isTight(node) || (counts[node] <= small && separations[node] > gap)) &&
      mayBeOne(node),
  );

  const groupsWhere = (leastShare: number, holds: (node: number) => boolean): Separated | null => {
    const isFew = (groups: Int32Array) => sum(gather(sizes, groups)) <= leastShare * items;
    const held = apart.filter(holds);
    if (isFew(held)) return null;
    // Of groups that nest, the best separated count.
    const worths = new Float64Array(counts.length).fill(-1, leaves);
    for (const node of held) worths[node] = counts[node] * Math.log(separations[node]);
    const { count, groupOf, nodes } = bestCut(forest, (node) => worths[node]);
    if (isFew(nodes.filter((node) => node >= leaves))) return null;
    nodes.sort((a, b) => centers[a] - centers[b]);
    const leaders = nodes.map((node) => centers[node]);
    const placeOf = invert(compose(leaders, groupOf), count);
    return {
      count,
      groupOf: compose(groupOf, placeOf),
      leaders,
      separations: gather(separations, nodes),
    };
  };

  const surpriseOf = (node: number) => surprise(counts[node], separations[node] ** dimensions);
  // On a lattice, where all of a group's steps are equal, chance can leave a gap of two.
  let shortest: Float64Array | undefined;
  const isOnLattice = (node: number) =>
    separations[node] <= 2 &&
    inner[node] < (1 + negligible) * (shortest ??= shortestSteps(forest))[node];
  const rare = 2 * unlikely + Math.log(leaves);
  return {
    nearCopies: () => groupsWhere(negligible, (node) => separations[node] > identical),
    // Groups vouch for each other: fully where they hold nearly all the items, and partly where they
    // are common. A rare one must be twice as unlikely, wherever it might arise.
    smallGroups: () =>
      groupsWhere(1 - negligible, () => true) ??
      groupsWhere(common, (node) => isTight(node) || surpriseOf(node) > unlikely) ??
      groupsWhere(0, (node) => surpriseOf(node) > rare && !isOnLattice(node)),
  };
}

/**
 * −log of the chance that `count` random points have a void around them of this many times the volume
 * of their longest step. Either they are packed that much too closely, or the void is that much too
 * empty, where the longest of their steps spans about log(count) points' worth of room.
 */
function surprise(count: number, volume: number): number {
  return Math.min((count - 1) * Math.log(volume), volume * Math.log(count));
}

/** The name in each node: −1 for none, and NaN for several, which one state could not keep apart. */
function namesUpward(forest: Forest, { stateOf }: Microstates, { known }: Settings): Float64Array {
  const { nameOf } = readKnown(known, stateOf, forest.leaves);
  return upward(forest, nameOf, (a, b) => (a === b || a < 0 || b < 0 ? Math.max(a, b) : NaN));
}

/** The lowest join inside each node. */
function shortestSteps(forest: Forest): Float64Array {
  const unbounded = new Float64Array(forest.leaves).fill(Infinity);
  return upward(forest, unbounded, (a, b, { height }) => Math.min(a, b, height));
}

/** The single-linkage tree, with the separation of each node and its most central state. */
function measuredTree(table: NeighborTable, states: Microstates, settings: Settings) {
  const checkpoint = checkpointFor(settings, 'neighbors');
  const forest = singleLinkage(table, checkpoint);
  const reaches = new Float64Array(forest.leaves).map((_, i) => reachOf(table, i));
  const centers = upward(forest, range(forest.leaves), (i, j) => (reaches[i] < reaches[j] ? i : j));
  const inner = heightsOf(forest);
  const outer = ofParents(forest, inner, Infinity);

  // No row of a root leads out of it, so a search among the roots must tell how far apart they are.
  const roots = indicesWhere(outer.length, (node) => outer[node] === Infinity);
  if (roots.sort((a, b) => centers[a] - centers[b]).length > 1) {
    const members = sourceOf(states).select(roots.map((root) => centers[root]));
    const { distances } = members.nearest(1, createRandom(settings.seed), checkpoint);
    roots.forEach((root, k) => (outer[root] = distances[k]));
  }
  const separations = outer.map((gap, node) =>
    gap < Infinity || node < forest.leaves ? gap / inner[node] : 0,
  );
  return { forest, inner, centers, separations };
}
