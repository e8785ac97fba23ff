/** Agglomerative clustering of a sparse network: the one engine behind every tree of the method. */
import type { Checkpoint } from '../../api/options';
import type { Grouping } from '../../math/groups';
import { Heap } from '../../math/heap';
import { logRatio } from '../../math/quick';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { range } from '../../math/vectors';
import { rootsOf, upward, type Forest, type Join } from './forest';

/** Searches for a partner between reports of progress. */
const CHECKPOINT_OFFERS = 2048;

/** The entropy, times the mass, that is lost when regions of these masses become one. */
export function mixingEntropy(a: number, b: number): number {
  return a * logRatio(a + b, a) + b * logRatio(a + b, b);
}

/** A join, with the flux between its parts and the priority at which it was made. */
export interface FluxJoin extends Join {
  flux: number;
  priority: number;
}

/** Which regions to join. Its arguments are nodes of the forest that is being built. */
export interface Linkage {
  /** How strongly two neighbours with this flux between them are tied. At 0 they stay apart. */
  tie(flux: number, a: number, b: number): number;
  /**
   * How soon a node should join the neighbour that it is most tied to, where that is not the tie
   * itself. At −∞ it does not.
   */
  priority?(a: number, b: number): number;
  /** Told of each new node, before its ties are asked for. */
  onJoin?(a: number, b: number, node: number): void;
}

/** A linkage whose ties depend on sums over the leaves of each node, such as their masses. */
export function linkageOn(
  ofLeaves: Float64Array[],
  tieFrom: (...ofNodes: Float64Array[]) => Linkage['tie'],
): Linkage {
  const ofNodes = ofLeaves.map((values) => new Float64Array(2 * values.length));
  ofNodes.forEach((values, k) => values.set(ofLeaves[k]));
  return {
    tie: tieFrom(...ofNodes),
    onJoin: (a, b, node) => ofNodes.forEach((values) => (values[node] = values[a] + values[b])),
  };
}

/** Joins the rows of `fluxes` two by two into a forest, the pair of the highest priority first. */
export function agglomerate(
  fluxes: SparseMatrix,
  { tie, priority: priorityOf, onJoin }: Linkage,
  checkpoint: Checkpoint,
): Forest<FluxJoin> {
  const { size } = fluxes;
  const borders = new Borders(fluxes);
  const queue = new Heap<FluxJoin>();
  // A priority is costly, so progress is reported at each. A tie is cheap.
  const stride = priorityOf ? 1 : CHECKPOINT_OFFERS;
  const joins: FluxJoin[] = [];
  let offers = 0;
  const offerBest = (a: number) => {
    if (offers++ % stride === 0) checkpoint(Math.min(offers, size + joins.length) / size / 2);
    const { keys, sums, length } = borders.tally(a);
    let b = -1;
    let strongest = 0;
    for (let k = 0; k < length; k++) {
      const strength = keys[k] === a ? 0 : tie(sums[keys[k]], a, keys[k]);
      if (strength <= strongest) continue;
      b = keys[k];
      strongest = strength;
    }
    const priority = b < 0 ? -Infinity : (priorityOf?.(a, b) ?? strongest);
    if (priority > -Infinity) queue.push({ a, b, flux: sums[b], priority });
  };

  for (let leaf = 0; leaf < size; leaf++) offerBest(leaf);
  for (let join = queue.pop(); join; join = queue.pop()) {
    const { a, b } = join;
    if (!borders.isRoot(a)) continue;
    if (!borders.isRoot(b)) {
      offerBest(a);
      continue;
    }
    const node = size + joins.push(join) - 1;
    borders.join(a, b, node);
    onJoin?.(a, b, node);
    offerBest(node);
  }
  return { leaves: size, joins };
}

/**
 * The rows in groups, after each with a size below `least` has joined the one that it is most tied to.
 * To keep the groups `even`, a tie counts for less the larger the partner is.
 */
export function absorbSmall(
  fluxes: SparseMatrix,
  sizes: Float64Array,
  { least, even = false }: { least: number; even?: boolean },
  checkpoint: Checkpoint,
): Grouping {
  const smallFirst = linkageOn([sizes], (size) => (flux, a, b) => {
    const smaller = Math.min(size[a], size[b]);
    return smaller < least ? flux / (even ? size[a] * size[b] : smaller) : 0;
  });
  return rootsOf(agglomerate(fluxes, smallFirst, checkpoint));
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
