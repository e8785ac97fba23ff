import type { Checkpoint } from '../api/options';
import type { SparseMatrix } from '../math/sparse';
import { indicesWhere } from '../math/vectors';
import { QuotientGraph } from './quotient-graph';

/** An order of elimination, and what factorising in that order costs. */
export interface Ordering {
  order: Int32Array;
  /** Off-diagonal entries of the factor, where the hubs count as all linked to each other. */
  entries: number;
  /** Multiply–adds to compute it. */
  work: number;
}

/** Entries of the factor between checkpoints, a few hundredths of a second. */
const CHECKPOINT_ENTRIES = 50_000;

/** States in doubly linked lists by degree, so that one of least degree is found at once. */
class DegreeLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;
  readonly degree: Int32Array;

  constructor(size: number) {
    this.first = new Int32Array(size).fill(-1);
    this.next = new Int32Array(size).fill(-1);
    this.previous = new Int32Array(size).fill(-1);
    this.degree = new Int32Array(size).fill(-1);
  }

  add(i: number, degree: number): void {
    const head = this.first[degree];
    if (head >= 0) this.previous[head] = i;
    this.next[i] = head;
    this.previous[i] = -1;
    this.first[degree] = i;
    this.degree[i] = degree;
    this.least = Math.min(this.least, degree);
  }

  remove(i: number): void {
    const after = this.next[i];
    const before = this.previous[i];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.first[this.degree[i]] = after;
  }

  takeLeast(): number {
    while (this.first[this.least] < 0) this.least++;
    const i = this.first[this.least];
    this.remove(i);
    return i;
  }
}

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff), or `null` as soon
 * as the factorisation is known to take more than `maxWork` multiply–adds.
 *
 * Hubs go last, since keeping a hub's degree would read its row once for each of its neighbours.
 * A hub's row is longer than the root of all the entries, so the hubs are fewer than that root, and
 * even a full block of them is no larger than the matrix.
 */
export function minimumDegree(
  matrix: SparseMatrix,
  maxWork: number,
  checkpoint: Checkpoint,
): Ordering | null {
  const { size, rowStart } = matrix;
  const hubDegree = Math.sqrt(rowStart[size]);
  const isHub = (i: number) => rowStart[i + 1] - rowStart[i] > hubDegree;
  const hubs = indicesWhere(size, isHub);
  const graph = new QuotientGraph(matrix, isHub);
  const lists = new DegreeLists(size);
  for (let i = 0; i < size; i++) if (!isHub(i)) lists.add(i, rowStart[i + 1] - rowStart[i]);
  const order = new Int32Array(size);
  const beyond = new Int32Array(size);
  order.set(hubs, size - hubs.length);
  let done = 0;
  let entries = 0;
  let work = 0;
  const addColumn = (length: number) => {
    entries += length;
    work += (length * length) / 2;
  };
  hubs.forEach((_, later) => addColumn(later));

  for (let reported = 0; done < size - hubs.length;) {
    if (entries - reported > CHECKPOINT_ENTRIES) {
      reported = entries;
      checkpoint(0);
    }
    const pivot = lists.takeLeast();
    order[done++] = pivot;
    const members = graph.eliminate(pivot);
    let left = members.length;
    // The members now form a clique, whose own elimination costs at least this much.
    if (work + left ** 3 / 6 > maxWork) return null;
    addColumn(left);
    for (const i of members) {
      if (isHub(i)) continue;
      lists.remove(i);
      beyond[i] = graph.update(i, pivot);
      if (beyond[i] > 0) continue;
      order[done++] = i;
      left--;
      addColumn(left);
    }
    for (const i of members) {
      if (graph.eliminated[i] || isHub(i)) continue;
      lists.add(i, Math.min(Math.min(beyond[i], lists.degree[i]) + left - 1, size - done - 1));
    }
  }
  return { order, entries, work };
}
