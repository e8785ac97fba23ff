/** Stage 4: one hierarchy of the states, in which the clusters are a level. */
import { checkpointFor, type Settings } from '../../../api/options';
import { compose, leadersOf, parentsOf, renumber, type Grouping } from '../../../math/groups';
import { submatrix, withinGroups } from '../../../math/sparse';
import { gather, indicesWhere, range, sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../transition/lump';
import { networkOf, withoutStates, type Microstates } from '../../../transition/microstates';
import { isolatedSubsets, type Network } from '../../../transition/network';
import { joinedBy, pairsOf } from '../forest';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network/types';
import { sizeLimits } from '../parameters';
import type { Regions } from '../regions';
import { standingAlone } from './copies';
import { joinLeaves, leavesOf, type TreeJoin } from './fine';
import { mergeRegions } from './merge';
import { sparsityOf } from './noise';
import { persistentClusters } from './persistence';
import { sizedClusters } from './sizes';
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
  { cells, regions }: Regions,
  settings: Settings,
): Tree {
  const barriers = mergeRegions(whole, { cells, regions }, checkpointFor(settings, 'eigen'));
  const { clusters: persistent, significances } = persistentClusters(barriers, regions, whole);
  const isAlone = loneStates(groups, persistent, settings);
  const fluxes = isAlone.includes(1)
    ? withinGroups(whole.fluxes, apart(new Int32Array(isAlone.length), isAlone))
    : whole.fluxes;
  const all = {
    ...groups.states,
    network: { fluxes, weights: whole.weights, rateUnit: whole.rateUnit },
  };
  const sized = sizedClusters(
    { states: all, links: whole.ties ?? fluxes },
    grouped(apart(persistent.groupOf, isAlone)),
    settings,
  );

  // From here on the outliers are gone.
  const kept = indicesWhere(isAlone.length, (i) => sized.groupOf[i] >= 0);
  const outliers = indicesWhere(isAlone.length, (i) => sized.groupOf[i] < 0);
  const states = outliers.length > 0 ? withoutStates(all, outliers) : all;
  const network = networkOf(states);
  const clusters = grouped(compose(kept, sized.groupOf));
  const leaves = leavesOf(
    states,
    grouped(compose(kept, apart(cells.groupOf, isAlone))),
    clusters,
    settings,
  );
  const leafNetwork = lumpNetwork(network, leaves);
  const clustersOfLeaves = parentsOf(leaves, clusters);

  const masses = sumByGroup(gather(whole.masses, kept), leaves.groupOf, leaves.count);
  const regionOf = compose(compose(leadersOf(leaves), kept), regions.groupOf);
  const fine = joinLeaves(
    { network: leafNetwork, masses, regionOf, clusters: clustersOfLeaves },
    barriers,
    significances,
    settings,
  );
  const links = whole.ties ? submatrix(whole.ties, kept) : network.fluxes;
  const wide = joinClusters({ states, links }, clusters, settings);
  const coarse = pairsOf(wide, leadersOf(clustersOfLeaves)).map((pair, k) => ({
    pair,
    height: wide.joins[k].height,
  }));
  const subsets = isolatedSubsets(lumpFluxes(leafNetwork.fluxes, clustersOfLeaves)).count;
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

/** Marks the states that are no part of the cluster around them: small clusters, and noise. */
function loneStates(groups: Groups, clusters: Grouping, settings: Settings): Uint8Array {
  const isAlone = standingAlone(groups, clusters, Math.max(2, sizeLimits(settings).stray));
  if (!settings.noise || !groups.table) return isAlone;
  const { isBackground, isSparse } = sparsityOf(groups.table, clusters.groupOf);
  return isAlone.map((mark, i) => mark || +(isBackground(i) || isSparse(i)));
}

/** The labels, with a new one for each state that is alone. */
function apart(labels: ArrayLike<number>, isAlone: Uint8Array): Int32Array {
  return range(labels.length).map((i) => (isAlone[i] ? labels.length + i : labels[i]));
}

function grouped(labels: Int32Array): Grouping {
  return renumber(labels, labels.reduce((a, b) => Math.max(a, b), 0) + 1);
}
