/** The states with their neighbours, and the ways to change both together. */
import { LIMITS } from '../../../api/limits';
import { checkpointFor, type Settings } from '../../../api/options';
import { asLengths, HALF_SQUARE, toLengths } from '../../../dissimilarity/lengths';
import type { Dissimilarities } from '../../../dissimilarity/types';
import { compose, type Grouping } from '../../../math/groups';
import { createRandom } from '../../../math/random';
import { indicesWhere, invert, median, range, sumByGroup } from '../../../math/vectors';
import { localized } from '../../../neighbors/locality';
import { createTable, nearestDistances } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import { leavesUnder, type Forest } from '../forest';
import { neighborCount, PARAMETERS } from '../parameters';
import { looksSquared } from './squares';

/** The dissimilarities here are lengths: where the caller's are squares, their roots. */
export interface Listed {
  states: Microstates;
  /** The nearest states of each. */
  table: NeighborTable;
  /** Each state's distance from the rest over its own breadth: `Infinity` for one item, or exact copies. */
  tightnesses: Float64Array;
  /** The caller's `maxDistance` as a length, or `Infinity`. */
  longestLink: number;
  /** A length in the caller's units. */
  toDissimilarity(length: number): number;
}

/** The states under one node of a tree, which are to become one state, in the place of their centre. */
export interface Bundle {
  node: number;
  center: number;
  tightness: number;
}

export function listNeighbors(states: Microstates, settings: Settings): Listed {
  const { maxDistance = Infinity } = settings;
  const source = sourceOf(states);
  const table = search(source, settings);
  const tightnesses = new Float64Array(source.size).fill(Infinity);
  const isSquared = source.isSquared ?? looksSquared(source, table);
  // Read as lengths, squares would seem to fill half as many dimensions, and texts would pass for a plane.
  return inLocalOrder({
    states: isSquared ? { ...states, source: asLengths(source) } : states,
    table: isSquared ? toLengths(table) : table,
    tightnesses,
    longestLink: isSquared ? HALF_SQUARE.toDistance(maxDistance) : maxDistance,
    toDissimilarity: isSquared ? HALF_SQUARE.toDissimilarity : (length) => length,
  });
}

/** Lists one extra neighbour, which shows whether the last real one is tied with others. */
function search(source: Dissimilarities, settings: Settings): NeighborTable {
  const checkpoint = checkpointFor(settings, 'neighbors');
  return source.nearest(neighborCount(source.size) + 1, createRandom(settings.seed), checkpoint);
}

/** Later passes run faster where neighbours are close in memory. A stored matrix cannot be reordered. */
function inLocalOrder(listed: Listed): Listed {
  const count = listed.states.sizes.length;
  const local = count > LIMITS.pairwiseItems ? localized(listed.table) : null;
  if (!local) return listed;
  const states = merged(listed.states, { count, groupOf: invert(local.order, count) }, local.order);
  return { ...listed, states, table: local.table };
}

/** Makes one state of each bundle, unless that would leave too few for `clusterCount`. */
export function contracted(
  listed: Listed,
  forest: Forest,
  bundles: Bundle[],
  settings: Settings,
): Listed {
  if (bundles.length === 0) return listed;
  const leaderOf = range(forest.leaves);
  for (const { node, center } of bundles) {
    for (const state of leavesUnder(forest, node)) leaderOf[state] = center;
  }
  const leaders = indicesWhere(leaderOf.length, (state) => leaderOf[state] === state);
  if (leaders.length < (settings.clusterCount ?? 1)) return listed;

  const groupOf = compose(leaderOf, invert(leaders, leaderOf.length));
  const groups = { count: leaders.length, groupOf };
  const states = merged(listed.states, groups, leaders);
  const table =
    contractedTable(listed.table, groups, leaders) ?? search(sourceOf(states), settings);
  const tightnesses = new Float64Array(leaders.length).fill(Infinity);
  for (const { center, tightness } of bundles) tightnesses[groupOf[center]] = tightness;
  return { ...listed, states, table, tightnesses };
}

/** One state for each group, in the place of its leader. */
function merged(states: Microstates, { count, groupOf }: Grouping, leaders: Int32Array) {
  return {
    ...states,
    stateOf: compose(states.stateOf, groupOf),
    weights: sumByGroup(states.weights, groupOf, count),
    sizes: sumByGroup(states.sizes, groupOf, count),
    source: sourceOf(states).select(leaders),
  };
}

/** The leaders' rows with each group listed once, or `null` if that leaves any row under half full. */
function contractedTable(before: NeighborTable, { count, groupOf }: Grouping, leaders: Int32Array) {
  const { width, indices, distances } = before;
  const table = createTable(count, width);
  const listedBy = new Int32Array(count).fill(-1);
  for (let row = 0; row < count; row++) {
    let length = 0;
    listedBy[row] = row;
    for (let p = leaders[row] * width, end = p + width; p < end && indices[p] >= 0; p++) {
      const group = groupOf[indices[p]];
      if (listedBy[group] === row) continue;
      listedBy[group] = row;
      table.indices[row * width + length] = group;
      table.distances[row * width + length] = distances[p];
      length++;
    }
    if (2 * length < Math.min(width, count - 1)) return null;
  }
  return table;
}

/**
 * A coarsely rounded column would cut the data into stripes, so its values are spread over their steps.
 * That would move items across the caller's `maxDistance`, which therefore turns it off.
 */
export function unrounded(listed: Listed, settings: Settings): Listed {
  if (settings.maxDistance) return listed;
  const spacing = median(nearestDistances(listed.table));
  const random = createRandom(settings.seed);
  const source = sourceOf(listed.states).unrounded?.(spacing, PARAMETERS.roundingTolerance, random);
  if (!source) return listed;
  return { ...listed, states: { ...listed.states, source }, table: search(source, settings) };
}
