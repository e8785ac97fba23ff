import type { SparseMatrix } from './sparse';
import { Tally } from './tally';
import { range } from './vectors';

/** The neighbours of the rows of a matrix, and of the nodes that are made by joining them. */
export class Borders {
  /** Each node's neighbours, each followed by the flux to it. They may have been joined since. */
  private readonly lists: number[][];
  private readonly parents: Int32Array;
  private readonly tally: Tally;

  constructor({ size, rowStart, columns, values }: SparseMatrix) {
    this.lists = Array.from({ length: size }, (_, i) => {
      const list: number[] = [];
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) list.push(columns[p], values[p]);
      return list;
    });
    this.parents = range(2 * size);
    this.tally = new Tally(2 * size);
  }

  /** The node that now holds this one. */
  rootOf(node: number): number {
    const { parents } = this;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  /** At least the number of a root's neighbours: what it costs to list them. */
  lengthOf(root: number): number {
    return this.lists[root].length / 2;
  }

  /** Each present neighbour of a root once, followed by the flux to it. */
  of(root: number): number[] {
    const [list, { tally }] = [this.lists[root], this];
    for (let k = 0; k < list.length; k += 2) {
      const other = this.rootOf(list[k] | 0);
      if (other !== root) tally.add(other, list[k + 1]);
    }
    for (let k = 0; k < tally.length; k++)
      list[2 * k + 1] = tally.sums[(list[2 * k] = tally.keys[k])];
    list.length = 2 * tally.length;
    tally.clear();
    return list;
  }

  /** Makes `node` of two roots, at the cost of the shorter border. */
  join(a: number, b: number, node: number): void {
    const { lists, parents } = this;
    const [longer, shorter] = lists[a].length < lists[b].length ? [b, a] : [a, b];
    for (const value of lists[shorter]) lists[longer].push(value);
    [lists[node], lists[a], lists[b]] = [lists[longer], [], []];
    parents[a] = parents[b] = node;
  }
}
