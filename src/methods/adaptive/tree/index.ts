/** Stage 4: one hierarchy of the states, in which the clusters are a level. */
import { invalidOption, type Settings } from '../../../api/options';
import { readKnown, type Known } from '../../../input/known';
import { intersection, parentsOf, regroup, type Grouping } from '../../../math/groups';
import { indicesWhere, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../network/lump';
import type { Microstates } from '../../../transition/microstates';
import { isolatedSubsets, type Network } from '../../../network/network';
import { graft, postponed, rootsOf, upward, type Forest } from '../forest';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network';
import { sizeLimits } from '../parameters';
import type { Regions } from '../regions';
import { findClusters } from './clusters';
import { joinClusters } from './coarse';
import { joinLeaves, withoutKnots } from './fine';
import { leavesOf } from './leaves';
import { namedClusters } from './names';
import type { Doubts } from './persistence';

export interface Tree {
  states: Microstates;
  network: Network;
  /** The leaf of each state. Leaves are most often cells. An outlier is in leaf −1. */
  leaves: Grouping;
  leafNetwork: Network;
  /** The joins of the leaves, from fine to coarse. Undoing the last m − 1 gives m clusters. */
  forest: Forest;
  /** The number of isolated subsets. */
  subsets: number;
  /** The number of clusters that the data shows. */
  found: number;
  /** The highest count at which every two clusters have a barrier between them. */
  acceptable: number;
  doubts: Doubts;
  known: Known;
}

/** Finds the clusters, then how each would divide further, and then how they would join. */
export function buildTree(
  groups: Groups,
  whole: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
): Tree {
  const known = checkedKnown(groups.states, settings);
  const found = findClusters(groups, whole, regions, settings);
  const { states, network, doubts } = found;
  const named = namedClusters(whole.affinities, regions.cells, found.clusters, known, settings);
  const material = { linked: found, cells: regions.cells, clusters: named, known };
  const { leaves, leafNetwork } = leavesOf(material, settings);

  // Below the clusters, the leaves join into basins, which are the largest parts with no real barrier
  // inside. The basins then join into the clusters.
  const masses = sumByGroup(whole.masses, leaves.groupOf, leaves.count);
  const sizes = sumByGroup(states.sizes, leaves.groupOf, leaves.count);
  const clusters = parentsOf(leaves, named);
  const pieces = intersection(parentsOf(leaves, found.basins), clusters);
  const basins = withoutKnots(pieces, clusters, leafNetwork, sizes, settings);
  const fine = joinLeaves(leafNetwork, masses, [basins, clusters], settings);

  // The joins that would pass `maxClusterSize` come last, and the result stops short of them.
  const totals = upward(fine, sizes);
  const isLarge = (node: number) =>
    node >= leaves.count && totals[node] > sizeLimits(settings).most;
  const coarse = joinClusters(found, regroup(leaves, rootsOf(fine)), settings, known);
  const count = clusters.count + indicesWhere(totals.length, isLarge).length;
  return {
    states,
    network,
    leaves,
    leafNetwork,
    forest: graft(postponed(fine, isLarge), coarse),
    subsets: isolatedSubsets(lumpFluxes(leafNetwork.fluxes, clusters)).count,
    found: count,
    acceptable: count > clusters.count ? count : basins.count,
    doubts,
    known,
  };
}

/** Reads `known`. Throws if it names a node with no edge, or has more names than the count allows. */
function checkedKnown({ stateOf, sizes, isGraph }: Microstates, settings: Settings): Known {
  const known = readKnown(settings.known, stateOf, sizes.length);
  const lone = stateOf.findIndex((state, item) => state < 0 && settings.known?.[item] != null);
  if (isGraph && lone >= 0)
    throw invalidOption(`known[${lone}] names a node with no edge. Make it null.`);
  const { length } = known.examples;
  for (const option of ['clusterCount', 'maxClusters'] as const) {
    if (length > (settings[option] ?? Infinity))
      throw invalidOption(
        `${option} is ${settings[option]}, but known has ${length} names. Raise it.`,
      );
  }
  return known;
}
