/** Which nodes of the tree of barriers are the clusters. */
import { leadersOf, regroup, type Grouping } from '../../../math/groups';
import { sum, sumByGroup } from '../../../math/vectors';
import { bestCut, fromParents, upward, type Forest } from '../forest';
import type { AdaptiveNetwork } from '../network/types';
import { PARAMETERS } from '../parameters';
import { dividedByChance } from './communities';
import type { BarrierJoin } from './merge';

/**
 * The cluster of each state, by the cut of the tree with the greatest persistence. For each join,
 * `significances` has the highest barrier inside it over the bar, so it is above 1 where that is real.
 */
export function persistentClusters(
  forest: Forest<BarrierJoin>,
  regions: Grouping,
  network: AdaptiveNetwork,
) {
  const masses = upward(forest, sumByGroup(network.masses, regions.groupOf, regions.count));
  const total = sum(network.masses);
  const heights = heightsOf(forest);
  const floor = PARAMETERS.birth * barAt(1, forest.leaves);
  const clustersWhere = (hasRealBarrier: (node: number) => boolean) => {
    const births = heights.map((height, node) =>
      Math.max(floor, hasRealBarrier(node) ? height : 0),
    );
    const deaths = fromParents(forest, PARAMETERS.certain, (parent) => births[parent]);
    return regroup(
      regions,
      bestCut(forest, (node) => persistence(masses[node] / total, births[node], deaths[node])),
    );
  };
  // Even a random graph has barriers, so a graph's communities have a test of their own.
  const isChance =
    network.ties &&
    dividedByChance(
      network.ties,
      clustersWhere(() => true),
    );
  const stateOfNode = upward(forest, leadersOf(regions), (a) => a);
  const bar = isChance ? floor : barFor(forest);
  const significances = heights.map((height, node) =>
    isChance?.(stateOfNode[node]) ? 0 : height / bar,
  );
  return {
    clusters: clustersWhere((node) => significances[node] > 1),
    significances: significances.subarray(forest.leaves),
  };
}

/** The highest barrier inside each node. */
function heightsOf(forest: Forest<BarrierJoin>): Float64Array {
  return upward(forest, new Float64Array(forest.leaves), (a, b, { barrier }) =>
    Math.max(a, b, barrier),
  );
}

/**
 * What a node is worth as a cluster: its term of the entropy, times its lifetime from the height at
 * which it forms to that at which it is joined to another. So a step among the heights counts by the
 * mass that it divides, and a few isolated crumbs cannot outweigh the divisions of the rest.
 */
export function persistence(share: number, birth: number, death: number): number {
  return Math.max(0, -share * Math.log(share)) * Math.log(death / birth);
}

/** The lowest bar that enough barriers clear, as in Benjamini and Hochberg's control of false discoveries. */
function barFor({ leaves, joins }: Forest<BarrierJoin>): number {
  const falling = joins.map(({ barrier }) => barrier).sort((a, b) => b - a);
  let cleared = Math.max(1, falling.length);
  while (cleared > 1 && falling[cleared - 1] <= barAt(cleared, leaves)) cleared--;
  return barAt(cleared, leaves);
}

/** The height that chance seldom gives to as many as `cleared` of the borders between some regions. */
function barAt(cleared: number, regions: number): number {
  return (
    PARAMETERS.credible + PARAMETERS.multiplicity * (1 / cleared + Math.log(regions / cleared))
  );
}
