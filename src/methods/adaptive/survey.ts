/** Reads the items as the adaptive method needs them: near-copies merged, and rounding undone. */
import type { Problem } from '../../accept/types';
import { checkpointFor, invalidOption, type Settings } from '../../api/options';
import type { Dissimilarities } from '../../dissimilarity/types';
import { compose, leadersOf, membersOf, regroup, type Grouping } from '../../math/groups';
import { createRandom } from '../../math/random';
import { submatrix } from '../../math/sparse';
import { argMax, concatenate, gather, invert, median, sum, sumByGroup } from '../../math/vectors';
import { localized } from '../../neighbors/locality';
import type { NeighborTable } from '../../neighbors/types';
import { networkOf, sourceOf, type Microstates } from '../../transition/microstates';
import { findBasins } from './basins';
import { BATCH } from './cells';
import { graphTerrain } from './graph';
import { contractTable, findKnots, unlinkLoneKnots, type Knots } from './knots';
import { neighborhoodsOf, tableWidth } from './neighborhoods';
import { terrainOf, type Terrain } from './rates';
import { connectedTiling } from './tiles';

/** In more dimensions than this flatness stands for, overlap alone sets small groups apart. */
const FLAT = 0.6;

/** Chance divides featureless data in two or three, and hardly ever leaves no part with a quarter. */
const MANY_CLUSTERS = 4;

/** The second look can double the time, and is not taken on more states than this. */
const SECOND_LOOK_STATES = 5000;

/** The clusters of knots must hold this share of the items, or the rest are small groups too. */
const NEARLY_ALL = 0.9;

export interface Survey {
  states: Microstates;
  terrain: Terrain;
  /** Kept only where `noise` will need it. */
  table: NeighborTable | null;
}

/**
 * Small groups and near-copies are one shape at two scales. A few knots among single items are
 * copies. Where knots hold most of the items they are copies only if they fall into clusters
 * themselves, and otherwise they are the clusters.
 */
export function survey(given: Microstates, settings: Settings): Survey {
  if (given.isGraph) return surveyGraph(given, settings);
  const { states, table } = inLocalOrder(given, searchNeighbors(sourceOf(given), settings));
  const knots = findKnots(table, sourceOf(states));
  if (!knots || knots.count < (settings.clusterCount ?? 1))
    return surveyOf(states, table, settings);

  const merged = regrouped(states, knots, knots.leaders);
  const least = Math.floor(Math.min(table.width, knots.count - 1) / 2);
  const mergedTable =
    contractTable(table, knots, least) ?? searchNeighbors(sourceOf(merged), settings);
  if (!knots.areCommon) unlinkLoneKnots(mergedTable, knots);
  const asCopies = surveyOf(merged, mergedTable, settings);
  return !knots.areCommon || fallIntoClusters(knots, asCopies.terrain, settings)
    ? asCopies
    : surveyOf(states, table, settings);
}

function surveyGraph(states: Microstates, settings: Settings): Survey {
  if (settings.noise)
    throw invalidOption('noise does not apply to { edges }, which has no density.');
  const checkpoint = checkpointFor(settings, 'transition');
  const terrain = graphTerrain(networkOf(states).fluxes, createRandom(settings.seed), checkpoint);
  return { states: { ...states, network: terrain.network }, terrain, table: null };
}

function searchNeighbors(source: Dissimilarities, settings: Settings): NeighborTable {
  return source.nearest(
    tableWidth(source.size),
    createRandom(settings.seed),
    checkpointFor(settings, 'neighbors'),
  );
}

function surveyOf(states: Microstates, found: NeighborTable, settings: Settings): Survey {
  const nearest = new Float64Array(states.sizes.length);
  for (let i = 0; i < nearest.length; i++) nearest[i] = found.distances[i * found.width];
  const spacing = median(nearest);
  const unrounded = sourceOf(states).unrounded?.(spacing, createRandom(settings.seed));
  const table = unrounded ? searchNeighbors(unrounded, settings) : found;
  const terrain = terrainAtBestScale(table, states.weights, settings);
  return {
    states: { ...states, network: terrain.network },
    terrain,
    table: settings.noise ? table : null,
  };
}

