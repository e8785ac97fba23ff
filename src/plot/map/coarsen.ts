/** Ever smaller summaries of a graph. A map of each is the start for a map of the next. */
import type { Grouping } from '../../math/groups';
import type { SparseMatrix } from '../../math/sparse';
import { lumpFluxes } from '../../network/lump';

/** A graph, and the node of the next coarser one that each of its nodes is part of. */
export interface Layer {
  links: SparseMatrix;
  parentOf: Int32Array;
}

/** The layers from coarse to fine. The first has a node for each connected part, and no links. */
export function coarsen(finest: SparseMatrix): Layer[] {
  const layers: Layer[] = [];
  let links = finest;
  for (;;) {
    const groups = groupNeighbors(links);
    layers.unshift({ links, parentOf: groups.groupOf });
    if (groups.count === links.size) return layers;
    links = lumpFluxes(links, groups);
  }
}

/** Each node that is still alone joins the group that it has the strongest link to for its size. */
function groupNeighbors({ size, rowStart, columns, values }: SparseMatrix): Grouping {
  const groupOf = new Int32Array(size).fill(-1);
  const sizes = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    if (groupOf[i] >= 0) continue;
    let partner = i;
    let strongest = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const group = groupOf[columns[p]];
      const strength = group < 0 ? values[p] : values[p] / sizes[group];
      if (strength <= strongest) continue;
      strongest = strength;
      partner = columns[p];
    }
    if (groupOf[partner] < 0) {
      groupOf[partner] = count;
      sizes[count] = 1;
      count++;
    }
    groupOf[i] = groupOf[partner];
    sizes[groupOf[i]]++;
  }
  return { count, groupOf };
}
