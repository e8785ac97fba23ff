/** The flux through a cut that sweeps from deep in one region, over the border, into the next. */
import { membersOf, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { submatrix, type SparseMatrix } from '../../../math/sparse';
import { gather, listOf, sum } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';

/** A network whose nodes are states, or cells of several. */
export interface Nodes {
  fluxes: SparseMatrix;
  /** The summed weights of each node's states, and their number. */
  weights: Float64Array;
  counts: Float64Array;
  /** How long each node's links are, up to one factor. */
  scales: Float64Array;
}

/** Place r is the cut before the r-th node of the sweep. */
export interface Profile {
  /** The nodes swept, and the place of the border among them. */
  length: number;
  border: number;
  statesPerNode: number;
  /** The sum of the fluxes through the cuts before each place, and of the weights of the nodes. */
  cuts: Float64Array;
  weights: Float64Array;
}

/** Takes profiles between regions as they merge. Regions are named by their nodes in the merge tree. */
export class Sweeper {
  readonly members: number[][];
  private readonly labels: Int32Array;
  /** For each node of the network, its place in the present sweep or −1. */
  private readonly places: Int32Array;

  constructor(
    private readonly nodes: Nodes,
    regions: Grouping,
  ) {
    this.members = membersOf(regions).map(listOf);
    this.labels = regions.groupOf.slice();
    this.places = new Int32Array(nodes.fluxes.size).fill(-1);
  }

  /** The joined region keeps the list and the label of the larger part. */
  join(small: number, large: number, joined: number): void {
    const { members, labels } = this;
    for (const member of members[small]) {
      labels[member] = labels[members[large][0]];
      members[large].push(member);
    }
    members[joined] = members[large];
    members[small] = [];
    members[large] = [];
  }

  /** The profile of a sweep through the small region, and on into the nearer part of the large one. */
  between(small: number, large: number): Profile {
    const { members, places, nodes } = this;
    const { near, far } = this.linksAcross(small, large);
    const queue: number[] = [];
    const distances: number[] = [];
    this.searchInward(near, Infinity, queue, distances);
    const border = queue.length;
    this.searchInward(far, PARAMETERS.sweepDepth * members[small].length, queue, distances);

    const swept = Int32Array.from(queue);
    const links = submatrix(nodes.fluxes, swept, places);
    for (const i of queue) places[i] = -1;
    const counts = gather(nodes.counts, swept);
    const depths = depthsOf(distances, border, links, counts);
    const sums = sumsAlong(depths, links, gather(nodes.weights, swept));
    return { ...sums, length: swept.length, border, statesPerNode: sum(counts) / swept.length };
  }

  /** The two ends of each link across the border: `near` in the small region, and `far` in the large. */
  private linksAcross(small: number, large: number) {
    const { members, labels } = this;
    const { rowStart, columns } = this.nodes.fluxes;
    const largeLabel = labels[members[large][0]];
    const near: number[] = [];
    const far: number[] = [];
    for (const i of members[small]) {
      for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
        if (labels[columns[p]] !== largeLabel) continue;
        near.push(i);
        far.push(columns[p]);
      }
    }
    return { near, far };
  }

  /**
   * Searches a region breadth first from its `first` nodes, by whole layers until it has `enough`. It
   * appends the nodes to `queue`, and their distances from the border to `distances`. Links count by
   * their length, or the cut would run ahead in sparse places.
   */
  private searchInward(first: number[], enough: number, queue: number[], distances: number[]) {
    const { labels, places, nodes } = this;
    const { rowStart, columns } = nodes.fluxes;
    const start = queue.length;
    // The present layer runs from `from` up to `to` in the queue.
    let from = start;
    let to = start;
    const reach = (j: number, distance: number) => {
      if (places[j] < 0) {
        places[j] = queue.length;
        queue.push(j);
        distances.push(Infinity);
      }
      const isInEarlierLayer = places[j] < to;
      if (isInEarlierLayer) return;
      distances[places[j]] = Math.min(distances[places[j]], distance + nodes.scales[j] / 2);
    };
    for (const i of first) reach(i, 0);
    // A second layer gives the sweep depth. Behind a broad first one, it could be most of the region.
    const isShallow = () => from === start && to - start < PARAMETERS.broadLayer;
    to = queue.length;
    while (from < to && (to - start < enough || isShallow())) {
      for (; from < to; from++) {
        const i = queue[from];
        const beyond = distances[from] + nodes.scales[i] / 2;
        for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++)
          if (labels[columns[p]] === labels[i]) reach(columns[p], beyond);
      }
      to = queue.length;
    }
  }
}

/** Nodes with the same neighbours smooth to one depth. This share of their distances breaks the tie. */
const TIE_BREAKER = 1e-9;

/** Each node's smoothed distance from the border, negative before it. The cut passes them in this order. */
function depthsOf(distances: number[], border: number, links: SparseMatrix, counts: Float64Array) {
  const signed = Float64Array.from(distances).map((d, k) => (k < border ? -d : d));
  let depths: Float64Array = signed;
  for (let pass = 0; pass < PARAMETERS.sweepPasses; pass++)
    depths = smoothed(depths, links, counts);
  return depths.map((depth, k) => depth + TIE_BREAKER * signed[k]);
}

/** Averages each depth with its neighbours'. A border winds through chance gaps, and a smooth cut cannot. */
function smoothed(depths: Float64Array, { rowStart, columns }: SparseMatrix, counts: Float64Array) {
  const means = new Float64Array(depths.length);
  for (let k = 0; k < depths.length; k++) {
    let total = counts[k] * depths[k];
    for (let p = rowStart[k], end = rowStart[k + 1]; p < end; p++) total += depths[columns[p]];
    means[k] = total / (counts[k] + rowStart[k + 1] - rowStart[k]);
  }
  return means;
}

/** Passes the nodes by rising depth. A link is cut from its first end until its second. */
function sumsAlong(depths: Float64Array, links: SparseMatrix, ofNodes: Float64Array) {
  const { size, rowStart, columns, values } = links;
  const cuts = new Float64Array(size + 2);
  const weights = new Float64Array(size + 1);
  const signs = new Int8Array(size).fill(1);
  let cut = 0;
  const order = new Sorter(size).risingOrder(depths);
  for (let place = 0; place < size; place++) {
    const k = order[place];
    for (let p = rowStart[k], end = rowStart[k + 1]; p < end; p++)
      cut += signs[columns[p]] * values[p];
    signs[k] = -1;
    cuts[place + 2] = cuts[place + 1] + Math.max(0, cut);
    weights[place + 1] = weights[place] + ofNodes[k];
  }
  return { cuts, weights };
}
