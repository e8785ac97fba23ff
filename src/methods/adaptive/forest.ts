/** Trees of nested regions. */
import { compose, DisjointSets, leadersOf, renumber, type Grouping } from '../../math/groups';
import { range } from '../../math/vectors';

/** Two nodes that become one. */
export interface Join {
  a: number;
  b: number;
}

/** Leaves are numbered from 0, and join k makes node `leaves + k`. Isolated parts stay apart. */
export interface Forest<T extends Join = Join> {
  leaves: number;
  joins: T[];
}

/** The value of each node: that of a leaf, or what `combine` makes of those of a join's two parts. */
export function upward<T extends Join>(
  { leaves, joins }: Forest<T>,
  ofLeaves: ArrayLike<number>,
  combine: (a: number, b: number, join: T) => number = (a, b) => a + b,
): Float64Array {
  const values = new Float64Array(leaves + joins.length);
  values.set(ofLeaves);
  joins.forEach((join, k) => (values[leaves + k] = combine(values[join.a], values[join.b], join)));
  return values;
}

/** For each node, a value of its parent, or `ofRoots` where it has none. */
export function fromParents(
  { leaves, joins }: Forest,
  ofRoots: number,
  valueOf: (parent: number) => number,
): Float64Array {
  const values = new Float64Array(leaves + joins.length).fill(ofRoots);
  joins.forEach(({ a, b }, k) => (values[a] = values[b] = valueOf(leaves + k)));
  return values;
}

/** Groups of leaves, and the node that each group is. */
export interface Cut extends Grouping {
  nodes: Int32Array;
}

/** The groups of leaves whose nodes have the greatest total worth, by dynamic programming. */
export function bestCut({ leaves, joins }: Forest, worthOf: (node: number) => number): Cut {
  const nodes = range(leaves + joins.length);
  const best = new Float64Array(nodes.length);
  for (let node = 0; node < nodes.length; node++) best[node] = worthOf(node);
  const isDivided = joins.map(({ a, b }, k) => {
    const isBetter = best[a] + best[b] > best[leaves + k];
    if (isBetter) best[leaves + k] = best[a] + best[b];
    return isBetter;
  });
  for (let k = joins.length - 1; k >= 0; k--) {
    const owner = nodes[leaves + k];
    if (owner !== leaves + k || !isDivided[k]) nodes[joins[k].a] = nodes[joins[k].b] = owner;
  }
  const groups = renumber(nodes.subarray(0, leaves), nodes.length);
  return { ...groups, nodes: compose(leadersOf(groups), nodes) };
}

/** The leaves under each root. */
export function rootsOf(forest: Forest): Cut {
  return bestCut(forest, () => 0);
}

/** A join as one member of each side. Such pairs, in order, are a tree in the form that is easiest to cut. */
export type Pair = [number, number];

/** The joins of a forest as pairs, where `memberOf` gives a member of each leaf. */
export function pairsOf(forest: Forest, memberOf: Int32Array): Pair[] {
  const members = upward(forest, memberOf, (a) => a);
  return forest.joins.map(({ a, b }) => [members[a], members[b]]);
}

/** The groups that some pairs make of `size` members. */
export function joinedBy(size: number, pairs: Pair[]): Grouping {
  const sets = new DisjointSets(size);
  for (const [a, b] of pairs) sets.join(a, b);
  return sets.grouping();
}
