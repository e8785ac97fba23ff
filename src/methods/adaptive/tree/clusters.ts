/** The level of the tree that the data shows: its clusters, and the states that are in none. */
import { checkpointFor, partOf, type Checkpoint, type Settings } from '../../../api/options';
import { renumber, type Grouping } from '../../../math/groups';
import { fromPairs, withinGroups } from '../../../math/sparse';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { lumpFluxes } from '../../../network/lump';
import { committorsOf, SLOTS } from '../committors';
import type { Groups, ListedGroups } from '../groups';
import { smallIslandTest } from '../groups/islands';
import { standingAlone } from '../groups/standing-alone';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import type { Regions } from '../regions';
import { mergeRegions } from './merge';
import { sparsityOf } from './noise';
import { persistentClusters } from './persistence';
import { sizedClusters } from './sizes';

/**
 * Merges the regions across their barriers, keeps the most persistent parts, and refines those. In the
 * `clusters` an outlier has the group −1. In the `network` a state that stands alone has no flux.
 */
export function findClusters(
  groups: Groups,
  whole: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
) {
  const { states } = groups;
  const checkpoint = checkpointFor(settings, 'eigen');
  const barriers = mergeRegions(whole, regions, partOf(checkpoint, 0, 0.7));
  const islands = groups.table ? groups.islands : null;
  const { clusters: rough, ...evidence } = persistentClusters(
    barriers,
    regions.regions,
    whole,
    islands,
  );
  const settled = withSettledBorders(rough, whole, partOf(checkpoint, 0.7, 1));

  // Each state that stands alone becomes a cluster of its own, and loses its links.
  const isAlone = groups.table
    ? statesApart(groups, settled, settings)
    : new Uint8Array(states.sizes.length);
  const apart = (labels: Int32Array) =>
    labels.map((label, i) => (isAlone[i] ? settled.count + i : label));
  const fluxes = isAlone.includes(1)
    ? withinGroups(whole.bridged, apart(new Int32Array(isAlone.length)))
    : whole.bridged;
  const network = { fluxes, weights: whole.weights, rateUnit: whole.rateUnit };
  const found = renumber(apart(settled.groupOf), settled.count + isAlone.length);
  const tiesAmong = (parts: Grouping) =>
    groups.table
      ? listedTies(groups.table, parts, groups.longestLink)
      : lumpFluxes(whole.ties ?? fluxes, parts);
  const linked = { states, network, tiesAmong };
  return { ...linked, ...evidence, clusters: sizedClusters(linked, found, settings) };
}

/**
 * Moves each state to the cluster that walks from it favour, so that borders settle in their valleys.
 * Evenly spaced items need fewer passes, as they have no chance gaps to misplace a border.
 */
function withSettledBorders(clusters: Grouping, network: AdaptiveNetwork, checkpoint: Checkpoint) {
  const passes = Math.floor(PARAMETERS.settlePasses * (1 - network.evenness));
  const walk = { passes, isFixed: false };
  const mixture = committorsOf(network.affinities, clusters, walk, checkpoint);
  return { ...clusters, groupOf: clusters.groupOf.map((_, i) => mixture.clusters[i * SLOTS]) };
}

/** Marks the states that leave the walk's clusters: groups that are clusters themselves, and any noise. */
function statesApart(groups: ListedGroups, clusters: Grouping, settings: Settings): Uint8Array {
  const isAlone = standingAlone(groups, clusters, settings);
  if (!settings.noise) return isAlone;
  const { isBackground, isSparse } = sparsityOf(groups.table, clusters.groupOf);
  const isInSmallIsland = smallIslandTest(groups.islands);
  for (let i = 0; i < isAlone.length; i++) {
    if (!isInSmallIsland(i) && (isBackground(i) || isSparse(i))) isAlone[i] = 1;
  }
  return isAlone;
}

/** Ties the parts of each two neighbours by 1/distance, unless that is far beyond the neighbour's reach. */
function listedTies(table: NeighborTable, { count, groupOf }: Grouping, longestLink: number) {
  return fromPairs(count, (visit) =>
    table.indices.forEach((j, p) => {
      const a = groupOf[Math.floor(p / table.width)];
      const b = j < 0 ? -1 : groupOf[j];
      if (a === b || a < 0 || b < 0 || table.distances[p] > longestLink) return;
      if (table.distances[p] < PARAMETERS.far * reachOf(table, j))
        visit(a, b, 1 / table.distances[p]);
    }),
  );
}
