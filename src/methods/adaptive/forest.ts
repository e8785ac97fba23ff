/** Trees of nested regions. */
import { compose, leadersOf, renumber, type Grouping } from '../../math/groups';
import { invert, range } from '../../math/vectors';

/** Two nodes that become one, and how far apart they are by the measure of their tree. */
export interface Join {
  a: number;
  b: number;
  height: number;
}

/** Leaves are numbered from 0, and join k makes node `leaves + k`. Isolated parts stay apart. */
export interface Forest<T extends Join = Join> {
  leaves: number;
  joins: T[];
}

/** Extends the values of the leaves to every node. A join gets the sum of its parts, or `combine` of them. */
export function upward<T extends Join>(
  { leaves, joins }: Forest<T>,
  ofLeaves: ArrayLike<number>,
  combine?: (a: number, b: number, join: T) => number,
): Float64Array {
  const values = new Float64Array(leaves + joins.length);
  values.set(ofLeaves);
  for (let k = 0; k < joins.length; k++) {
    const { a, b } = joins[k];
    values[leaves + k] = combine ? combine(values[a], values[b], joins[k]) : values[a] + values[b];
  }
  return values;
}

/** The highest join inside each node, and 0 for a leaf. */
export function heightsOf(forest: Forest): Float64Array {
  return upward(forest, [], (a, b, { height }) => Math.max(a, b, height));
}

/** For each node, the value of its parent, or `ofRoots` where it has none. */
export function ofParents({ leaves, joins }: Forest, ofNodes: Float64Array, ofRoots: number) {
  const values = new Float64Array(ofNodes.length).fill(ofRoots);
  joins.forEach(({ a, b }, k) => {
    values[a] = ofNodes[leaves + k];
    values[b] = ofNodes[leaves + k];
  });
  return values;
}

/** For each node, the value of the root that it is under. */
export function fromRoots({ leaves, joins }: Forest, ofNodes: Float64Array): Float64Array {
  const values = ofNodes.slice();
  for (let k = joins.length - 1; k >= 0; k--) {
    values[joins[k].a] = values[leaves + k];
    values[joins[k].b] = values[leaves + k];
  }
  return values;
}

/** The leaves under a node, in no particular order. */
export function leavesUnder({ leaves, joins }: Forest, top: number): number[] {
  const nodes = [top];
  for (const node of nodes) {
    if (node >= leaves) nodes.push(joins[node - leaves].a, joins[node - leaves].b);
  }
  return nodes.filter((node) => node < leaves);
}

/** Groups of leaves, and the node that each group is. */
export interface Cut extends Grouping {
  nodes: Int32Array;
}

/** The groups of leaves whose nodes have the greatest total worth, by dynamic programming. */
export function bestCut({ leaves, joins }: Forest, worthOf: (node: number) => number): Cut {
  const best = new Float64Array(leaves + joins.length).map((_, node) => worthOf(node));
  const isDivided = joins.map(({ a, b }, k) => {
    const isBetter = best[a] + best[b] > best[leaves + k];
    if (isBetter) best[leaves + k] = best[a] + best[b];
    return isBetter;
  });
  return cutAbove({ leaves, joins }, (k) => isDivided[k]);
}

/** The leaves under each root. With a `count`, the last joins are undone until there are that many. */
export function rootsOf({ leaves, joins }: Forest, count = 0): Cut {
  return cutAbove({ leaves, joins }, (k) => k >= leaves - count);
}

/** The leaves under each highest node whose join is not undone. */
function cutAbove({ leaves, joins }: Forest, isUndone: (k: number) => boolean): Cut {
  const nodes = range(leaves + joins.length);
  for (let k = joins.length - 1; k >= 0; k--) {
    const owner = nodes[leaves + k];
    const isAboveCut = owner === leaves + k && isUndone(k);
    if (isAboveCut) continue;
    nodes[joins[k].a] = owner;
    nodes[joins[k].b] = owner;
  }
  const groups = renumber(nodes.subarray(0, leaves), nodes.length);
  return { ...groups, nodes: compose(leadersOf(groups), nodes) };
}

/** Continues a forest by another, whose leaves are its roots. */
export function graft(lower: Forest, upper: Forest): Forest {
  const { nodes, count } = rootsOf(lower);
  const first = lower.leaves + lower.joins.length;
  const nodeOf = (node: number) => (node < count ? nodes[node] : first + node - count);
  const joins = upper.joins.map(({ a, b, height }) => ({ a: nodeOf(a), b: nodeOf(b), height }));
  return { leaves: lower.leaves, joins: lower.joins.concat(joins) };
}

/** The same forest with some joins made last. The parent of a late node must be late too. */
export function postponed({ leaves, joins }: Forest, isLate: (node: number) => boolean): Forest {
  const order = range(leaves + joins.length);
  const lateness = (node: number) => (isLate(node) ? 1 : 0);
  order.subarray(leaves).sort((a, b) => lateness(a) - lateness(b) || a - b);
  const placeOf = invert(order, order.length);
  const moved = Array.from(order.subarray(leaves), (node) => joins[node - leaves]);
  return {
    leaves,
    joins: moved.map(({ a, b, height }) => ({ a: placeOf[a], b: placeOf[b], height })),
  };
}
