/** Stage 4: one hierarchy of the states, in which the clusters are a level. */
import type { Settings } from '../../../api/options';
import { compose, leadersOf, parentsOf, renumber, type Grouping } from '../../../math/groups';
import { submatrix } from '../../../math/sparse';
import { gather, indicesWhere, sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../transition/lump';
import { networkOf, withoutStates, type Microstates } from '../../../transition/microstates';
import { isolatedSubsets, type Network } from '../../../transition/network';
import { joinedBy, pairsOf } from '../forest';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network/types';
import type { Regions } from '../regions';
import { findClusters } from './clusters';
import { joinLeaves, leavesOf, type TreeJoin } from './fine';
import { joinClusters } from './wide';

export interface Tree {
  /** The states that are no outliers, and the process among them. */
  states: Microstates;
  network: Network;
  /** Most often the cells. */
  leaves: Grouping;
  leafNetwork: Network;
  /** From fine to coarse. Leaving out the last m − 1 gives m clusters. */
  joins: TreeJoin[];
  /** The number of clusters that the data shows, and of isolated subsets. */
  found: number;
  subsets: number;
}

/** Finds the clusters, then how each would divide further, and then how they would join. */
export function buildTree(
  groups: Groups,
  whole: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
): Tree {
  const found = findClusters(groups, whole, regions, settings);
  const { groupOf: clusterOf } = found.clusters;
  const kept = indicesWhere(clusterOf.length, (i) => clusterOf[i] >= 0);
  const outliers = indicesWhere(clusterOf.length, (i) => clusterOf[i] < 0);
  const states = outliers.length > 0 ? withoutStates(found.states, outliers) : found.states;
  const network = networkOf(states);
  const [cells, clusters] = [found.cells, found.clusters].map(({ count, groupOf }) =>
    renumber(compose(kept, groupOf), count),
  );

  const leaves = leavesOf(states, cells, clusters, settings);
  const leafNetwork = lumpNetwork(network, leaves);
  const ofLeaves = {
    network: leafNetwork,
    masses: sumByGroup(gather(whole.masses, kept), leaves.groupOf, leaves.count),
    regionOf: compose(compose(leadersOf(leaves), kept), regions.regions.groupOf),
    clusters: parentsOf(leaves, clusters),
  };
  const fine = joinLeaves(ofLeaves, found.barriers, found.significances, settings);

  const links = whole.ties ? submatrix(whole.ties, kept) : network.fluxes;
  const wide = joinClusters({ states, links }, clusters, settings);
  const coarse = pairsOf(wide, leadersOf(ofLeaves.clusters)).map((pair, k) => ({
    pair,
    height: wide.joins[k].height,
  }));
  const subsets = isolatedSubsets(lumpFluxes(leafNetwork.fluxes, ofLeaves.clusters)).count;
  return {
    states,
    network,
    leaves,
    leafNetwork,
    joins: [...fine, ...coarse],
    found: clusters.count,
    subsets,
  };
}

/** The cluster of each leaf in C(count). */
export function clustersAt({ leaves, joins }: Tree, count: number): Grouping {
  return joinedBy(
    leaves.count,
    joins.slice(0, leaves.count - count).map(({ pair }) => pair),
  );
}
