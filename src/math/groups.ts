import { range } from './vectors';

/** A division of items into `count` numbered groups. An item in group −1 is in none. */
export interface Grouping {
  count: number;
  groupOf: Int32Array;
}

/** Items that are joined, pair by pair, into groups (union–find). */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = range(size);
  }

  /** The lowest item of i's group. */
  find(i: number): number {
    const { parent } = this;
    while (parent[i] !== i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  /** Joins two groups, and tells whether they were apart. */
  join(i: number, j: number): boolean {
    const a = this.find(i);
    const b = this.find(j);
    this.parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }

  /** The groups, numbered in the order of their lowest items. */
  grouping(): Grouping {
    const groupOf = new Int32Array(this.parent.length);
    let count = 0;
    for (let i = 0; i < groupOf.length; i++) {
      const root = this.find(i);
      if (root === i) {
        groupOf[i] = count;
        count++;
      } else {
        groupOf[i] = groupOf[root];
      }
    }
    return { count, groupOf };
  }
}

/** How many items each group has. */
export function groupSizes({ count, groupOf }: Grouping): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < groupOf.length; i++) if (groupOf[i] >= 0) sizes[groupOf[i]]++;
  return sizes;
}

/** The items of each group, in rising order. */
export function membersOf(grouping: Grouping): Int32Array[] {
  const { groupOf } = grouping;
  const unfilled = groupSizes(grouping);
  const members = Array.from(unfilled, (size) => new Int32Array(size));
  for (let i = groupOf.length - 1; i >= 0; i--) {
    const group = groupOf[i];
    if (group < 0) continue;
    unfilled[group]--;
    members[group][unfilled[group]] = i;
  }
  return members;
}

/** The items of each group as a chain: its first item, and the next after each item, or −1. */
export function chainsOf({ count, groupOf }: Grouping): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(count).fill(-1);
  const next = new Int32Array(groupOf.length);
  for (let i = groupOf.length - 1; i >= 0; i--) {
    if (groupOf[i] < 0) continue;
    next[i] = first[groupOf[i]];
    first[groupOf[i]] = i;
  }
  return { first, next };
}

/** The lowest item of each group. */
export function leadersOf({ count, groupOf }: Grouping): Int32Array {
  const leaders = new Int32Array(count);
  for (let i = groupOf.length - 1; i >= 0; i--) if (groupOf[i] >= 0) leaders[groupOf[i]] = i;
  return leaders;
}

/** The map that applies `first`, then `second`. −1 stays −1. */
export function compose(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length);
  for (let i = 0; i < first.length; i++) both[i] = first[i] < 0 ? -1 : second[first[i]];
  return both;
}

/** The groups that are in use among labels below `bound`, numbered by their lowest items. −1 stays −1. */
export function renumber(labels: Int32Array, bound: number): Grouping {
  const numberOf = new Int32Array(bound).fill(-1);
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] >= 0 && numberOf[labels[i]] < 0) {
      numberOf[labels[i]] = count;
      count++;
    }
  }
  return { count, groupOf: compose(labels, numberOf) };
}

/** The groups of `coarse` that the groups of `fine` lie in. */
export function parentsOf(fine: Grouping, coarse: Grouping): Grouping {
  return { count: coarse.count, groupOf: compose(leadersOf(fine), coarse.groupOf) };
}

/** The groups of the items, when the groups of `fine` are grouped by `parents`. */
export function regroup(fine: Grouping, parents: Grouping): Grouping {
  return { count: parents.count, groupOf: compose(fine.groupOf, parents.groupOf) };
}

/** The groups of items that are together in both groupings. An item in group −1 of `outer` stays in −1. */
export function intersection(inner: Grouping, outer: Grouping): Grouping {
  const { first, next } = chainsOf(outer);
  const leaderOf = new Int32Array(next.length).fill(-1);
  const lastLeaders = new Int32Array(inner.count).fill(-1);
  for (let group = 0; group < outer.count; group++) {
    for (let i = first[group]; i >= 0; i = next[i]) {
      const leader = lastLeaders[inner.groupOf[i]];
      const isOwn = leader >= 0 && outer.groupOf[leader] === group;
      leaderOf[i] = isOwn ? leader : i;
      lastLeaders[inner.groupOf[i]] = leaderOf[i];
    }
  }
  return renumber(leaderOf, next.length);
}

/** Each item as a group of its own. */
export function singletons(count: number): Grouping {
  return { count, groupOf: range(count) };
}

/** The place of each of `size` items in its own list, where no item is in two lists. */
export function placesIn(lists: Int32Array[], size: number): Int32Array {
  const placeOf = new Int32Array(size);
  for (const list of lists) {
    for (let k = 0; k < list.length; k++) placeOf[list[k]] = k;
  }
  return placeOf;
}
