/** Builds a tree of regions by joining neighbours. */
import type { Checkpoint } from '../../api/options';
import { Heap } from '../../math/heap';
import { logRatio } from '../../math/quick';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { range } from '../../math/vectors';
import type { Network } from '../../transition/network';
import { upward, type Forest, type Join } from './tree';

/** Joins between reports of progress. */
const CHECKPOINT_JOINS = 1024;

/** The entropy, times the mass, that is lost when regions of these masses become one. */
export function mixingEntropy(a: number, b: number): number {
  return a * logRatio(a + b, a) + b * logRatio(a + b, b);
}

/** A join, with the flux between its parts. */
export interface FluxJoin extends Join {
  flux: number;
  priority: number;
}

/** What `agglomerate` knows of each node: the items that it weighs as, and the sum of its fluxes. */
interface Bulks {
  masses: Float64Array;
  volumes: Float64Array;
}

/** How soon nodes a and b, with this flux between them, should be joined. */
export type Priority = (flux: number, a: number, b: number, bulks: Bulks) => number;

/** Joins neighbouring regions two by two, the pair of the highest priority first. */
export function agglomerate(
  { fluxes, weights }: Pick<Network, 'fluxes' | 'weights'>,
  leafMasses: Float64Array,
  priorityOf: Priority,
  checkpoint: Checkpoint,
): Forest<FluxJoin> {
  const { size } = fluxes;
  const bulks = { masses: new Float64Array(2 * size), volumes: new Float64Array(2 * size) };
  bulks.masses.set(leafMasses);
  bulks.volumes.set(weights);
  const borders = new Borders(fluxes);

  const queue = new Heap<FluxJoin>();
  const offerBest = (a: number) => {
    const { keys, sums, length } = borders.tally(a);
    let b = -1;
    let highest = -1;
    for (let k = 0; k < length; k++) {
      if (keys[k] === a) continue;
      const priority = priorityOf(sums[keys[k]], a, keys[k], bulks);
      if (priority <= highest) continue;
      b = keys[k];
      highest = priority;
    }
    if (b >= 0) queue.push({ a, b, flux: sums[b], priority: highest });
  };

  for (let leaf = 0; leaf < size; leaf++) offerBest(leaf);
  const joins: FluxJoin[] = [];
  for (let join = queue.pop(); join; join = queue.pop()) {
    const { a, b } = join;
    if (!borders.isRoot(a)) continue;
    if (!borders.isRoot(b)) {
      offerBest(a);
      continue;
    }
    if (joins.length % CHECKPOINT_JOINS === 0) checkpoint(joins.length / size);
    const node = size + joins.push(join) - 1;
    bulks.masses[node] = bulks.masses[a] + bulks.masses[b];
    bulks.volumes[node] = bulks.volumes[a] + bulks.volumes[b];
    borders.join(a, b, node);
    offerBest(node);
  }
  return { leaves: size, joins };
}

/** The flux out of each node of a forest, whose leaves are the rows of `fluxes`. */
export function outflowsOf(forest: Forest<FluxJoin>, fluxes: SparseMatrix): Float64Array {
  return upward(forest, rowSums(fluxes), (a, b, { flux }) => Math.max(0, a + b - 2 * flux));
}

/** Each node's neighbours and the fluxes to them, as linked lists in the places of a matrix. */
class Borders {
  private readonly parents: Int32Array;
  /** A neighbour may have been joined into another node since it was listed. */
  private readonly neighbors: Int32Array;
  private readonly fluxes: Float64Array;
  private readonly next: Int32Array;
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly sums: Tally;

  constructor({ size, rowStart, columns, values }: SparseMatrix) {
    const length = rowStart[size];
    this.parents = range(2 * size);
    this.neighbors = columns.slice(0, length);
    this.fluxes = values.slice(0, length);
    this.next = range(length + 1).subarray(1);
    this.firsts = new Int32Array(2 * size).fill(-1);
    this.lasts = new Int32Array(2 * size);
    this.sums = new Tally(2 * size);
    for (let i = 0; i < size; i++) {
      if (rowStart[i] === rowStart[i + 1]) continue;
      this.firsts[i] = rowStart[i];
      this.next[(this.lasts[i] = rowStart[i + 1] - 1)] = -1;
    }
  }

  isRoot(node: number): boolean {
    return this.parents[node] === node;
  }

  /** Makes two neighbours into a new node. */
  join(a: number, b: number, node: number): void {
    const { parents, next, firsts, lasts } = this;
    parents[a] = parents[b] = node;
    next[lasts[a]] = firsts[b];
    firsts[node] = firsts[a];
    lasts[node] = lasts[b];
  }

  /** The flux from a node to each present node, itself included. Its list is shortened to match. */
  tally(node: number): Tally {
    const { parents, neighbors, fluxes, next, firsts, sums: tally } = this;
    tally.clear();
    for (let p = firsts[node]; p >= 0; p = next[p]) {
      let root = parents[neighbors[p]];
      while (parents[root] !== root) root = parents[root] = parents[parents[root]];
      tally.add(root, fluxes[p]);
    }
    const { keys, sums, length } = tally;
    for (let k = 0, p = firsts[node]; k < length; k++, p = next[p]) {
      neighbors[p] = keys[k];
      fluxes[p] = sums[keys[k]];
      if (k === length - 1) next[(this.lasts[node] = p)] = -1;
    }
    return tally;
  }
}
