/**
 * The leaves of the tree: the groups of states that no cut divides.
 *
 * Every cut of the tree must honour `minClusterSize` and `known`. That is so if the leaves do. So each
 * leaf is grown to the least size within its cluster, and the examples of one name share a leaf.
 */
import { checkpointFor, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { intersection, parentsOf, regroup, type Grouping } from '../../../math/groups';
import { lumpNetwork } from '../../../network/lump';
import type { Network } from '../../../network/network';
import { absorbSmall } from '../agglomerate';
import { PARAMETERS, sizeLimits } from '../parameters';
import { tiedWithin } from './fine';
import { itemCounts, type Linked } from './linked';
import { toppedUp } from './top-up';

interface Leaves {
  leaves: Grouping;
  leafNetwork: Network;
}

/** What the leaves are made from. The cells and the clusters are both groups of states. */
interface Material {
  linked: Linked;
  cells: Grouping;
  clusters: Grouping;
  known: Known;
}

/**
 * Leaves are grown from the cells, or from single states if that gives too few. If there are still too
 * few for `clusterCount`, the states are not grown at all.
 */
export function leavesOf(material: Material, settings: Settings): Leaves {
  const { linked, cells } = material;
  const { clusterCount = 1 } = settings;
  const { most } = sizeLimits(settings);
  const cellSizes = itemCounts(linked, cells);
  const smallCells = startingParts(material, (cell) => 2 * cellSizes[cell] <= most);
  const fromCells = grownLeaves(smallCells, material, settings);
  if (fromCells.leaves.count >= Math.max(clusterCount, PARAMETERS.fewestLeaves)) return fromCells;

  const states = singleStates(material);
  const fromStates = grownLeaves(states, material, settings);
  if (fromStates.leaves.count >= clusterCount) return fromStates;
  return { leaves: states, leafNetwork: lumpNetwork(linked.network, states) };
}

/**
 * One part for the examples of each name, one for the rest of each cell that stays whole, and one for
 * each other state. A part that would span several clusters is divided among them.
 */
function startingParts(
  { cells, clusters, known: { nameOf } }: Material,
  staysWhole: (cell: number) => boolean,
): Grouping {
  // The labels come in three ranges: names, cells, states. There are no more names than states.
  const stateCount = nameOf.length;
  const firstCellLabel = stateCount;
  const firstStateLabel = firstCellLabel + cells.count;
  const groupOf = cells.groupOf.map((cell, state) => {
    if (nameOf[state] >= 0) return nameOf[state];
    return staysWhole(cell) ? firstCellLabel + cell : firstStateLabel + state;
  });
  return intersection({ count: firstStateLabel + stateCount, groupOf }, clusters);
}

function singleStates(material: Material): Grouping {
  return startingParts(material, () => false);
}

/** Joins each part that is below the least size to a neighbour in its cluster. */
function grownLeaves(parts: Grouping, material: Material, settings: Settings): Leaves {
  const { linked } = material;
  const { least, most } = sizeLimits(settings);
  const { network, ties, sizes } = graphOf(parts, material);
  const checkpoint = checkpointFor(settings, 'eigen');
  const joined = absorbSmall(ties, sizes, { least, most, even: true }, checkpoint);
  const leaves = regroup(parts, joined);
  const isStuck = most < Infinity && itemCounts(linked, leaves).some((size) => size < least);
  if (isStuck) return toppedUpLeaves(leaves, material, settings);
  return { leaves, leafNetwork: lumpNetwork(network, joined) };
}

/** A small leaf that `maxClusterSize` keeps from joining a neighbour takes single states from it instead. */
function toppedUpLeaves(stuck: Grouping, material: Material, settings: Settings): Leaves {
  const parts = singleStates(material);
  const { network, ties, sizes } = graphOf(parts, material);
  const joined = toppedUp(parentsOf(parts, stuck), ties, sizes, sizeLimits(settings));
  return { leaves: regroup(parts, joined), leafNetwork: lumpNetwork(network, joined) };
}

/** The network among some parts, its ties within the clusters, and the items in each part. */
function graphOf(parts: Grouping, { linked, clusters }: Material) {
  const network = lumpNetwork(linked.network, parts);
  const ties = tiedWithin(network.fluxes, parentsOf(parts, clusters));
  return { network, ties, sizes: itemCounts(linked, parts) };
}
