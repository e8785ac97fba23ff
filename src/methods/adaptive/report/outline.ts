/**
 * The tree in the form that a result carries for `recut`.
 *
 * The items are listed in the `order` of a dendrogram, so that every node of the tree is one run of the
 * list. `cuts[k]` is the count of clusters from which the k-th item is parted from the one before it.
 * No count parts the items of a leaf. There it is 0 for an exact copy of the item before, and else 1.
 */
import type { ClusterTree } from '../../../api/types';
import { chainsOf, compose, groupSizes } from '../../../math/groups';
import { listOf, sum } from '../../../math/vectors';
import type { Microstates } from '../../../transition/microstates';
import { upward, type Forest } from '../forest';
import type { Tree } from '../tree';

/** In `cuts`, this marks a place within a leaf of the tree. */
export const WITHIN_LEAF = 1;

/** `given` are the states as they were read, in which only exact copies share a state. */
export function outlineOf(tree: Tree, given: Microstates): ClusterTree {
  const { states, leaves, forest, acceptable, known } = tree;
  const leafOf = compose(states.stateOf, leaves.groupOf);
  const leafSizes = Float64Array.from(groupSizes({ count: leaves.count, groupOf: leafOf }));
  const starts = runStarts(forest, leafSizes);
  const order = new Int32Array(sum(leafSizes));
  const cuts = new Int32Array(order.length);

  // Undoing join k, and all later ones, leaves `leaves.count − k` clusters.
  for (let k = forest.joins.length - 1; k >= 0; k--) {
    cuts[starts[forest.joins[k].b]] = leaves.count - k;
  }

  // Each leaf's run is filled with its items, and exact copies are kept side by side.
  const nextPlaces = starts.slice(0, leaves.count);
  const copies = chainsOf({ count: given.sizes.length, groupOf: given.stateOf });
  for (const original of copies.first) {
    const leaf = leafOf[original] ?? -1;
    if (leaf < 0) continue;
    let place = nextPlaces[leaf];
    if (cuts[place] === 0) cuts[place] = WITHIN_LEAF;
    for (let item = original; item >= 0; item = copies.next[item]) order[place++] = item;
    nextPlaces[leaf] = place;
  }
  return { order: listOf(order), cuts: listOf(cuts), acceptable, examples: known.examples };
}

/** Where each node's run of items starts. The run of a join is that of part a, and then that of part b. */
function runStarts(forest: Forest, leafSizes: Float64Array): Int32Array {
  const sizes = upward(forest, leafSizes);
  const starts = new Int32Array(sizes.length);
  for (let k = forest.joins.length - 1; k >= 0; k--) {
    const { a, b } = forest.joins[k];
    starts[a] = starts[forest.leaves + k];
    starts[b] = starts[a] + sizes[a];
  }
  return starts;
}
