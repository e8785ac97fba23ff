/** The level of the tree that the data shows: its clusters, and the states that are in none. */
import { checkpointFor, type Settings } from '../../../api/options';
import { renumber, type Grouping } from '../../../math/groups';
import { withinGroups } from '../../../math/sparse';
import type { Groups } from '../groups';
import type { AdaptiveNetwork } from '../network/types';
import { sizeLimits } from '../parameters';
import type { Regions } from '../regions';
import { standingAlone } from './copies';
import { mergeRegions } from './merge';
import { sparsityOf } from './noise';
import { persistentClusters } from './persistence';
import { sizedClusters } from './sizes';

/** In `clusters` an outlier has the group −1. A state that stands alone has its own cell, and no flux. */
export function findClusters(
  groups: Groups,
  network: AdaptiveNetwork,
  regions: Regions,
  settings: Settings,
) {
  const barriers = mergeRegions(network, regions, checkpointFor(settings, 'eigen'));
  const { clusters, significances } = persistentClusters(barriers, regions.regions, network);
  const isAlone = loneStates(groups, clusters, settings);
  const apart = ({ count, groupOf }: Grouping) =>
    renumber(
      groupOf.map((group, i) => (isAlone[i] ? count + i : group)),
      count + groupOf.length,
    );

  const { weights, rateUnit, ties } = network;
  const whole = { count: 1, groupOf: new Int32Array(isAlone.length) };
  const fluxes = isAlone.includes(1)
    ? withinGroups(network.fluxes, apart(whole).groupOf)
    : network.fluxes;
  const states = { ...groups.states, network: { fluxes, weights, rateUnit } };
  return {
    states,
    clusters: sizedClusters(
      { states, links: ties ?? fluxes },
      groups.table,
      apart(clusters),
      settings,
    ),
    cells: apart(regions.cells),
    barriers,
    significances,
  };
}

/** Marks the states that are no part of the cluster around them: small clusters, and noise. */
function loneStates(groups: Groups, clusters: Grouping, settings: Settings): Uint8Array {
  const isAlone = standingAlone(groups, clusters, Math.max(2, sizeLimits(settings).stray));
  if (!settings.noise || !groups.table) return isAlone;
  const { isBackground, isSparse } = sparsityOf(groups.table, clusters.groupOf);
  return isAlone.map((mark, i) => mark || +(isBackground(i) || isSparse(i)));
}
