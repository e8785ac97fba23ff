import type { SparseMatrix } from '../math/sparse';

/**
 * The graph as elimination proceeds. Eliminating a state links all its neighbours; that clique is
 * stored as one list under the state's number, so the storage never grows. Each row holds first
 * the cliques that the state belongs to, and then the neighbours that no clique accounts for.
 *
 * A hub is a member of cliques like any other state, but its own row is never read again.
 */
export class QuotientGraph {
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly cliqueEnd: Int32Array;
  private readonly end: Int32Array;
  private readonly cliques: (Int32Array | null)[];
  /** The members of each clique that were still in the graph when it was last counted. */
  private readonly cliqueSize: Int32Array;
  /** The members of each clique outside the newest one. */
  private readonly outside: Int32Array;
  /** The last pivot whose clique held this state, or met this clique. */
  private readonly visitedBy: Int32Array;
  private readonly buffer: Int32Array;
  readonly eliminated: Uint8Array;

  constructor(
    { size, rowStart, columns }: SparseMatrix,
    private readonly isHub: (i: number) => boolean,
  ) {
    this.start = rowStart;
    this.rows = columns.slice();
    this.cliqueEnd = rowStart.slice(0, size);
    this.end = rowStart.slice(1);
    this.cliques = new Array<Int32Array | null>(size).fill(null);
    this.cliqueSize = new Int32Array(size).fill(-1);
    this.outside = new Int32Array(size).fill(-1);
    this.visitedBy = new Int32Array(size).fill(-1);
    this.buffer = new Int32Array(size).fill(-1);
    this.eliminated = new Uint8Array(size);
  }

  /** Eliminates the pivot, and returns its neighbours. Their clique absorbs the pivot's cliques. */
  eliminate(pivot: number): Int32Array {
    const { rows, visitedBy, eliminated, buffer, cliques } = this;
    eliminated[pivot] = 1;
    let count = 0;
    const collect = (states: Int32Array) => {
      for (let k = 0; k < states.length; k++) {
        const i = states[k];
        if (eliminated[i] || visitedBy[i] === pivot) continue;
        visitedBy[i] = pivot;
        buffer[count++] = i;
      }
    };
    for (let p = this.start[pivot]; p < this.cliqueEnd[pivot]; p++) {
      const clique = cliques[rows[p]];
      if (clique) collect(clique);
      cliques[rows[p]] = null;
    }
    collect(rows.subarray(this.cliqueEnd[pivot], this.end[pivot]));
    const members = buffer.slice(0, count);
    cliques[pivot] = members;
    this.cliqueSize[pivot] = count;
    this.countOutside(pivot, members);
    return members;
  }

  private countOutside(pivot: number, members: Int32Array): void {
    const { rows, visitedBy, outside } = this;
    for (const i of members) {
      if (this.isHub(i)) continue;
      for (let p = this.start[i]; p < this.cliqueEnd[i]; p++) {
        const clique = rows[p];
        if (visitedBy[clique] !== pivot) outside[clique] = this.cliqueSize[clique];
        visitedBy[clique] = pivot;
        outside[clique]--;
      }
    }
  }

  /**
   * Rewrites the row of a member of the pivot's clique, and returns a bound on its neighbours
   * outside that clique. A member with none is eliminated too, as that adds no fill.
   */
  update(i: number, pivot: number): number {
    const { rows, cliques, outside, visitedBy, eliminated } = this;
    let degree = 0;
    let q = this.start[i];
    let p = q;
    for (; p < this.cliqueEnd[i]; p++) {
      const clique = rows[p];
      if (outside[clique] === 0) cliques[clique] = null;
      if (!cliques[clique]) continue;
      degree += outside[clique];
      rows[q++] = clique;
    }
    const firstNeighbor = q;
    for (; p < this.end[i]; p++) {
      if (!eliminated[rows[p]] && visitedBy[rows[p]] !== pivot) rows[q++] = rows[p];
    }
    degree += q - firstNeighbor;
    // The row lost the pivot or one of its cliques, so the new clique has room.
    rows[q] = rows[firstNeighbor];
    rows[firstNeighbor] = pivot;
    this.cliqueEnd[i] = firstNeighbor + 1;
    this.end[i] = q + 1;
    if (degree === 0) {
      eliminated[i] = 1;
      this.cliqueSize[pivot]--;
    }
    return degree;
  }
}
