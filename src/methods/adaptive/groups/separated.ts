/** Small groups whose distance from the rest is many times the longest step within them. */
import { checkpointFor, type Settings } from '../../../api/options';
import { compose, leadersOf, type Grouping } from '../../../math/groups';
import { createRandom } from '../../../math/random';
import { gather, indicesWhere, invert, range, sum } from '../../../math/vectors';
import { dimensionsOf } from '../../../neighbors/dimension';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import { bestCut, fromParents, upward, type Cut } from '../forest';
import { farRatio, PARAMETERS } from '../parameters';
import { singleLinkage } from './single-linkage';

/** The states in groups. Most groups are usually single states. */
export interface Separated extends Grouping {
  /** The state that stands for each group, in rising order. */
  leaders: Int32Array;
  separations: Float64Array;
  /** Whether the groups' members are as good as identical, and otherwise whether they hold nearly all the items. */
  kind: 'copies' | 'all' | 'some';
}

/**
 * The near-copies where there are many, and otherwise all the groups, or `null` where there are none.
 * A group's separation is its distance from the rest over the longest step within it.
 */
export function separatedGroups(
  table: NeighborTable,
  states: Microstates,
  settings: Settings,
): Separated | null {
  const { tight, identical, unlikely, common, negligible } = PARAMETERS;
  const { forest, counts, separations, isEven } = measuredTree(table, states, settings);
  // A larger group is a cluster however tight it is, and may have parts worth finding.
  const largest = 2 * PARAMETERS.neighborsPerRoot * Math.sqrt(forest.leaves);
  const dimensions = dimensionsOf(table);

  const groupsWhere = (holds: (node: number) => boolean) => {
    // Of groups that nest, the best separated count.
    const cut = bestCut(forest, (node) => {
      if (node < forest.leaves) return 0;
      return counts[node] <= largest && holds(node)
        ? counts[node] * Math.log(separations[node])
        : -1;
    });
    const grouped = indicesWhere(forest.leaves, (i) => counts[cut.nodes[cut.groupOf[i]]] > 1);
    return { cut, share: sum(gather(states.sizes, grouped)) / sum(states.sizes) };
  };
  const surpriseOf = (node: number) => surprise(counts[node], separations[node] ** dimensions);
  const isTight = (node: number) => separations[node] > tight;
  // The later stages find any group that fills a neighbourhood, or much of small data, unless it is copies.
  const small = Math.min(table.width, Math.sqrt(sum(states.sizes)));
  const isApart = (node: number) =>
    counts[node] <= small && separations[node] > Math.sqrt(farRatio(dimensions));

  const copies = groupsWhere((node) => separations[node] > identical);
  if (copies.share > negligible) return withLeaders(copies.cut, table, separations, 'copies');
  // Groups vouch for each other: fully where they hold nearly all the items, and partly where they are common.
  const all = groupsWhere((node) => isTight(node) || isApart(node));
  if (all.share > 1 - negligible) return withLeaders(all.cut, table, separations, 'all');
  const likely = groupsWhere(
    (node) => isTight(node) || (isApart(node) && surpriseOf(node) > unlikely),
  );
  if (likely.share > common) return withLeaders(likely.cut, table, separations, 'some');
  // A rare one must be twice as unlikely, wherever it might arise. On a lattice, where its steps are
  // even, chance can leave a gap of two.
  const { cut, share } = groupsWhere(
    (node) =>
      (isTight(node) || isApart(node)) &&
      !(isEven(node) && separations[node] <= 2) &&
      surpriseOf(node) > 2 * unlikely + Math.log(forest.leaves),
  );
  return share > 0 ? withLeaders(cut, table, separations, 'some') : null;
}

/**
 * −log of the chance that `count` random points have a void around them of this many times the volume
 * of their longest step. Either they are packed that much too closely, or the void is that much too
 * empty, where the longest of their steps spans about log(count) points' worth of room.
 */
function surprise(count: number, volume: number): number {
  return Math.min((count - 1) * Math.log(volume), volume * Math.log(count));
}

/** The single-linkage tree, with each node's number of states, its separation, and whether its steps are equal. */
function measuredTree(table: NeighborTable, states: Microstates, settings: Settings) {
  const checkpoint = checkpointFor(settings, 'neighbors');
  const forest = singleLinkage(table, checkpoint);
  const { leaves } = forest;
  const inner = upward(forest, new Float64Array(leaves), (_a, _b, join) => join.distance);
  const shortest = upward(forest, new Float64Array(leaves).fill(Infinity), (a, b, join) =>
    Math.min(a, b, join.distance),
  );
  const outer = fromParents(forest, Infinity, (parent) => inner[parent]);

  // No row of a root leads out of it, so a search among the roots must tell how far apart they are.
  const memberOf = upward(forest, range(leaves), (a, b) => (isMoreCentral(table, a, b) ? a : b));
  const roots = indicesWhere(outer.length, (node) => outer[node] === Infinity).sort(
    (a, b) => memberOf[a] - memberOf[b],
  );
  if (roots.length > 1) {
    const members = sourceOf(states).select(roots.map((root) => memberOf[root]));
    const { distances } = members.nearest(1, createRandom(settings.seed), checkpoint);
    roots.forEach((root, k) => (outer[root] = distances[k]));
  }
  return {
    forest,
    counts: upward(forest, new Float64Array(leaves).fill(1)),
    isEven: (node: number) => inner[node] < (1 + PARAMETERS.negligible) * shortest[node],
    separations: outer.map((distance, node) => (distance < Infinity ? distance / inner[node] : 0)),
  };
}

/** Choosing members by this makes the order of the items irrelevant. */
function isMoreCentral(table: NeighborTable, i: number, j: number): boolean {
  return reachOf(table, i) < reachOf(table, j);
}

function withLeaders(
  cut: Cut,
  table: NeighborTable,
  ofNodes: Float64Array,
  kind: Separated['kind'],
): Separated {
  const { count, groupOf, nodes } = cut;
  const centers = leadersOf(cut);
  groupOf.forEach((group, i) => isMoreCentral(table, i, centers[group]) && (centers[group] = i));
  const leaders = centers.slice().sort();
  const placeOf = compose(centers, invert(leaders, groupOf.length));
  const separations = new Float64Array(count);
  nodes.forEach(
    (node, group) =>
      (separations[placeOf[group]] = node < groupOf.length ? Infinity : ofNodes[node]),
  );
  return { count, groupOf: compose(groupOf, placeOf), leaders, separations, kind };
}
