/** The level of the tree that the data shows: its clusters, and the states that are in none. */
import { checkpointFor, partOf, type Settings } from '../../../api/options';
import { renumber, type Grouping } from '../../../math/groups';
import { fromPairs, withinGroups } from '../../../math/sparse';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { lumpFluxes } from '../../../transition/lump';
import { committorsOf, SLOTS } from '../committors';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import type { Regions } from '../regions';
import { standingAlone } from './copies';
import { mergeRegions } from './merge';
import { sparsityOf } from './noise';
import { persistentClusters } from './persistence';
import { sizedClusters } from './sizes';

/** In `clusters` an outlier has the group −1. In `network` a state that stands alone has no flux. */
export function findClusters(
  groups: Groups,
  whole: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
) {
  const { states, table } = groups;
  const checkpoint = checkpointFor(settings, 'eigen');
  const barriers = mergeRegions(whole, regions, partOf(checkpoint, 0, 0.7));
  const { clusters: rough, ...evidence } = persistentClusters(barriers, regions.regions, whole);
  // Borders settle in their valleys: each state goes to the cluster that walks from it favour.
  // Among evenly spaced items no chance gap has led them astray.
  const walk = { passes: Math.floor(PARAMETERS.steps * (1 - whole.evenness)), isFixed: false };
  const mixture = committorsOf(whole.affinities, rough, walk, partOf(checkpoint, 0.7, 1));
  const settled = { ...rough, groupOf: rough.groupOf.map((_, i) => mixture.clusters[i * SLOTS]) };

  const isAlone = standingAlone(groups, settled, settings);
  if (settings.noise && table) {
    const { isBackground, isSparse } = sparsityOf(table, settled.groupOf);
    isAlone.forEach((_, i) => (isAlone[i] ||= +(isBackground(i) || isSparse(i))));
  }
  const apart = (labels: Int32Array) =>
    labels.map((label, i) => (isAlone[i] ? settled.count + i : label));
  const fluxes = isAlone.includes(1)
    ? withinGroups(whole.fluxes, apart(new Int32Array(isAlone.length)))
    : whole.fluxes;
  const network = { fluxes, weights: whole.weights, rateUnit: whole.rateUnit };
  const found = renumber(apart(settled.groupOf), settled.count + isAlone.length);
  const tiesAmong = (parts: Grouping) =>
    table
      ? listedTies(table, parts, settings.maxDistance)
      : lumpFluxes(whole.ties ?? fluxes, parts);
  const linked = { states, network, tiesAmong };
  return { ...linked, ...evidence, clusters: sizedClusters(linked, found, settings) };
}

/** Each entry of the table ties two parts, unless it lies far beyond the reach of the state that it names. */
function listedTies(table: NeighborTable, { count, groupOf }: Grouping, maxDistance = Infinity) {
  return fromPairs(count, (visit) =>
    table.indices.forEach((j, p) => {
      const [a, b] = [groupOf[Math.floor(p / table.width)], j < 0 ? -1 : groupOf[j]];
      if (a === b || a < 0 || b < 0 || table.distances[p] > maxDistance) return;
      if (table.distances[p] < PARAMETERS.far * reachOf(table, j))
        visit(a, b, 1 / table.distances[p]);
    }),
  );
}
