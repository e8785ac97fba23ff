import { MacrostateError } from '../api/errors';
import { checkOptions, invalidOption, RULES, type Rule } from '../api/options';
import type { ClusterTree, Level } from '../api/types';
import { namesOf } from '../input/known';
import {
  compose,
  DisjointSets,
  groupSizes,
  membersOf,
  renumber,
  type Grouping,
} from '../math/groups';
import { invert, listOf, range } from '../math/vectors';
import { readAssignment } from '../inspect/assignment';
import { divided, readTree } from './tree';

/** One of the three changes that `recut` makes. */
export type RecutOptions =
  | { clusterCount: number }
  | { split: readonly number[] }
  | { merge: readonly (readonly number[])[] };

/** A clustering that serves wherever a level does, and can be recut again. */
export type Recut = Required<Level> & { tree: ClusterTree };

type Change = Partial<{ clusterCount: number; split: number[]; merge: number[][] }>;

const isNumbers = (value: unknown) =>
  Array.isArray(value) && Array.from(value).every(Number.isInteger);
const CHANGES: Record<keyof Change, Rule> = {
  clusterCount: RULES.clusterCount,
  split: ['an array of cluster numbers, such as [0]', isNumbers],
  merge: [
    'an array of arrays of cluster numbers, such as [[0, 2]]',
    (value) => Array.isArray(value) && Array.from(value).every(isNumbers),
  ],
};

/**
 * Another clustering of the same items, without the input and without a refit. `{ clusterCount }`
 * cuts the tree afresh, `{ split }` divides each listed cluster in two, and `{ merge }` makes one
 * cluster of each list. Outliers stay outliers, and clusters are numbered anew, largest first.
 *
 * @param result A result of `'adaptive'` or of `recut`, which may have been through JSON.
 * @throws {MacrostateError} For a result with no `tree`, a cluster that it does not have, or
 *   `'TOO_MANY_CLUSTERS'` where only copies would be left to part.
 */
export function recut(
  result: Pick<Level, 'clusterCount' | 'labels'> & { tree: ClusterTree | null },
  change: RecutOptions,
): Recut {
  const { labels, clusterCount: count } = readAssignment({
    labels: result?.labels,
    clusterCount: result?.clusterCount ?? null,
  });
  const tree = readTree(result.tree, labels);
  const { clusterCount, split = [], merge = [] } = readChange(change, count);

  const given = { count, groupOf: labels };
  let groups: Grouping;
  if (clusterCount) groups = cutAfresh(given, tree, clusterCount);
  else if (split.length > 0) groups = splitClusters(given, tree, split);
  else groups = mergeClusters(given, merge);

  const clusters = largestFirst(renumber(groups.groupOf, groups.count));
  return {
    clusterCount: clusters.count,
    labels: listOf(clusters.groupOf),
    accepted: clusterCount !== undefined && clusterCount <= tree.acceptable,
    names: namesOf(clusters.groupOf, clusters.count, tree.examples),
    tree,
  };
}

/** Checks that there is exactly one change, and that the clusters it names are among `count`. */
function readChange(change: RecutOptions, count: number): Change {
  const given = checkOptions(change as Change, CHANGES);
  if (Object.keys(given).length !== 1) {
    throw invalidOption(
      'recut takes one of clusterCount, split and merge. For two, call it twice.',
    );
  }
  const { split = [], merge = [] } = given;
  for (const cluster of [...split, ...merge.flat()]) {
    if (cluster < 0 || cluster >= count) {
      throw invalidOption(`There is no cluster ${cluster}: they run from 0 to ${count - 1}.`);
    }
  }
  return given;
}

/** Pools all the clustered items, and divides them along the tree. */
function cutAfresh(clusters: Grouping, tree: ClusterTree, clusterCount: number): Grouping {
  const pooled = { ...clusters, groupOf: clusters.groupOf.map((label) => (label < 0 ? -1 : 0)) };
  const [places] = placesInTree(pooled, tree);
  const parts = places?.length ? divided(tree.cuts, places, clusterCount) : [];
  if (parts.length < clusterCount) {
    const message = `clusterCount is ${clusterCount}, but only ${parts.length} distinct items are clustered.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }
  return withNewGroups(pooled, tree, parts);
}

function splitClusters(clusters: Grouping, tree: ClusterTree, split: number[]): Grouping {
  const places = placesInTree(clusters, tree);
  const parts = [...new Set(split)].flatMap((cluster) => {
    const halves = divided(tree.cuts, places[cluster], 2);
    if (halves.length === 2) return halves;
    const message = `Cluster ${cluster} cannot be split: it holds one item, or copies of one.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  });
  return withNewGroups(clusters, tree, parts);
}

function mergeClusters({ count, groupOf }: Grouping, merge: number[][]): Grouping {
  const sets = new DisjointSets(count);
  for (const [first, ...others] of merge) {
    for (const other of others) sets.join(first, other);
  }
  const merged = sets.grouping();
  return { count: merged.count, groupOf: compose(groupOf, merged.groupOf) };
}

/** For each group, the places of its items in the tree's order. */
function placesInTree({ count, groupOf }: Grouping, tree: ClusterTree): Int32Array[] {
  return membersOf({ count, groupOf: compose(Int32Array.from(tree.order), groupOf) });
}

/** Moves the items of each part, given as places in the tree's order, to a new group. Old groups may be left empty. */
function withNewGroups(groups: Grouping, tree: ClusterTree, parts: Int32Array[]): Grouping {
  const groupOf = groups.groupOf.slice();
  parts.forEach((part, k) => {
    for (const place of part) groupOf[tree.order[place]] = groups.count + k;
  });
  return { count: groups.count + parts.length, groupOf };
}

/** Groups of one size keep their order. */
function largestFirst(groups: Grouping): Grouping {
  const sizes = groupSizes(groups);
  const order = range(groups.count).sort((a, b) => sizes[b] - sizes[a] || a - b);
  return { count: groups.count, groupOf: compose(groups.groupOf, invert(order, groups.count)) };
}
