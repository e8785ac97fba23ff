/** The tree in the form that a result carries for `recut`. */
import type { ClusterTree } from '../../../api/types';
import { chainsOf } from '../../../math/groups';
import { listOf, sum } from '../../../math/vectors';
import type { Microstates } from '../../../transition/microstates';
import { upward } from '../forest';
import type { Tree } from '../tree';

/** `given` are the states as they were read, in which only exact copies are one. */
export function outlineOf(tree: Tree, given: Microstates): ClusterTree {
  const { states, leaves, forest, acceptable, known } = tree;
  const leafOf = (item: number) => leaves.groupOf[states.stateOf[item]] ?? -1;
  const ofLeaves = new Float64Array(leaves.count);
  states.stateOf.forEach((_, item) => leafOf(item) >= 0 && ofLeaves[leafOf(item)]++);
  const counts = upward(forest, ofLeaves);

  const [order, cuts] = [0, 1].map(() => new Int32Array(sum(ofLeaves)));
  const starts = new Int32Array(counts.length);
  for (let k = forest.joins.length - 1; k >= 0; k--) {
    const { a, b } = forest.joins[k];
    starts[b] = (starts[a] = starts[leaves.count + k]) + counts[a];
    cuts[starts[b]] = leaves.count - k;
  }
  const { first, next } = chainsOf({ count: given.sizes.length, groupOf: given.stateOf });
  for (const leader of first) {
    const leaf = leafOf(leader);
    if (leaf < 0) continue;
    cuts[starts[leaf]] ||= 1;
    for (let item = leader; item >= 0; item = next[item]) order[starts[leaf]++] = item;
  }
  return { order: listOf(order), cuts: listOf(cuts), acceptable, examples: known.examples };
}
