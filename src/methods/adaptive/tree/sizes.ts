/** What becomes of clusters below `minClusterSize`. */
import { checkpointFor, invalidOption, type Settings } from '../../../api/options';
import { DisjointSets, regroup, renumber, type Grouping } from '../../../math/groups';
import { rowSums } from '../../../math/sparse';
import { range, sum, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../network/lump';
import { absorbSmall } from '../agglomerate';
import { bestCut, heightsOf, ofParents, upward, type Forest } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import { joinClusters, STEP_BETWEEN_GRAPHS, type Linked } from './coarse';
import { persistence } from './persistence';

/** The clusters, each of `minClusterSize` items or more where the data allows. Outliers are in group −1. */
export function sizedClusters(linked: Linked, found: Grouping, settings: Settings): Grouping {
  const { states, network, tiesAmong } = linked;
  const fluxesAmong = (parts: Grouping) => lumpFluxes(network.fluxes, parts);
  const { undersizedShare, tinyCluster, tinyTotal } = PARAMETERS;
  const { least, stray } = sizeLimits(settings);
  let clusters = found;
  const sizes = () => sumByGroup(states.sizes, clusters.groupOf, clusters.count);
  const shareBelow = (limit: number) => sum(sizes().filter((size) => size < limit)) / sum(sizes());
  const dropUntied = (among: typeof tiesAmong, limit: number) => {
    if (shareBelow(limit) === 0) return;
    const [totals, outflows] = [sizes(), rowSums(among(clusters))];
    const kept = clusters.groupOf.map((c) => (totals[c] < limit && outflows[c] === 0 ? -1 : c));
    if (kept.filter((cluster) => cluster >= 0).length >= (settings.clusterCount ?? 1))
      clusters = renumber(kept, clusters.count);
  };

  dropUntied(fluxesAmong, stray);
  // If much of the rest is too small, the caller wants a coarser level, unless distance forbids it.
  if (shareBelow(least) > undersizedShare && !settings.maxDistance)
    clusters = regroup(clusters, coarser(joinClusters(linked, clusters, settings), sizes(), least));
  if (shareBelow(least) > 0) {
    const [ties, checkpoint] = [tiesAmong(clusters), checkpointFor(settings, 'eigen')];
    clusters = regroup(clusters, absorbSmall(ties, sizes(), { least }, checkpoint));
    dropUntied(tiesAmong, least);
  }
  if (settings.maxDistance && shareBelow(Math.max(least, stray)) === 1) {
    throw invalidOption(
      `maxDistance (${settings.maxDistance}) leaves no cluster of ${Math.max(least, stray)} items. ` +
        'Raise it, or lower minClusterSize.',
    );
  }
  // At a lower count, tiny isolated clusters would be labelled as members of far ones.
  const { clusterCount = Infinity } = settings;
  const tiny = (tinyCluster * sum(sizes())) / clusterCount;
  if (clusterCount < clusters.count && shareBelow(tiny) < tinyTotal) dropUntied(fluxesAmong, tiny);
  return clusters;
}

/** The most persistent groups of small clusters. Those that are left over join their neighbours in the tree. */
function coarser(forest: Forest, ofLeaves: Float64Array, least: number): Grouping {
  const sizes = upward(forest, ofLeaves);
  const largest = upward(forest, ofLeaves, (a, b) => Math.max(a, b));
  const births = heightsOf(forest);
  const deaths = ofParents(forest, births, 0);
  const { groupOf } = bestCut(forest, (node) => {
    if (node < forest.leaves) return 0;
    if (sizes[node] < least || largest[node] >= least || !deaths[node]) return -1;
    const lifetime = Math.min(deaths[node] / births[node], STEP_BETWEEN_GRAPHS);
    return persistence(sizes[node] / sizes[sizes.length - 1], lifetime);
  });
  const [sets, leafOf] = [
    new DisjointSets(forest.leaves),
    upward(forest, range(forest.leaves), (a) => a),
  ];
  for (const { a, b } of forest.joins) {
    if (groupOf[leafOf[a]] === groupOf[leafOf[b]] || Math.min(sizes[a], sizes[b]) < least)
      sets.join(leafOf[a], leafOf[b]);
  }
  return sets.grouping();
}
