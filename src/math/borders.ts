import type { SparseMatrix } from './sparse';
import { Tally } from './tally';
import { range } from './vectors';

/**
 * The neighbours of the rows of a matrix, and of the nodes that are made by joining them. A node's
 * border is stored in a chain of its own rows, so a join copies nothing. An entry may name a neighbour
 * that has been joined since, and is brought up to date when the border is next read.
 */
export class Borders {
  private readonly rowStart: Int32Array;
  private readonly neighbors: Int32Array;
  private readonly fluxes: Float64Array;
  /** For each row, the end of the entries that are in use, and the next row of its chain or −1. */
  private readonly ends: Int32Array;
  private readonly nextRows: Int32Array;
  /** For each node, the two ends of its chain, and the entries in it. */
  private readonly firstRows: Int32Array;
  private readonly lastRows: Int32Array;
  private readonly lengths: Int32Array;
  private readonly parents: Int32Array;
  private readonly tally: Tally;

  constructor({ size, rowStart, columns, values }: SparseMatrix) {
    this.rowStart = rowStart;
    this.neighbors = columns.slice(0, rowStart[size]);
    this.fluxes = values.slice(0, rowStart[size]);
    this.ends = rowStart.slice(1);
    this.nextRows = new Int32Array(size).fill(-1);
    this.firstRows = range(2 * size);
    this.lastRows = range(2 * size);
    this.lengths = new Int32Array(2 * size);
    for (let row = 0; row < size; row++) this.lengths[row] = rowStart[row + 1] - rowStart[row];
    this.parents = range(2 * size);
    this.tally = new Tally(2 * size);
  }

  /** The node that now holds this one. */
  rootOf(node: number): number {
    const { parents } = this;
    while (parents[node] !== node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }

  /** The entries in a root's border. Some may repeat a neighbour, so this is an upper bound on those. */
  lengthOf(root: number): number {
    return this.lengths[root];
  }

  /** The flux from a root to each of its present neighbours. The next call overwrites the tally. */
  of(root: number): Tally {
    const { rowStart, neighbors, fluxes, ends, nextRows, tally } = this;
    tally.clear();
    for (let row = this.firstRows[root]; row >= 0; row = nextRows[row]) {
      for (let p = rowStart[row], end = ends[row]; p < end; p++) {
        const other = this.rootOf(neighbors[p]);
        if (other !== root) tally.add(other, fluxes[p]);
      }
    }
    this.storeTally(root);
    return tally;
  }

  /** Joins the roots a and b into `node`. */
  join(a: number, b: number, node: number): void {
    const { firstRows, lastRows, lengths, parents } = this;
    const longer = lengths[a] < lengths[b] ? b : a;
    const shorter = longer === a ? b : a;
    this.nextRows[lastRows[longer]] = firstRows[shorter];
    firstRows[node] = firstRows[longer];
    lastRows[node] = lastRows[shorter];
    lengths[node] = lengths[a] + lengths[b];
    parents[a] = node;
    parents[b] = node;
  }

  /** Writes the tally over a root's border, and drops the rows that it no longer needs. */
  private storeTally(root: number): void {
    const { rowStart, neighbors, fluxes, ends, nextRows } = this;
    const { keys, sums, length } = this.tally;
    let row = this.firstRows[root];
    for (let k = 0; ; row = nextRows[row]) {
      ends[row] = Math.min(rowStart[row + 1], rowStart[row] + length - k);
      for (let p = rowStart[row], end = ends[row]; p < end; p++, k++) {
        neighbors[p] = keys[k];
        fluxes[p] = sums[keys[k]];
      }
      if (k === length) break;
    }
    nextRows[row] = -1;
    this.lastRows[root] = row;
    this.lengths[root] = length;
  }
}
