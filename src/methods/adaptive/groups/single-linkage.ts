/** The single-linkage tree of a neighbour table. */
import type { Checkpoint } from '../../../api/options';
import { DisjointSets, regroup, singletons, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { gather, range } from '../../../math/vectors';
import { reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import type { Forest, Join } from '../forest';

/** A join, with the states at the ends of its link: `from` under a, and `to` under b. */
export interface Step extends Join {
  from: number;
  to: number;
}

/**
 * Joins the states across the shortest listed distance first, which is the height of the join. An entry
 * is ignored if it is over `far` times the neighbour's reach. Otherwise, where a group's own rows never
 * lead out of it, a distant stray that lists the group would seem to be the nearest thing to it.
 */
export function singleLinkage(
  table: NeighborTable,
  checkpoint: Checkpoint,
  far = Infinity,
): Forest<Step> {
  const { width, indices, distances } = table;
  const leaves = indices.length / width;
  const places = spanningEntries(table, far, checkpoint);
  const heights = gather(distances, places);
  const sets = new DisjointSets(leaves);
  const nodeOf = range(leaves);
  const joins: Step[] = [];
  for (const link of new Sorter(places.length).risingOrder(heights)) {
    const from = Math.floor(places[link] / width);
    const to = indices[places[link]];
    const a = nodeOf[sets.find(from)];
    const b = nodeOf[sets.find(to)];
    joins.push({ a, b, height: heights[link], from, to });
    sets.join(from, to);
    nodeOf[sets.find(from)] = leaves + joins.length - 1;
  }
  return { leaves, joins };
}

/** A minimum spanning forest. In each round every set takes its shortest link to another (Borůvka). */
function spanningEntries(table: NeighborTable, far: number, checkpoint: Checkpoint) {
  const { width, indices } = table;
  const size = indices.length / width;
  // The place in each row of its first entry that may still lead out of its set.
  const next = range(size).map((i) => i * width);
  const places: number[] = [];
  let sets = singletons(size);
  for (;;) {
    checkpoint(places.length / size);
    const before = places.length;
    const joined = new DisjointSets(sets.count);
    const setOf = sets.groupOf;
    for (const p of shortestLinks(table, far, sets, next)) {
      if (p < 0) continue;
      const wereApart = joined.join(setOf[Math.floor(p / width)], setOf[indices[p]]);
      if (wereApart) places.push(p);
    }
    if (places.length === before) return Int32Array.from(places);
    sets = regroup(sets, joined.grouping());
  }
}

/** The place of the shortest entry that leads into or out of each set, or −1. It advances `next`. */
function shortestLinks(table: NeighborTable, far: number, sets: Grouping, next: Int32Array) {
  const { width, indices, distances } = table;
  const { count, groupOf } = sets;
  const places = new Int32Array(count).fill(-1);
  const lengths = new Float64Array(count).fill(Infinity);
  const offer = (set: number, p: number) => {
    if (distances[p] >= lengths[set]) return;
    lengths[set] = distances[p];
    places[set] = p;
  };
  const leadsOut = (own: number, p: number) =>
    groupOf[indices[p]] !== own && distances[p] <= far * reachOf(table, indices[p]);
  for (let i = 0, end = width; i < next.length; i++, end += width) {
    const own = groupOf[i];
    let p = next[i];
    while (p < end && indices[p] >= 0 && !leadsOut(own, p)) p++;
    next[i] = p;
    if (p === end || indices[p] < 0) continue;
    offer(own, p);
    offer(groupOf[indices[p]], p);
  }
  return places;
}