/**
 * Touching groups that are no larger than a neighbourhood blur into one. So flat data that shows no
 * clusters gets a second look with half the neighbours, which stands only if it finds many.
 */
function terrainAtBestScale(
  table: NeighborTable,
  masses: Float64Array,
  settings: Settings,
): Terrain {
  const checkpoint = checkpointFor(settings, 'transition');
  checkpoint(0);
  const terrain = terrainOf(neighborhoodsOf(table, masses), masses, checkpoint);
  if (terrain.flatness < FLAT || masses.length > SECOND_LOOK_STATES) return terrain;
  const largestShare = (each: Terrain) => {
    const { count, groupOf } = regroup(each.tiles, findBasins(each, checkpoint).clusters);
    const totals = sumByGroup(masses, groupOf, count);
    return totals[argMax(totals)] / sum(totals);
  };
  if (largestShare(terrain) <= 1 / 2) return terrain;
  const finer = terrainOf(neighborhoodsOf(table, masses, 1 / 2), masses, checkpoint);
  return largestShare(finer) * MANY_CLUSTERS < 1 ? finer : terrain;
}

/**
 * Every later pass over many states runs faster where neighbours are close in memory. A stored matrix
 * cannot be reordered, but its size limit is no more than a batch.
 */
function inLocalOrder(states: Microstates, table: NeighborTable) {
  const { length: count } = states.sizes;
  const local = count > BATCH ? localized(table) : null;
  if (!local) return { states, table };
  const groupOf = invert(local.order, count);
  return { states: regrouped(states, { count, groupOf }, local.order), table: local.table };
}

/** One state for each group, in the place of its leader. */
function regrouped(
  states: Microstates,
  { count, groupOf }: Grouping,
  leaders: Int32Array,
): Microstates {
  return {
    ...states,
    stateOf: compose(states.stateOf, groupOf),
    weights: sumByGroup(states.weights, groupOf, count),
    sizes: sumByGroup(states.sizes, groupOf, count),
    source: sourceOf(states).select(leaders),
    network: null,
  };
}

/** A cluster that is only one more small group, too loose to count as a knot, is no evidence. */
function fallIntoClusters({ counts }: Knots, terrain: Terrain, settings: Settings): boolean {
  const { clusters } = findBasins(terrain, checkpointFor(settings, 'eigen'));
  const largest = counts[argMax(counts)];
  const isEvidence = (members: Int32Array) => {
    const knots = members.filter((state) => counts[state] > 1).length;
    return members.length > 2 * largest || (knots > 2 && 2 * knots > members.length);
  };
  const evident = membersOf(regroup(terrain.tiles, clusters)).filter(isEvidence);
  const held = sum(gather(terrain.masses, concatenate(evident)));
  return evident.length > 1 && held > NEARLY_ALL * sum(terrain.masses);
}

/** The terrain of the states that pruning has left, and their numbers in the survey. */
export function terrainAmong({ states: all, terrain }: Survey, { states, network }: Problem) {
  const kept = compose(
    leadersOf({ count: states.sizes.length, groupOf: states.stateOf }),
    all.stateOf,
  );
  if (kept.length === all.sizes.length) return { terrain, kept };
  const [cellOf, tileOf] = [terrain.cells, terrain.tiles].map(({ groupOf }) =>
    compose(kept, groupOf),
  );
  const [masses, overlaps, scales, densities] = (
    ['masses', 'overlaps', 'scales', 'densities'] as const
  ).map((name) => gather(terrain[name], kept));
  const tiling = connectedTiling(network.fluxes, cellOf, tileOf);
  const ties = terrain.ties && submatrix(terrain.ties, kept);
  return {
    terrain: { ...terrain, ...tiling, ties, network, masses, overlaps, scales, densities },
    kept,
  };
}
