/** Stage 4: one hierarchy of the states, in which the clusters are a level. */
import type { Settings } from '../../../api/options';
import { intersection, parentsOf, regroup, type Grouping } from '../../../math/groups';
import { sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../transition/lump';
import type { Microstates } from '../../../transition/microstates';
import { isolatedSubsets, type Network } from '../../../transition/network';
import { graft, rootsOf, type Forest } from '../forest';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network';
import type { Regions } from '../regions';
import { findClusters } from './clusters';
import { joinClusters } from './coarse';
import { joinLeaves, leavesOf } from './fine';

export interface Tree {
  states: Microstates;
  network: Network;
  /** Most often the cells. An outlier is in leaf −1. */
  leaves: Grouping;
  leafNetwork: Network;
  /** The joins of the leaves, from fine to coarse. Undoing the last m − 1 gives m clusters. */
  forest: Forest;
  /** The number of isolated subsets, of the clusters that the data shows, and of parts with barriers between them. */
  subsets: number;
  found: number;
  acceptable: number;
  /** The highest barrier that is taken for chance, as a share of the bar. */
  nearMiss: number;
}

/** Finds the clusters, then how each would divide further, and then how they would join. */
export function buildTree(
  groups: Groups,
  whole: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
): Tree {
  const found = findClusters(groups, whole, regions, settings);
  const { states, network, nearMiss } = found;
  const leaves = leavesOf(found, regions.cells, found.clusters, settings);
  const leafNetwork = lumpNetwork(network, leaves);
  const masses = sumByGroup(whole.masses, leaves.groupOf, leaves.count);
  const clusters = parentsOf(leaves, found.clusters);
  const basins = intersection(parentsOf(leaves, found.basins), clusters);
  const fine = joinLeaves(leafNetwork, masses, [basins, clusters], settings);
  return {
    states,
    network,
    leaves,
    leafNetwork,
    forest: graft(fine, joinClusters(found, regroup(leaves, rootsOf(fine)), settings)),
    subsets: isolatedSubsets(lumpFluxes(leafNetwork.fluxes, clusters)).count,
    found: clusters.count,
    acceptable: basins.count,
    nearMiss,
  };
}
