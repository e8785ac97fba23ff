/**
 * Agglomerative clustering of a sparse network, which builds every tree of the method.
 *
 * Each node offers to join the neighbour that it is most tied to. The offers wait in a queue, and the
 * lowest is taken first. An offer whose partner has meanwhile joined another node is out of date, so
 * its node searches its neighbours again.
 *
 * That is too slow for a hub, which is a node with hundreds of neighbours. A hub often takes them in
 * one by one, and a search after each join would cost the square of their number. So a hub puts off
 * its search, and meanwhile grows by the offers that its neighbours make to it. This is the only case
 * in which joins can come slightly out of order.
 */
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
  /** The height at which a would join b, its strongest tie. The default is 1/tie, and ∞ forbids the join. */
  height?(a: number, b: number): number;
  /** Whether a node looks for a partner. By default all do. Two that do not stay apart. */
  seeks?(node: number): boolean;
  /** Called for each new node, before its ties are asked for. */
  onJoin(a: number, b: number, node: number, flux: number): void;
}

/**
 * A linkage whose ties depend on sums over the leaves of each node, such as their masses. `tieFrom`
 * receives one array of such sums for each array in `ofLeaves`, and they are kept up to date.
 */
export function linkageOn(
  ofLeaves: Float64Array[],
  tieFrom: (...ofNodes: Float64Array[]) => Linkage['tie'],
): Linkage {
  const ofNodes = ofLeaves.map((values) => new Float64Array(2 * values.length));
  ofNodes.forEach((values, k) => values.set(ofLeaves[k]));
  return {
    tie: tieFrom(...ofNodes),
    onJoin(a, b, node) {
      for (const values of ofNodes) values[node] = values[a] + values[b];
    },
  };
}

/** Joins the rows of `fluxes` two by two into a forest, the lowest join first. */
export function agglomerate(
  fluxes: SparseMatrix,
  linkage: Linkage,
  checkpoint: Checkpoint,
): Forest<FluxJoin> {
  return new Agglomeration(fluxes, linkage, checkpoint).run();
}

const NO_PARTNER = -1;

/** Node a's offer to join node b. With `NO_PARTNER` for b, it reminds a hub to search later. */
interface Offer extends FluxJoin {
  /** Minus the height at which the offer is due, since the queue gives the highest priority first. */
  priority: number;
  /** The first turn at which a hub may search. It is 0 in a real offer. */
  earliestTurn: number;
}

/** One run of `agglomerate`. A turn deals with one offer from the queue. */
class Agglomeration {
  private readonly leaves: number;
  private readonly borders: Borders;
  private readonly queue = new Heap<Offer>();
  private readonly joins: FluxJoin[] = [];
  private turn = 0;
  private searches = 0;

  constructor(
    fluxes: SparseMatrix,
    private readonly linkage: Linkage,
    private readonly checkpoint: Checkpoint,
  ) {
    this.leaves = fluxes.size;
    this.borders = new Borders(fluxes);
  }

  run(): Forest<FluxJoin> {
    const { leaves, queue, joins } = this;
    for (let leaf = 0; leaf < leaves; leaf++) {
      if (this.seeksPartner(leaf)) this.enqueue(this.bestOffer(leaf));
    }
    for (let offer = queue.pop(); offer; offer = queue.pop()) {
      this.takeTurn(offer);
      this.turn++;
    }
    return { leaves, joins };
  }

  private takeTurn(offer: Offer): void {
    const { a, b, priority, earliestTurn } = offer;
    if (this.hasJoined(a)) return;
    if (b === NO_PARTNER) {
      if (this.turn < earliestTurn) this.remind(a, priority, earliestTurn);
      else this.enqueue(this.bestOffer(a));
    } else if (this.hasJoined(b)) {
      this.renew(offer);
    } else {
      this.join(offer, priority);
    }
  }

  /** Makes the node that an offer proposes. `priority` is how far the queue has come. */
  private join(offer: Offer, priority: number): void {
    const { a, b, flux } = offer;
    const node = this.leaves + this.joins.length;
    this.joins.push(offer);
    this.borders.join(a, b, node);
    this.linkage.onJoin(a, b, node, flux);
    if (!this.seeksPartner(node)) return;
    if (this.isHub(node)) this.putOffSearch(node, priority);
    else this.enqueue(this.bestOffer(node));
  }

