/** The fine part of the tree: how each cluster would be divided further. */
import { checkpointFor, type Settings } from '../../../api/options';
import { chainsOf, parentsOf, regroup, type Grouping } from '../../../math/groups';
import { forEachPair, fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../network/lump';
import type { Network } from '../../../network/network';
import { absorbSmall, agglomerate, linkageOn, type Linkage } from '../agglomerate';
import { graft, rootsOf, type Forest } from '../forest';
import { PARAMETERS } from '../parameters';

/** A flux too small to matter, but large enough that the ties made from it do not underflow. */
const FAINT = 1e-150;

/**
 * The basins of the leaves, after each knot has joined the basin of its cluster that it is most tied to.
 * A knot is a basin far smaller than its cluster's largest. Its barrier was too low to make it a
 * cluster, and whoever divides a cluster wants its main parts first.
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
 * Large parts that exchange slowly are joined last, so a cut parts them first. A knot exchanges slowly
 * too, but should not be split off first. So it joins a far larger part as soon as that part takes most
 * of its flux.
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
export function tiedWithin(fluxes: SparseMatrix, groups: Grouping): SparseMatrix {
  const { groupOf } = groups;
  return fromPairs(fluxes.size, (visit) => {
    forEachPair(fluxes, (i, j, flux) => {
      if (groupOf[i] === groupOf[j]) visit(i, j, flux);
    });
    chainsOf(groups).next.forEach((j, i) => {
      if (j >= 0) visit(i, j, FAINT);
    });
  });
}
