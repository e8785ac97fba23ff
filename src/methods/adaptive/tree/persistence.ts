/** Which nodes of the tree of barriers are the clusters. */
import { leadersOf, regroup, type Grouping } from '../../../math/groups';
import { sum, sumByGroup } from '../../../math/vectors';
import { bestCut, heightsOf, ofParents, upward, type Forest } from '../forest';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import { dividedByChance } from './communities';

/**
 * The `clusters` are the cut of the tree with the greatest persistence. They are made of `basins`,
 * the largest parts with no real barrier inside.
 */
export function persistentClusters(forest: Forest, regions: Grouping, network: AdaptiveNetwork) {
  const masses = upward(forest, sumByGroup(network.masses, regions.groupOf, regions.count));
  const [total, heights] = [sum(network.masses), heightsOf(forest)];
  const doubtful = PARAMETERS.birth * barAt(1, forest.leaves);
  // Among chance gaps some barriers clear the bar falsely. The later a part is born, the less a low one earns.
  const floor = doubtful * Math.max(PARAMETERS.negligible, network.roughness);
  const clustersWhere = (isReal: (node: number) => boolean) => {
    const births = heights.map((height, node) => Math.max(floor, isReal(node) ? height : 0));
    const deaths = ofParents(forest, births, PARAMETERS.certain);
    const worthOf = (node: number) =>
      persistence(masses[node] / total, deaths[node] / births[node]);
    return regroup(regions, bestCut(forest, worthOf));
  };
  // Even a random graph has barriers, so a graph's communities have a test of their own.
  const divided = network.ties && clustersWhere(() => true);
  const isChance = network.ties && divided && dividedByChance(network.ties, divided);
  const stateOf = upward(forest, leadersOf(regions), (a) => a);
  const bar = isChance ? doubtful : barFor(forest);
  const ratios = heights.map((height, node) => (isChance?.(stateOf[node]) ? 0 : height / bar));
  const basins = bestCut(forest, (node) => (ratios[node] > 1 ? -1 : 0));
  return {
    clusters: clustersWhere((node) => ratios[node] > 1),
    basins: regroup(regions, basins),
    nearMiss: ratios.reduce((most, ratio) => (ratio > 1 ? most : Math.max(most, ratio)), 0),
  };
}

/**
 * What a node is worth as a cluster: its term of the entropy, times the logarithm of its lifetime,
 * the ratio of the heights at which it ends and forms. So a step among the heights counts by the
 * mass that it divides, and a few isolated outliers cannot outweigh the divisions of the rest.
 */
export function persistence(share: number, lifetime: number): number {
  return Math.max(0, -share * Math.log(share)) * Math.log(lifetime);
}

/** The lowest bar that enough barriers clear, as in Benjamini and Hochberg's control of false discoveries. */
function barFor({ leaves, joins }: Forest): number {
  const falling = joins.map(({ height }) => height).sort((a, b) => b - a);
  let cleared = Math.max(1, falling.length);
  while (cleared > 1 && falling[cleared - 1] <= barAt(cleared, leaves)) cleared--;
  return barAt(cleared, leaves);
}

/** The height that chance seldom gives to as many as `cleared` of the borders between some regions. */
function barAt(cleared: number, regions: number): number {
  const { credible, multiplicity } = PARAMETERS;
  return credible + multiplicity * (1 / cleared + Math.log(regions / cleared));
}
