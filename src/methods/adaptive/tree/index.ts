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
import { joinLeaves, leavesOf, withoutKnots } from './fine';
import { namedClusters } from './names';
import type { Doubts } from './persistence';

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
  const { leaves, leafNetwork } = leavesOf(found, regions.cells, named, known, settings);
  const [masses, sizes] = [whole.masses, states.sizes].map((values) =>
    sumByGroup(values, leaves.groupOf, leaves.count),
  );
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

/** The names of the states, which the count must have room for. */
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
