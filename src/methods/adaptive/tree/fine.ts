/** The fine part of the tree: how each cluster would be divided further. */
import { checkpointFor, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { chainsOf, intersection, parentsOf, regroup } from '../../../math/groups';
import type { Grouping } from '../../../math/groups';
import { forEachPair, fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../network/lump';
import type { Network } from '../../../network/network';
import { absorbSmall, agglomerate, linkageOn, type Linkage } from '../agglomerate';
import { graft, rootsOf, type Forest } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import type { Linked } from './coarse';
import { toppedUp } from './top-up';

/** A flux below any that matters, whose ties are still in range. */
const FAINT = 1e-150;

/**
 * The cells, or single states where those are too few or too large. Each is grown to `minClusterSize`
 * within its cluster, unless `clusterCount` forbids it, and the examples of a name are in one. So
 * every cut of the tree honours those options.
 */
export function leavesOf(
  { states, network }: Linked,
  cells: Grouping,
  clusters: Grouping,
  { nameOf }: Known,
  settings: Settings,
): { leaves: Grouping; leafNetwork: Network } {
  const { clusterCount = 1 } = settings;
  const limits = { ...sizeLimits(settings), even: true };
  const sizesOf = ({ count, groupOf }: Grouping) => sumByGroup(states.sizes, groupOf, count);
  const partsWhere = (isKept: (cell: number) => boolean) => {
    // An example leaves its cell for the group of its name.
    const groupOf = cells.groupOf.map((cell, i) =>
      nameOf[i] >= 0 ? nameOf[i] : nameOf.length + (isKept(cell) ? cell : cells.count + i),
    );
    return intersection({ count: 2 * nameOf.length + cells.count, groupOf }, clusters);
  };
  const single = () => partsWhere(() => false);
  const tiesAmong = (parts: Grouping, { fluxes }: Network) =>
    tiedWithin(fluxes, parentsOf(parts, clusters));
  const grown = (parts: Grouping) => {
    const lumped = lumpNetwork(network, parts);
    const checkpoint = checkpointFor(settings, 'eigen');
    const joined = absorbSmall(tiesAmong(parts, lumped), sizesOf(parts), limits, checkpoint);
    const leaves = regroup(parts, joined);
    const isStuck = limits.most < Infinity && sizesOf(leaves).some((size) => size < limits.least);
    return isStuck ? filled(leaves) : { leaves, leafNetwork: lumpNetwork(lumped, joined) };
  };
  const filled = (stuck: Grouping) => {
    const parts = single();
    const lumped = lumpNetwork(network, parts);
    const ties = tiesAmong(parts, lumped);
    const joined = toppedUp(parentsOf(parts, stuck), ties, sizesOf(parts), limits);
    return { leaves: regroup(parts, joined), leafNetwork: lumpNetwork(lumped, joined) };
  };
  const ofCells = sizesOf(cells);
  const large = grown(partsWhere((cell) => 2 * ofCells[cell] <= limits.most));
  if (large.leaves.count >= Math.max(clusterCount, PARAMETERS.fewestLeaves)) return large;
  const parts = single();
  const small = grown(parts);
  if (small.leaves.count >= clusterCount) return small;
  return { leaves: parts, leafNetwork: lumpNetwork(network, parts) };
}

/**
 * The basins of the leaves, after each knot has joined the basin of its cluster that it is most tied to.
 * A knot is a basin far smaller than its cluster's largest. Its barrier was too low to make it a
 * cluster, and whoever divides a cluster wants its main parts before such crumbs.
 */
export function withoutKnots(
  basins: Grouping,
  clusters: Grouping,
  leafNetwork: Network,
  leafSizes: Float64Array,
  settings: Settings,
): Grouping {
  const owners = parentsOf(basins, clusters);
  const sizes = sumByGroup(leafSizes, basins.groupOf, basins.count);
  const largest = new Float64Array(owners.count);
  owners.groupOf.forEach((owner, basin) => {
    largest[owner] = Math.max(largest[owner], sizes[basin]);
  });
  const shares = sizes.map((size, basin) => size / largest[owners.groupOf[basin]]);
  const ties = tiedWithin(lumpFluxes(leafNetwork.fluxes, basins), owners);
  const limits = { least: PARAMETERS.knotShare };
  return regroup(basins, absorbSmall(ties, shares, limits, checkpointFor(settings, 'eigen')));
}

/** Joins the leaves into the groups of each of some nested `levels` in turn. */
export function joinLeaves(
  leafNetwork: Network,
  masses: Float64Array,
  levels: Grouping[],
  settings: Settings,
): Forest {
  let forest: Forest = { leaves: masses.length, joins: [] };
  for (const level of levels) {
    const parts = rootsOf(forest);
    const { fluxes, weights } = lumpNetwork(leafNetwork, parts);
    const ties = tiedWithin(fluxes, parentsOf(parts, level));
    const linkage = evenLinkage(ties, sumByGroup(masses, parts.groupOf, parts.count), weights);
    forest = graft(forest, agglomerate(ties, linkage, checkpointFor(settings, 'eigen')));
  }
  return forest;
}

/**
 * The last to be joined, and so the first to be parted, are large parts that exchange slowly. A knot
 * exchanges slowly too, so it joins a far larger part as soon as that takes most of its flux.
 */
function evenLinkage(ties: SparseMatrix, masses: Float64Array, weights: Float64Array): Linkage {
  const { knotShare } = PARAMETERS;
  const outflow = new Float64Array(2 * ties.size);
  outflow.set(rowSums(ties));
  const { tie, onJoin } = linkageOn([masses, weights], (mass, weight) => (flux, a, b) => {
    const small = mass[a] < mass[b] ? a : b;
    const isKnot = mass[small] < knotShare * Math.max(mass[a], mass[b]);
    if (isKnot && 2 * flux > outflow[small]) return Infinity;
    const exchangeRate = flux / weight[a] + flux / weight[b];
    const smallness = 1 / mass[a] + 1 / mass[b];
    return exchangeRate * smallness * Math.sqrt(smallness);
  });
  return {
    tie,
    onJoin(a, b, node, flux) {
      onJoin(a, b, node, flux);
      outflow[node] = outflow[a] + outflow[b] - 2 * flux;
    },
  };
}

/** The fluxes inside groups. Outliers can leave a group in pieces, so a faint chain runs through each. */
function tiedWithin(fluxes: SparseMatrix, groups: Grouping): SparseMatrix {
  const { groupOf } = groups;
  return fromPairs(fluxes.size, (visit) => {
    forEachPair(fluxes, (i, j, flux) => groupOf[i] === groupOf[j] && visit(i, j, flux));
    chainsOf(groups).next.forEach((j, i) => j >= 0 && visit(i, j, FAINT));
  });
}
