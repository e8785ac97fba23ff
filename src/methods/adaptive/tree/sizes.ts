/** The option `minClusterSize`: small clusters join others, or else are outliers. */
import { checkpointFor, type Settings } from '../../../api/options';
import { regroup, renumber, type Grouping } from '../../../math/groups';
import { foldRepeats, fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { range, sum, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../transition/lump';
import { absorbSmall } from '../agglomerate';
import { bestCut, fromParents, joinedBy, pairsOf, upward } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import { persistence } from './persistence';
import { joinClusters, type Linked } from './wide';

/** The clusters, each of `minClusterSize` items or more where the data allows. Outliers are in group −1. */
export function sizedClusters(
  linked: Linked,
  table: NeighborTable | null,
  found: Grouping,
  settings: Settings,
): Grouping {
  const { states, links } = linked;
  const { clusterCount = 1 } = settings;
  const { least: minClusterSize, stray } = sizeLimits(settings);
  const checkpoint = checkpointFor(settings, 'eigen');
  const sizesOf = ({ count, groupOf }: Grouping) => sumByGroup(states.sizes, groupOf, count);
  const below = (sizes: Float64Array, least: number) => sum(sizes.filter((size) => size < least));

  // Strays are outliers. If much of the rest is too small, the caller wants a coarser level.
  const sizes = sizesOf(found);
  const isCoarser =
    below(sizes, minClusterSize) - below(sizes, stray) >
    PARAMETERS.common * (sum(sizes) - below(sizes, stray));
  const joined = isCoarser ? regroup(found, coarserLevel(linked, found, sizes, settings)) : found;
  const absorbed = (parts: Grouping, ties: SparseMatrix) =>
    regroup(parts, absorbSmall(ties, sizesOf(parts), { least: minClusterSize }, checkpoint));
  let clusters = absorbed(joined, lumpFluxes(links, joined));
  if (table && minClusterSize > stray)
    clusters = absorbed(clusters, nearTies(table, clusters, sizesOf(clusters), stray));

  const totals = sizesOf(clusters);
  let least = minClusterSize;
  if (settings.clusterCount && clusterCount < clusters.count) {
    // Tiny isolated clusters would be labelled as members of far ones, so they too give way.
    const tiny = (PARAMETERS.negligible * sum(totals)) / clusterCount;
    if (below(totals, tiny) - below(totals, least) < PARAMETERS.negligible * sum(totals))
      least = Math.max(least, tiny);
  }
  const outflows = rowSums(lumpFluxes(links, clusters));
  const kept = clusters.groupOf.map((cluster) =>
    totals[cluster] < least && outflows[cluster] === 0 ? -1 : cluster,
  );
  return kept.filter((cluster) => cluster >= 0).length < clusterCount
    ? clusters
    : renumber(kept, clusters.count);
}

/** A cluster with no flux may still be near another: within sight of its neighbourhoods. Strays have no such ties. */
function nearTies(
  table: NeighborTable,
  { count, groupOf }: Grouping,
  sizes: Float64Array,
  stray: number,
): SparseMatrix {
  const ties = fromPairs(count, (visit) =>
    table.indices.forEach((j, p) => {
      const [a, b] = [groupOf[Math.floor(p / table.width)], groupOf[j]];
      if (j < 0 || a === b || Math.min(sizes[a], sizes[b]) < stray) return;
      if (table.distances[p] < PARAMETERS.far * reachOf(table, j))
        visit(a, b, 1 / table.distances[p]);
    }),
  );
  return foldRepeats(ties, (a, b) => a + b);
}

/** The most persistent groups of small clusters. Those that are left over join their neighbours in the tree. */
function coarserLevel(
  linked: Linked,
  clusters: Grouping,
  ofClusters: Float64Array,
  settings: Settings,
): Grouping {
  const { least, stray } = sizeLimits(settings);
  const forest = joinClusters(linked, clusters, settings);
  const sizes = upward(forest, ofClusters);
  const largest = upward(forest, ofClusters, (a, b) => Math.max(a, b));
  const heights = upward(forest, new Float64Array(forest.leaves), (_a, _b, join) => join.height);
  const deaths = fromParents(forest, 0, (parent) => heights[parent]);
  const total = sum(ofClusters);
  const cut = bestCut(forest, (node) => {
    if (node < forest.leaves) return 0;
    if (sizes[node] < least || largest[node] >= least || !deaths[node]) return -1;
    return persistence(
      sizes[node] / total,
      heights[node],
      Math.min(deaths[node], PARAMETERS.certain * heights[node]),
    );
  });
  const pairs = pairsOf(forest, range(forest.leaves));
  const isStray = (node: number) => largest[node] < stray;
  return joinedBy(
    forest.leaves,
    pairs.filter(([i, j], k) => {
      const { a, b } = forest.joins[k];
      return (
        !isStray(a) &&
        !isStray(b) &&
        (cut.groupOf[i] === cut.groupOf[j] || Math.min(sizes[a], sizes[b]) < least)
      );
    }),
  );
}