  /** Replaces an offer whose partner has become part of a larger node. */
  private renew({ a, b, priority }: Offer): void {
    if (this.isHub(a)) {
      this.putOffSearch(a, priority);
      return;
    }
    const offer = this.bestOffer(a);
    // Every join of a hub outdates all the offers to it, so one that went back into the queue might
    // be outdated again and again. If the hub is still the best partner, the join is made at once.
    // A linkage with heights of its own needs its joins in order, and takes no such short cut.
    const prefersSameHub = offer.b === this.borders.rootOf(b) && this.isHub(offer.b);
    if (prefersSameHub && !this.linkage.height) this.join(offer, priority);
    else this.enqueue(offer);
  }

  /** A hub waits for turns in proportion to its neighbours, which bounds its cost for each turn. */
  private putOffSearch(hub: number, priority: number): void {
    const turnsToWait = this.borders.lengthOf(hub) / PARAMETERS.hubNeighborsPerTurn;
    this.remind(hub, priority, this.turn + turnsToWait);
  }

  /** Queues a hub's reminder a little above the present height, so that other offers go first. */
  private remind(hub: number, present: number, earliestTurn: number): void {
    const priority = present * (1 + PARAMETERS.hubDelay);
    this.queue.push({ a: hub, b: NO_PARTNER, height: 0, flux: 0, priority, earliestTurn });
  }

  /** Searches a node's neighbours for its strongest tie. With none, the offer's height is infinite. */
  private bestOffer(a: number): Offer {
    this.reportSearch();
    const { tie, height: heightOf } = this.linkage;
    const { keys: neighbors, sums: fluxTo, length } = this.borders.of(a);
    let b = NO_PARTNER;
    let strongest = 0;
    for (let k = 0; k < length; k++) {
      const strength = tie(fluxTo[neighbors[k]], a, neighbors[k]);
      if (strength > strongest) {
        b = neighbors[k];
        strongest = strength;
      }
    }
    const hasPartner = b !== NO_PARTNER;
    const flux = hasPartner ? fluxTo[b] : 0;
    const height = hasPartner && heightOf ? heightOf(a, b) : 1 / strongest;
    return { a, b, height, flux, priority: -height, earliestTurn: 0 };
  }

  /** A linkage's own heights are slow to compute, so with those every search reports progress. */
  private reportSearch(): void {
    const isDue = this.searches % CHECKPOINT_SEARCHES === 0;
    this.searches++;
    if (!isDue && !this.linkage.height) return;
    const nodesDone = Math.min(this.searches, this.leaves + this.joins.length);
    this.checkpoint(nodesDone / this.leaves / 2);
  }

  private enqueue(offer: Offer): void {
    if (offer.height < Infinity) this.queue.push(offer);
  }

  private seeksPartner(node: number): boolean {
    return this.linkage.seeks?.(node) ?? true;
  }

  private hasJoined(node: number): boolean {
    return this.borders.rootOf(node) !== node;
  }

  private isHub(node: number): boolean {
    return this.borders.lengthOf(node) > PARAMETERS.hubNeighbors;
  }
}

/**
 * Groups the rows, by joining each whose size is below `least` to the one that it is most tied to. No
 * join may exceed the size `most`. With `even`, a tie counts for less the larger the partner is, which
 * keeps the groups alike in size.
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
    tie(flux, a, b) {
      if (size[a] + size[b] > most) return 0;
      return flux / (even ? size[a] * size[b] : Math.min(size[a], size[b]));
    },
    onJoin(a, b, node) {
      size[node] = size[a] + size[b];
    },
  };
  return rootsOf(agglomerate(fluxes, smallFirst, checkpoint));
}

/** The flux out of each node of a forest, whose leaves are the rows of `fluxes`. */
export function outflowsOf(forest: Forest<FluxJoin>, fluxes: SparseMatrix): Float64Array {
  return upward(forest, rowSums(fluxes), (a, b, { flux }) => Math.max(0, a + b - 2 * flux));
}
