/** The fine part of the tree: how each cluster would be divided further. */
import { checkpointFor, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { chainsOf, intersection, parentsOf, regroup } from '../../../math/groups';
import type { Grouping } from '../../../math/groups';
import { logRatio } from '../../../math/quick';
import { forEachPair, fromPairs, type SparseMatrix } from '../../../math/sparse';
import { sumByGroup } from '../../../math/vectors';
import { lumpNetwork } from '../../../transition/lump';
import type { Network } from '../../../transition/network';
import { absorbSmall, agglomerate, linkageOn } from '../agglomerate';
import { graft, rootsOf, type Forest } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import type { Linked } from './coarse';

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
  const grown = (parts: Grouping) => {
    const lumped = lumpNetwork(network, parts);
    const ties = tiedWithin(lumped.fluxes, parentsOf(parts, clusters));
    const joined = absorbSmall(ties, sizesOf(parts), limits, checkpointFor(settings, 'eigen'));
    return { leaves: regroup(parts, joined), leafNetwork: lumpNetwork(lumped, joined) };
  };
  const ofCells = sizesOf(cells);
  const large = grown(partsWhere((cell) => 2 * ofCells[cell] <= limits.most));
  if (large.leaves.count >= Math.max(clusterCount, PARAMETERS.fewestLeaves)) return large;
  const single = partsWhere(() => false);
  const small = grown(single);
  if (small.leaves.count >= clusterCount) return small;
  return { leaves: single, leafNetwork: lumpNetwork(network, single) };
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
    // The last to be joined, and so the first to be parted, are large parts that exchange slowly.
    const linkage = linkageOn(
      [sumByGroup(masses, parts.groupOf, parts.count), weights],
      (mass, weight) => (flux, a, b) =>
        flux / mixingEntropy(weight[a], weight[b]) / Math.sqrt(mixingEntropy(mass[a], mass[b])),
    );
    const ties = tiedWithin(fluxes, parentsOf(parts, level));
    forest = graft(forest, agglomerate(ties, linkage, checkpointFor(settings, 'eigen')));
  }
  return forest;
}

/** The entropy, times the mass, that is lost when parts of these masses become one. */
function mixingEntropy(a: number, b: number): number {
  return a * logRatio(a + b, a) + b * logRatio(a + b, b);
}

/** The fluxes inside groups. Outliers can leave a group in pieces, so a faint chain runs through each. */
function tiedWithin(fluxes: SparseMatrix, groups: Grouping): SparseMatrix {
  const { groupOf } = groups;
  return fromPairs(fluxes.size, (visit) => {
    forEachPair(fluxes, (i, j, flux) => groupOf[i] === groupOf[j] && visit(i, j, flux));
    chainsOf(groups).next.forEach((j, i) => j >= 0 && visit(i, j, FAINT));
  });
}
