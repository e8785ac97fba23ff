/** Agglomerative clustering of a sparse network: the one engine behind every tree of the method. */
import type { Checkpoint } from '../../api/options';
import type { Grouping } from '../../math/groups';
import { Heap } from '../../math/heap';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { range } from '../../math/vectors';
import { rootsOf, upward, type Forest, type Join } from './forest';

/** Searches for a partner between reports of progress, where each is cheap. */
const CHECKPOINT_OFFERS = 2048;

/** A join, with the flux between its parts. */
export interface FluxJoin extends Join {
  flux: number;
}

/** Which regions to join. Its arguments are nodes of the forest that is being built. */
export interface Linkage {
  /** How strongly two neighbours with this flux between them are tied. At 0 they stay apart. */
  tie(flux: number, a: number, b: number): number;
  /** The height of a node's join with the one that it is most tied to: by default 1/tie. At ∞ there is none. */
  height?(a: number, b: number): number;
  /** Told of each new node, before its ties are asked for. */
  onJoin(a: number, b: number, node: number): void;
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

/** Joins the rows of `fluxes` two by two into a forest, the lowest join first. */
export function agglomerate(
  { size, rowStart, columns, values }: SparseMatrix,
  { tie, height: heightOf, onJoin }: Linkage,
  checkpoint: Checkpoint,
): Forest<FluxJoin> {
  // Each node's neighbours, each followed by the flux to it. They may have been joined since.
  const borders = Array.from({ length: size }, (_, i) => {
    const border: number[] = [];
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) border.push(columns[p], values[p]);
    return border;
  });
  const [parents, tally] = [range(2 * size), new Tally(2 * size)];
  const queue = new Heap<FluxJoin & { priority: number }>();
  const joins: FluxJoin[] = [];
  let offers = 0;
  const offerBest = (a: number) => {
    if (offers++ % CHECKPOINT_OFFERS === 0 || heightOf)
      checkpoint(Math.min(offers, size + joins.length) / size / 2);
    const border = updated(borders[a], a, parents, tally);
    let [b, flux, strongest] = [-1, 0, 0];
    for (let k = 0; k < border.length; k += 2) {
      const strength = tie(border[k + 1], a, border[k]);
      if (strength > strongest) [b, flux, strongest] = [border[k] | 0, border[k + 1], strength];
    }
    const height = b >= 0 && heightOf ? heightOf(a, b) : 1 / strongest;
    if (height < Infinity) queue.push({ a, b, height, flux, priority: -height });
  };

  for (let leaf = 0; leaf < size; leaf++) offerBest(leaf);
  for (let join; (join = queue.pop());) {
    const { a, b } = join;
    if (parents[a] === a && parents[b] === b) {
      const node = (parents[a] = parents[b] = size + joins.push(join) - 1);
      [borders[node], borders[a], borders[b]] = [borders[a].concat(borders[b]), [], []];
      onJoin(a, b, node);
      offerBest(node);
    } else if (parents[a] === a) offerBest(a);
  }
  return { leaves: size, joins };
}

/** Rewrites the border of a node in place, so that it names each present neighbour once. */
function updated(border: number[], node: number, parents: Int32Array, tally: Tally): number[] {
  for (let k = 0; k < border.length; k += 2) {
    let root = parents[border[k] | 0];
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    if (root !== node) tally.add(root, border[k + 1]);
  }
  for (let k = 0; k < tally.length; k++)
    border[2 * k + 1] = tally.sums[(border[2 * k] = tally.keys[k])];
  border.length = 2 * tally.length;
  tally.clear();
  return border;
}

/**
 * The rows in groups, after each with a size below `least` has joined the one that it is most tied to,
 * within the size `most`. To keep the groups `even`, a tie counts for less the larger the partner is.
 */
export function absorbSmall(
  fluxes: SparseMatrix,
  sizes: Float64Array,
  { least, most = Infinity, even = false }: { least: number; most?: number; even?: boolean },
  checkpoint: Checkpoint,
): Grouping {
  const smallFirst = linkageOn([sizes], (size) => (flux, a, b) => {
    const smaller = Math.min(size[a], size[b]);
    return smaller < least && size[a] + size[b] <= most
      ? flux / (even ? size[a] * size[b] : smaller)
      : 0;
  });
  return rootsOf(agglomerate(fluxes, smallFirst, checkpoint));
}

/** The flux out of each node of a forest, whose leaves are the rows of `fluxes`. */
export function outflowsOf(forest: Forest<FluxJoin>, fluxes: SparseMatrix): Float64Array {
  return upward(forest, rowSums(fluxes), (a, b, { flux }) => Math.max(0, a + b - 2 * flux));
}
