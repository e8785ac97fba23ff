/** The single-linkage tree of a neighbour table. */
import type { Checkpoint } from '../../../api/options';
import { DisjointSets, regroup, singletons, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { gather, range } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import type { Forest, Join } from '../forest';

/** Joins the states across the shortest listed distance first, which is the height of the join. */
export function singleLinkage(table: NeighborTable, checkpoint: Checkpoint): Forest {
  const { width, indices, distances } = table;
  const leaves = indices.length / width;
  const places = spanningEntries(table, checkpoint);
  const heights = gather(distances, places);
  const [sets, nodeOf] = [new DisjointSets(leaves), range(leaves)];
  const joins: Join[] = [];
  for (const link of new Sorter(places.length).risingOrder(heights)) {
    const i = sets.find(Math.floor(places[link] / width));
    const j = sets.find(indices[places[link]]);
    joins.push({ a: nodeOf[i], b: nodeOf[j], height: heights[link] });
    sets.join(i, j);
    nodeOf[sets.find(i)] = leaves + joins.length - 1;
  }
  return { leaves, joins };
}

/** A minimum spanning forest. In each round every set takes its shortest link to another (Borůvka). */
function spanningEntries(table: NeighborTable, checkpoint: Checkpoint) {
  const { width, indices } = table;
  const size = indices.length / width;
  // The place in each row of its first entry that may still lead out of its set.
  const next = range(size).map((i) => i * width);
  const places: number[] = [];
  for (let sets = singletons(size), before = -1; places.length > before;) {
    checkpoint((before = places.length) / size);
    const joined = new DisjointSets(sets.count);
    const setOf = sets.groupOf;
    for (const p of shortestLinks(table, sets, next))
      if (p >= 0 && joined.join(setOf[Math.floor(p / width)], setOf[indices[p]])) places.push(p);
    sets = regroup(sets, joined.grouping());
  }
  return Int32Array.from(places);
}

/** The place of the shortest entry that leads into or out of each set, or −1. It advances `next`. */
function shortestLinks(table: NeighborTable, { count, groupOf }: Grouping, next: Int32Array) {
  const { width, indices, distances } = table;
  const [places, lengths] = [
    new Int32Array(count).fill(-1),
    new Float64Array(count).fill(Infinity),
  ];
  const offer = (set: number, p: number) => {
    if (distances[p] < lengths[set]) lengths[set] = distances[(places[set] = p)];
  };
  for (let i = 0, end = width; i < next.length; i++, end += width) {
    const own = groupOf[i];
    let p = next[i];
    while (p < end && indices[p] >= 0 && groupOf[indices[p]] === own) p++;
    if ((next[i] = p) === end || indices[p] < 0) continue;
    offer(own, p);
    offer(groupOf[indices[p]], p);
  }
  return places;
}
