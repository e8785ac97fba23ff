/** The single-linkage tree of a neighbour table. */
import type { Checkpoint } from '../../../api/options';
import { DisjointSets } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { range } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import type { Forest, Join } from '../forest';

export interface DistanceJoin extends Join {
  distance: number;
}

/** Joins the states across the shortest listed distance first (Kruskal). */
export function singleLinkage(table: NeighborTable, checkpoint: Checkpoint): Forest<DistanceJoin> {
  const size = table.indices.length / table.width;
  const { from, to, distances } = spanningLinks(table, checkpoint);
  const [sets, nodeOf] = [new DisjointSets(size), range(size)];
  const joins: DistanceJoin[] = [];
  for (const k of new Sorter(distances.length).risingOrder(distances)) {
    const [i, j] = [sets.find(from[k]), sets.find(to[k])];
    sets.join(i, j);
    joins.push({ a: nodeOf[i], b: nodeOf[j], distance: distances[k] });
    nodeOf[sets.find(i)] = size + joins.length - 1;
  }
  return { leaves: size, joins };
}

/** A minimum spanning forest. In each round every set takes its shortest link to another (Borůvka). */
function spanningLinks({ width, indices, distances }: NeighborTable, checkpoint: Checkpoint) {
  const size = indices.length / width;
  const sets = new DisjointSets(size);
  // The place in each row of its first entry that may still lead out of its set.
  const next = range(size).map((i) => i * width);
  const places: number[] = [];
  for (let before = -1; places.length > before;) {
    before = places.length;
    checkpoint(before / size);
    const { count, groupOf } = sets.grouping();
    const shortest = new Int32Array(count).fill(-1);
    const offer = (set: number, p: number) => {
      if (shortest[set] < 0 || distances[p] < distances[shortest[set]]) shortest[set] = p;
    };
    for (let i = 0; i < size; i++) {
      const end = (i + 1) * width;
      let p = next[i];
      while (p < end && indices[p] >= 0 && groupOf[indices[p]] === groupOf[i]) p++;
      next[i] = p;
      if (p === end || indices[p] < 0) continue;
      offer(groupOf[i], p);
      offer(groupOf[indices[p]], p);
    }
    for (const p of shortest)
      if (p >= 0 && sets.join(Math.floor(p / width), indices[p])) places.push(p);
  }
  return {
    from: places.map((p) => Math.floor(p / width)),
    to: places.map((p) => indices[p]),
    distances: Float64Array.from(places, (p) => distances[p]),
  };
}
