import { MacrostateError } from '../api/errors';
import { checkOptions, invalidOption, RULES, type Rule } from '../api/options';
import type { ClusterTree, Level } from '../api/types';
import { namesOf } from '../input/known';
import { compose, DisjointSets, groupSizes, membersOf, renumber } from '../math/groups';
import type { Grouping } from '../math/groups';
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
  const given = checkOptions(change as Change, CHANGES);
  const { clusterCount, split = [], merge = [] } = given;
  if (Object.keys(given).length !== 1)
    throw invalidOption(
      'recut takes one of clusterCount, split and merge. For two, call it twice.',
    );
  for (const cluster of [...split, ...merge.flat()]) {
    if (cluster < 0 || cluster >= count)
      throw invalidOption(`There is no cluster ${cluster}: they run from 0 to ${count - 1}.`);
  }

  const sets = new DisjointSets(count);
  for (const [first, ...others] of merge) for (const other of others) sets.join(first, other);
  const groupOf = clusterCount
    ? labels.map((label) => Math.min(0, label))
    : compose(labels, sets.grouping().groupOf);
  const places = membersOf({ count, groupOf: compose(Int32Array.from(tree.order), groupOf) });
  let used = count;
  for (const cluster of clusterCount ? [0] : new Set(split)) {
    const parts = divided(tree.cuts, places[cluster], clusterCount ?? 2);
    if (parts.length < (clusterCount ?? 2)) {
      const message = clusterCount
        ? `clusterCount is ${clusterCount}, but only ${parts.length} distinct items are clustered.`
        : `Cluster ${cluster} cannot be split: it holds one item, or copies of one.`;
      throw new MacrostateError('TOO_MANY_CLUSTERS', message);
    }
    for (const part of parts) {
      for (const place of part) groupOf[tree.order[place]] = used;
      used++;
    }
  }

  const clusters = largestFirst(renumber(groupOf, used));
  return {
    clusterCount: clusters.count,
    labels: listOf(clusters.groupOf),
    accepted: (clusterCount ?? Infinity) <= tree.acceptable,
    names: namesOf(clusters.groupOf, clusters.count, tree.examples),
    tree,
  };
}

/** Groups of one size keep their order. */
function largestFirst(groups: Grouping): Grouping {
  const sizes = groupSizes(groups);
  const order = range(groups.count).sort((a, b) => sizes[b] - sizes[a] || a - b);
  return { count: groups.count, groupOf: compose(groups.groupOf, invert(order, groups.count)) };
}
