/** Agglomerative clustering of a sparse network: the one engine behind every tree of the method. */
import type { Checkpoint } from '../../api/options';
import type { Grouping } from '../../math/groups';
import { Heap } from '../../math/heap';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { Borders } from '../../math/borders';
import { rootsOf, upward, type Forest, type Join } from './forest';
import { PARAMETERS } from './parameters';

/** Searches for a partner between reports of progress, where each is cheap. */
const CHECKPOINT_SEARCHES = 2048;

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
  /** Whether a node looks for a partner. By default all do. Two that do not stay apart. */
  seeks?(node: number): boolean;
  /** Told of each new node, before its ties are asked for. */
  onJoin(a: number, b: number, node: number, flux: number): void;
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

/** A join that a node proposes. A hub that waits `until` some turn has chosen none yet. */
type Offer = FluxJoin & { priority: number; until: number };

/**
 * Joins the rows of `fluxes` two by two into a forest, the lowest join first. Only at a hub is that
 * order approximate: to weigh all its ties again after each join would cost the square of their number.
 */
export function agglomerate(
  fluxes: SparseMatrix,
  { tie, height: heightOf, seeks = () => true, onJoin }: Linkage,
  checkpoint: Checkpoint,
): Forest<FluxJoin> {
  const { size } = fluxes;
  const { hubNeighbors, hubNeighborsPerTurn, hubDelay } = PARAMETERS;
  const borders = new Borders(fluxes);
  const queue = new Heap<Offer>();
  const joins: FluxJoin[] = [];
  let searches = 0;
  const bestOffer = (a: number): Offer => {
    if (searches++ % CHECKPOINT_SEARCHES === 0 || heightOf)
      checkpoint(Math.min(searches, size + joins.length) / size / 2);
    const { keys, sums, length } = borders.of(a);
    let b = -1;
    let strongest = 0;
    for (let k = 0; k < length; k++) {
      const strength = tie(sums[keys[k]], a, keys[k]);
      if (!(strength > strongest)) continue;
      b = keys[k];
      strongest = strength;
    }
    const flux = b >= 0 ? sums[b] : 0;
    const height = b >= 0 && heightOf ? heightOf(a, b) : 1 / strongest;
    return { a, b, height, flux, priority: -height, until: 0 };
  };
  const enqueue = (offer: Offer) => offer.height < Infinity && queue.push(offer);
  const isHub = (node: number) => borders.lengthOf(node) > hubNeighbors;
  // A hub leaves it to its neighbours to propose, until the joins have grown a little higher, and
  // enough turns have passed to pay for a look at its border.
  let turn = 0;
  const wait = (
    a: number,
    { priority }: Offer,
    until = turn + borders.lengthOf(a) / hubNeighborsPerTurn,
  ) => queue.push({ a, b: -1, height: 0, flux: 0, priority: priority * (1 + hubDelay), until });
  const join = (offer: Offer, due = offer) => {
    const node = size + joins.push(offer) - 1;
    borders.join(offer.a, offer.b, node);
    onJoin(offer.a, offer.b, node, offer.flux);
    if (!seeks(node)) return;
    if (isHub(node)) wait(node, due);
    else enqueue(bestOffer(node));
  };

  for (let leaf = 0; leaf < size; leaf++) if (seeks(leaf)) enqueue(bestOffer(leaf));
  for (let due; (due = queue.pop()); turn++) {
    const { a, b } = due;
    if (borders.rootOf(a) !== a) continue;
    if (turn < due.until) wait(a, due, due.until);
    else if (b < 0) enqueue(bestOffer(a));
    else if (borders.rootOf(b) === b) join(due);
    else if (isHub(a)) wait(a, due);
    else {
      // The partner has grown. If it is a hub and still the best, the offer keeps its turn.
      const offer = bestOffer(a);
      if (!heightOf && offer.b === borders.rootOf(b) && isHub(offer.b)) join(offer, due);
      else enqueue(offer);
    }
  }
  return { leaves: size, joins };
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
  const size = new Float64Array(2 * sizes.length);
  size.set(sizes);
  const smallFirst: Linkage = {
    seeks: (node) => size[node] < least,
    tie: (flux, a, b) =>
      size[a] + size[b] > most ? 0 : flux / (even ? size[a] * size[b] : Math.min(size[a], size[b])),
    onJoin: (a, b, node) => (size[node] = size[a] + size[b]),
  };
  return rootsOf(agglomerate(fluxes, smallFirst, checkpoint));
}

/** The flux out of each node of a forest, whose leaves are the rows of `fluxes`. */
export function outflowsOf(forest: Forest<FluxJoin>, fluxes: SparseMatrix): Float64Array {
  return upward(forest, rowSums(fluxes), (a, b, { flux }) => Math.max(0, a + b - 2 * flux));
}
