/**
 * What becomes of clusters that are too small.
 *
 * The barriers take no account of `minClusterSize`, so some clusters fall below it. A small cluster
 * joins a neighbour if it has one, and otherwise its items become outliers. But if small clusters
 * hold much of the data, the caller must want a coarser level, so they are first grouped into larger
 * ones, however far apart they are.
 */
import { checkpointFor, invalidOption, type Settings } from '../../../api/options';
import { DisjointSets, regroup, renumber, type Grouping } from '../../../math/groups';
import { rowSums, type SparseMatrix } from '../../../math/sparse';
import { range, sum } from '../../../math/vectors';
import { lumpFluxes } from '../../../network/lump';
import { absorbSmall } from '../agglomerate';
import { bestCut, heightsOf, ofParents, upward, type Forest } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import { joinClusters, STEP_BETWEEN_GRAPHS } from './coarse';
import { itemCounts, type Linked } from './linked';
import { persistence } from './persistence';

/** The clusters, each of `minClusterSize` items or more where the data allows. Outliers are in group −1. */
export function sizedClusters(linked: Linked, found: Grouping, settings: Settings): Grouping {
  let clusters = withoutIsolated(linked, found, sizeLimits(settings).stray, settings);
  clusters = coarsenedIfManyAreSmall(linked, clusters, settings);
  clusters = withSmallAbsorbed(linked, clusters, settings);
  checkMaxDistance(linked, clusters, settings);
  return withoutTiny(linked, clusters, settings);
}

/** The share of the clustered items that are in clusters of fewer than `limit` items. */
function shareBelow(sizes: Float64Array, limit: number): number {
  return sum(sizes.filter((size) => size < limit)) / sum(sizes);
}

/** Makes outliers of the clusters of fewer than `limit` items that exchange no flux with any other. */
function withoutIsolated(linked: Linked, clusters: Grouping, limit: number, settings: Settings) {
  const sizes = itemCounts(linked, clusters);
  if (shareBelow(sizes, limit) === 0) return clusters;
  const fluxes = lumpFluxes(linked.network.fluxes, clusters);
  return withoutUnlinked(clusters, { links: fluxes, sizes, limit }, settings);
}

/**
 * Makes outliers of the clusters whose size is below `limit` and whose row of `links` is empty. It
 * changes nothing if that would leave too few states for `clusterCount`.
 */
function withoutUnlinked(
  clusters: Grouping,
  { links, sizes, limit }: { links: SparseMatrix; sizes: Float64Array; limit: number },
  { clusterCount = 1 }: Settings,
): Grouping {
  const linkTotals = rowSums(links);
  const isDropped = (cluster: number) => sizes[cluster] < limit && linkTotals[cluster] === 0;
  const labels = clusters.groupOf.map((cluster) => (isDropped(cluster) ? -1 : cluster));
  const statesLeft = labels.filter((cluster) => cluster >= 0).length;
  return statesLeft >= clusterCount ? renumber(labels, clusters.count) : clusters;
}

/** Moves to a coarser level if small clusters hold many of the items. `maxDistance` forbids such far joins. */
function coarsenedIfManyAreSmall(linked: Linked, clusters: Grouping, settings: Settings): Grouping {
  const { least } = sizeLimits(settings);
  const sizes = itemCounts(linked, clusters);
  const manyAreSmall = shareBelow(sizes, least) > PARAMETERS.undersizedShare;
  if (!manyAreSmall || settings.maxDistance) return clusters;
  const tree = joinClusters(linked, clusters, settings);
  const groups = persistentGroups(tree, sizes, least);
  return regroup(clusters, withLeftoversJoined(tree, groups, sizes, least));
}

/**
 * Cuts a tree of clusters into the most persistent groups that have at least `least` items and consist
 * only of small clusters. A cluster that is in no such group is a group by itself.
 */
function persistentGroups(tree: Forest, clusterSizes: Float64Array, least: number): Grouping {
  const sizes = upward(tree, clusterSizes);
  const total = sizes[sizes.length - 1];
  const largestCluster = upward(tree, clusterSizes, (a, b) => Math.max(a, b));
  const births = heightsOf(tree);
  const deaths = ofParents(tree, births, 0);
  return bestCut(tree, (node) => {
    if (node < tree.leaves) return 0;
    const isRoot = !deaths[node];
    // A negative worth loses to the node's own leaves, so the node is never chosen.
    if (isRoot || sizes[node] < least || largestCluster[node] >= least) return -1;
    const lifetime = Math.min(deaths[node] / births[node], STEP_BETWEEN_GRAPHS);
    return persistence(sizes[node] / total, lifetime);
  });
}

/** The `groups` of a tree's leaves, after each branch of under `least` items has joined its sibling. */
function withLeftoversJoined(
  tree: Forest,
  { groupOf }: Grouping,
  clusterSizes: Float64Array,
  least: number,
): Grouping {
  const sizes = upward(tree, clusterSizes);
  const firstLeafOf = upward(tree, range(tree.leaves), (first) => first);
  const sets = new DisjointSets(tree.leaves);
  for (const { a, b } of tree.joins) {
    const isWithinGroup = groupOf[firstLeafOf[a]] === groupOf[firstLeafOf[b]];
    const hasSmallSide = Math.min(sizes[a], sizes[b]) < least;
    if (isWithinGroup || hasSmallSide) sets.join(firstLeafOf[a], firstLeafOf[b]);
  }
  return sets.grouping();
}

/** Joins each small cluster to the one that it is most tied to. Those with no tie become outliers. */
function withSmallAbsorbed(linked: Linked, clusters: Grouping, settings: Settings): Grouping {
  const { least } = sizeLimits(settings);
  const sizesBefore = itemCounts(linked, clusters);
  const hasSmall = shareBelow(sizesBefore, least) > 0;
  if (!hasSmall) return clusters;
  const ties = linked.tiesAmong(clusters);
  const checkpoint = checkpointFor(settings, 'eigen');
  const joined = regroup(clusters, absorbSmall(ties, sizesBefore, { least }, checkpoint));

  const sizes = itemCounts(linked, joined);
  if (shareBelow(sizes, least) === 0) return joined;
  const links = linked.tiesAmong(joined);
  return withoutUnlinked(joined, { links, sizes, limit: least }, settings);
}

/** Throws if `maxDistance` is so short that every cluster is too small. */
function checkMaxDistance(linked: Linked, clusters: Grouping, settings: Settings): void {
  if (!settings.maxDistance) return;
  const { least, stray } = sizeLimits(settings);
  const needed = Math.max(least, stray);
  if (shareBelow(itemCounts(linked, clusters), needed) === 1) {
    throw invalidOption(
      `maxDistance (${settings.maxDistance}) leaves no cluster of ${needed} items. ` +
        'Raise it, or lower minClusterSize.',
    );
  }
}

/**
 * A `clusterCount` below the count found would label tiny isolated clusters as members of distant
 * ones. They become outliers instead, as long as they hold few of the items.
 */
function withoutTiny(linked: Linked, clusters: Grouping, settings: Settings): Grouping {
  const { tinyCluster, tinyTotal } = PARAMETERS;
  const { clusterCount = Infinity } = settings;
  if (clusterCount >= clusters.count) return clusters;
  const sizes = itemCounts(linked, clusters);
  const tinySize = (tinyCluster * sum(sizes)) / clusterCount;
  const holdFewItems = shareBelow(sizes, tinySize) < tinyTotal;
  return holdFewItems ? withoutIsolated(linked, clusters, tinySize, settings) : clusters;
}
