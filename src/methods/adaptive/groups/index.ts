/** Stage 1: each item's neighbours, with every small group that distance alone sets apart as one state. */
import { LIMITS } from '../../../api/limits';
import { checkpointFor, type Settings } from '../../../api/options';
import type { Dissimilarities } from '../../../dissimilarity/types';
import { compose, type Grouping } from '../../../math/groups';
import { createRandom } from '../../../math/random';
import { invert, median, sumByGroup } from '../../../math/vectors';
import { localized } from '../../../neighbors/locality';
import { createTable, nearestDistances } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import { neighborCount, PARAMETERS } from '../parameters';
import { separatedGroups, type Separated } from './separated';

export interface Groups {
  states: Microstates;
  /** The nearest states of each. A graph has none. */
  table: NeighborTable | null;
  /** Each state's distance from the rest over the longest step within it: `Infinity` for copies. */
  separations: Float64Array;
}

type Listed = Groups & { table: NeighborTable };

export function findGroups(states: Microstates, settings: Settings): Groups {
  const separations = new Float64Array(states.sizes.length).fill(Infinity);
  if (states.isGraph) return { states, table: null, separations };
  let groups = inLocalOrder({ states, separations, table: search(sourceOf(states), settings) });
  const contract = (found: Separated | null) =>
    found && found.count >= (settings.clusterCount ?? 1)
      ? contracted(groups, found, settings)
      : groups;
  // Near-copies go first. They then count as copies do, and may be members of a looser group.
  const [given, searches] = [groups, separatedGroups(groups.table, groups.states, settings)];
  groups = unrounded(contract(searches.nearCopies()), settings);
  const again =
    groups === given ? searches : separatedGroups(groups.table, groups.states, settings);
  return contract(again.smallGroups());
}

/** One more than the neighbours, which shows whether the last of them is tied with others. */
function search(source: Dissimilarities, settings: Settings): NeighborTable {
  const checkpoint = checkpointFor(settings, 'neighbors');
  return source.nearest(neighborCount(source.size) + 1, createRandom(settings.seed), checkpoint);
}

/** Later passes run faster where neighbours are close in memory. A stored matrix cannot be reordered. */
function inLocalOrder(groups: Listed): Listed {
  const { length: count } = groups.separations;
  const local = count > LIMITS.pairwiseItems ? localized(groups.table) : null;
  if (!local) return groups;
  const states = merged(groups.states, { count, groupOf: invert(local.order, count) }, local.order);
  return { ...groups, states, table: local.table };
}

function contracted(before: Listed, groups: Separated, settings: Settings): Listed {
  const states = merged(before.states, groups, groups.leaders);
  const table = contractedTable(before.table, groups) ?? search(sourceOf(states), settings);
  return { states, table, separations: groups.separations };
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

/** The leaders' rows with each group listed once, or `null` where that leaves one half empty. */
function contractedTable({ width, indices, distances }: NeighborTable, groups: Separated) {
  const { count, groupOf, leaders } = groups;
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
      table.distances[row * width + length++] = distances[p];
    }
    if (2 * length < Math.min(width, count - 1)) return null;
  }
  return table;
}

/**
 * A coarsely rounded column would cut the data into stripes, so its values are spread over their steps.
 * That would move items across the caller's `maxDistance`, which therefore turns it off.
 */
function unrounded(groups: Listed, settings: Settings): Listed {
  if (settings.maxDistance) return groups;
  const [spacing, random] = [median(nearestDistances(groups.table)), createRandom(settings.seed)];
  const source = sourceOf(groups.states).unrounded?.(spacing, PARAMETERS.negligible, random);
  if (!source) return groups;
  return { ...groups, states: { ...groups.states, source }, table: search(source, settings) };
}
