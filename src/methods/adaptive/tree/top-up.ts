/** Groups that are too small, and that `maxClusterSize` keeps from joining a neighbour. */
import { membersOf, renumber, type Grouping } from '../../../math/groups';
import type { SparseMatrix } from '../../../math/sparse';
import { Tally } from '../../../math/tally';
import { listOf, range, sumByGroup } from '../../../math/vectors';

/**
 * The groups, after each that is below `least` has taken nodes from its neighbours. A neighbour that
 * is too large to join it has enough to spare, provided that `most` is about twice `least` or more.
 */
export function toppedUp(
  groups: Grouping,
  ties: SparseMatrix,
  sizes: Float64Array,
  { least, most }: { least: number; most: number },
): Grouping {
  const groupOf = groups.groupOf.slice();
  const members = membersOf(groups).map((nodes) => new Set(nodes));
  const totals = sumByGroup(sizes, groupOf, groups.count);
  const neighborsOf = neighborFinder(ties);

  const move = (node: number, group: number) => {
    members[groupOf[node]].delete(node);
    totals[groupOf[node]] -= sizes[node];
    members[group].add(node);
    totals[group] += sizes[node];
    groupOf[node] = group;
  };
  /** Takes a node's whole group if that fits, or else the node alone if its group can spare it. */
  const take = (node: number, group: number) => {
    const donor = groupOf[node];
    const room = most - totals[group];
    if (totals[donor] <= room) [...members[donor]].forEach((member) => move(member, group));
    else if (sizes[node] <= Math.min(room, totals[donor] - least)) move(node, group);
  };

  for (let group = 0; group < groups.count; group++) {
    let before = 0;
    while (before < totals[group] && totals[group] < least) {
      before = totals[group];
      for (const node of neighborsOf(members[group])) {
        if (totals[group] >= least) break;
        if (groupOf[node] !== group) take(node, group);
      }
    }
  }
  return renumber(groupOf, groups.count);
}

/** Returns a function that lists the nodes that are tied to some nodes, the most strongly tied first. */
function neighborFinder(ties: SparseMatrix): (nodes: Set<number>) => number[] {
  const tally = new Tally(ties.size);
  const identity = range(ties.size);
  return (nodes) => {
    tally.clear();
    for (const node of nodes) tally.addRow(ties, node, identity);
    const { keys, sums, length } = tally;
    return listOf(keys.subarray(0, length)).sort((a, b) => sums[b] - sums[a]);
  };
}
