/** The single-linkage tree of a neighbour table. */
import type { Checkpoint } from '../../../api/options';
import { DisjointSets } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { gather, range } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import type { Forest } from '../forest';

/** Joins the states across the shortest listed distance first, which is the height of the join. */
export function singleLinkage(table: NeighborTable, checkpoint: Checkpoint): Forest {
  const { width, indices, distances } = table;
  const leaves = indices.length / width;
  const places = spanningEntries(table, checkpoint);
  const heights = gather(distances, places);
  const [sets, nodeOf] = [new DisjointSets(leaves), range(leaves)];
  const joins = Array.from(new Sorter(places.length).risingOrder(heights), (link, k) => {
    const [i, j] = [sets.find(Math.floor(places[link] / width)), sets.find(indices[places[link]])];
    const join = { a: nodeOf[i], b: nodeOf[j], height: heights[link] };
    sets.join(i, j);
    nodeOf[sets.find(i)] = leaves + k;
    return join;
  });
  return { leaves, joins };
}

/** A minimum spanning forest. In each round every set takes its shortest link to another (Borůvka). */
function spanningEntries({ width, indices, distances }: NeighborTable, checkpoint: Checkpoint) {
  const size = indices.length / width;
  const sets = new DisjointSets(size);
  // The place in each row of its first entry that may still lead out of its set.
  const next = range(size).map((i) => i * width);
  const places: number[] = [];
  for (let before = -1; places.length > before;) {
    checkpoint((before = places.length) / size);
    const { count, groupOf } = sets.grouping();
    const shortest = new Int32Array(count).fill(-1);
    const offer = (set: number, p: number) => {
      if (shortest[set] < 0 || distances[p] < distances[shortest[set]]) shortest[set] = p;
    };
    for (let i = 0, end = width; i < size; i++, end += width) {
      let p = next[i];
      while (p < end && indices[p] >= 0 && groupOf[indices[p]] === groupOf[i]) p++;
      if ((next[i] = p) === end || indices[p] < 0) continue;
      offer(groupOf[i], p);
      offer(groupOf[indices[p]], p);
    }
    for (const p of shortest)
      if (p >= 0 && sets.join(Math.floor(p / width), indices[p])) places.push(p);
  }
  return Int32Array.from(places);
}
