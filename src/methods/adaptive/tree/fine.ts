/** The fine part of the tree: how each cluster would be divided further. */
import { checkpointFor, type Settings } from '../../../api/options';
import {
  compose,
  DisjointSets,
  leadersOf,
  parentsOf,
  regroup,
  renumber,
  singletons,
  type Grouping,
} from '../../../math/groups';
import { withinGroups } from '../../../math/sparse';
import { range, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../transition/lump';
import { networkOf, type Microstates } from '../../../transition/microstates';
import type { Network } from '../../../transition/network';
import { absorbSmall, agglomerate, linkageOn, mixingEntropy } from '../agglomerate';
import { joinedBy, pairsOf, type Forest, type Pair } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';

/** A join of the tree, by a leaf on each of its sides. */
export interface TreeJoin {
  pair: Pair;
  /** Within a cluster, the barrier's significance, or 0. Between clusters, a height that only rises. */
  height: number;
}

/**
 * The cells, or single states where those are too few. Each is grown to `minClusterSize` within its
 * cluster, so that every cut of the tree honours that, unless `clusterCount` forbids it.
 */
export function leavesOf(
  states: Microstates,
  cells: Grouping,
  clusters: Grouping,
  settings: Settings,
): Grouping {
  const { clusterCount = 1 } = settings;
  const { least } = sizeLimits(settings);
  const grown = (parts: Grouping) => {
    const inside = withinGroups(
      lumpFluxes(networkOf(states).fluxes, parts),
      parentsOf(parts, clusters).groupOf,
    );
    const sizes = sumByGroup(states.sizes, parts.groupOf, parts.count);
    const larger = absorbSmall(
      inside,
      sizes,
      { least, even: true },
      checkpointFor(settings, 'eigen'),
    );
    // What is still too small has no link within its cluster, and joins the largest part of that.
    const totals = sumByGroup(sizes, larger.groupOf, larger.count);
    const leaves = regroup(parts, larger);
    const clusterOf = parentsOf(leaves, clusters).groupOf;
    const largest = leadersOf({ count: clusters.count, groupOf: clusterOf });
    clusterOf.forEach(
      (cluster, leaf) => totals[leaf] > totals[largest[cluster]] && (largest[cluster] = leaf),
    );
    return renumber(
      leaves.groupOf.map((leaf) => (totals[leaf] < least ? largest[clusterOf[leaf]] : leaf)),
      leaves.count,
    );
  };
  const single = singletons(states.sizes.length);
  let leaves = grown(cells);
  if (leaves.count < Math.max(clusterCount, PARAMETERS.neighbors)) leaves = grown(single);
  return leaves.count < clusterCount ? single : leaves;
}

interface Leaves {
  network: Network;
  masses: Float64Array;
  regionOf: Int32Array;
  clusters: Grouping;
}

/** The joins that make the clusters of their leaves: first within basins, and then across rising barriers. */
export function joinLeaves(
  { network, masses, regionOf, clusters }: Leaves,
  barriers: Forest,
  significances: Float64Array,
  settings: Settings,
): TreeJoin[] {
  const ofRegions = pairsOf(barriers, range(barriers.leaves))
    .map((pair, k) => ({ pair, height: significances[k] }))
    .sort((a, b) => a.height - b.height);
  // A basin is a set of regions with no barrier between them that comes near to being real.
  const basins = joinedBy(
    barriers.leaves,
    ofRegions.flatMap(({ pair, height }) => (height < 1 / 2 ? [pair] : [])),
  );
  const basinOf = compose(regionOf, basins.groupOf);
  const leafOfRegion = compose(
    basins.groupOf,
    leadersOf({ count: basins.count, groupOf: basinOf }),
  );

  // The last to be joined, and so the first to be parted, are large parts that exchange slowly.
  const linkage = linkageOn(
    [masses, network.weights],
    (mass, weight) => (flux, a, b) =>
      flux / mixingEntropy(weight[a], weight[b]) / Math.sqrt(mixingEntropy(mass[a], mass[b])),
  );
  const inside = withinGroups(withinGroups(network.fluxes, basinOf), clusters.groupOf);
  const withinBasins = agglomerate(inside, linkage, checkpointFor(settings, 'eigen'));
  const firsts = leadersOf(clusters);
  const joins: TreeJoin[] = [
    ...pairsOf(withinBasins, range(masses.length)).map((pair) => ({ pair, height: 0 })),
    ...ofRegions.map(({ pair: [a, b], height }): TreeJoin => ({
      pair: [leafOfRegion[a], leafOfRegion[b]],
      height,
    })),
    // Removing outliers can leave a cluster in pieces.
    ...Array.from(clusters.groupOf, (cluster, leaf): TreeJoin => ({
      pair: [leaf, firsts[cluster]],
      height: 0,
    })),
  ];
  const sets = new DisjointSets(masses.length);
  return joins.filter(
    ({ pair: [a, b] }) => clusters.groupOf[a] === clusters.groupOf[b] && sets.join(a, b),
  );
}
