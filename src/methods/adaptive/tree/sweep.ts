/** The flux through a cut that sweeps from deep in one region, over the border, into the next. */
import { Sorter } from '../../../math/order';
import type { SparseMatrix } from '../../../math/sparse';
import { passCount } from '../parameters';

/** A network whose nodes are states, or cells of several. */
export interface Nodes {
  fluxes: SparseMatrix;
  /** The summed weights of each node's states, and their number. */
  weights: Float64Array;
  counts: Float64Array;
  /** How long each node's links are, up to one factor. */
  scales: Float64Array;
  /** It is read at each sweep, so it may change between them. */
  regionOf: Int32Array;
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

/** Takes profiles between regions. Within a sweep, nodes are numbered by their places in `queue`. */
export class Sweeper {
  private readonly queue: Int32Array;
  /** For each node of the network, its place in the queue or −1. */
  private readonly places: Int32Array;
  /** How many links each node is from the border. */
  private readonly layers: Int32Array;
  /** Node k's links to later ones fill the places from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts: Int32Array;
  private readonly targets: Int32Array;
  private readonly fluxes: Float64Array;
  private readonly sorter: Sorter;

  constructor(private readonly nodes: Nodes) {
    const { size, rowStart } = nodes.fluxes;
    // Only the pages that are written to take up memory.
    [this.queue, this.layers, this.starts] = [size, size, size + 1].map((n) => new Int32Array(n));
    this.places = new Int32Array(size).fill(-1);
    this.targets = new Int32Array(rowStart[size] + 1);
    this.fluxes = new Float64Array(rowStart[size] + 1);
    this.sorter = new Sorter(size);
  }

  /** From a region, given by its nodes, into up to twice as many nodes of the region `other`. */
  between(smaller: readonly number[], other: number): Profile {
    const { queue, places } = this;
    const { rowStart, columns } = this.nodes.fluxes;
    const { regionOf } = this.nodes;
    const [near, far]: number[][] = [[], []];
    for (const i of smaller) {
      const before = far.length;
      for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
        if (regionOf[columns[p]] === other) far.push(columns[p]);
      }
      if (far.length > before) near.push(i);
    }
    const border = this.enqueue(near, 0, Infinity);
    const length = this.enqueue(far, border, 2 * smaller.length);
    this.listLinks(length);
    for (let k = 0; k < length; k++) places[queue[k]] = -1;
    return this.profileAlong(this.smoothed(this.depths(length, border)), border);
  }

  /** Queues a region from its `first` nodes on, by whole layers until there are `enough`. Returns the end. */
  private enqueue(first: number[], start: number, enough: number): number {
    const { queue, places, layers } = this;
    const { rowStart, columns } = this.nodes.fluxes;
    const { regionOf } = this.nodes;
    let end = start;
    for (const i of first) if (places[i] < 0) layers[(places[(queue[end] = i)] = end++)] = 0;
    for (let k = start; k < end; k++) {
      if (k > start && layers[k] > layers[k - 1] && end - start >= enough) break;
      const i = queue[k];
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last; p++) {
        const j = columns[p];
        if (places[j] >= 0 || regionOf[j] !== regionOf[i]) continue;
        queue[end] = j;
        layers[end] = layers[k] + 1;
        places[j] = end++;
      }
    }
    return end;
  }

  private listLinks(length: number): void {
    const { queue, places, starts, targets, fluxes } = this;
    const { rowStart, columns, values } = this.nodes.fluxes;
    for (let k = 0, count = 0; k < length; starts[++k] = count) {
      // Every link is written and only those to later nodes are kept, which takes no branch.
      for (let p = rowStart[queue[k]], end = rowStart[queue[k] + 1]; p < end; p++) {
        const place = places[columns[p]];
        targets[count] = place;
        fluxes[count] = values[p];
        count += (k - place) >>> 31;
      }
    }
  }

  /**
   * Each node's distance from the border, negative before it. Links count by their length, or the
   * cut would run ahead in sparse places and come to lie along a ridge.
   */
  private depths(length: number, border: number): Float64Array {
    const { queue, layers, starts, targets } = this;
    const { scales } = this.nodes;
    const depths = new Float64Array(length);
    for (let k = 0; k < length; k++) depths[k] = layers[k] ? Infinity : scales[queue[k]] / 2;
    for (let k = 0; k < length; k++) {
      const beyond = depths[k] + scales[queue[k]] / 2;
      for (let p = starts[k], end = starts[k + 1]; p < end; p++) {
        const l = targets[p];
        if (layers[l] > layers[k]) depths[l] = Math.min(depths[l], beyond + scales[queue[l]] / 2);
      }
    }
    for (let k = 0; k < border; k++) depths[k] = -depths[k];
    return depths;
  }

  /** Averages each depth with its neighbours'. A border winds through chance gaps, and a smooth cut cannot. */
  private smoothed(depths: Float64Array): Float64Array {
    const { queue, starts, targets } = this;
    const { counts } = this.nodes;
    const [totals, degrees] = [depths, depths].map(({ length }) => new Float64Array(length));
    for (let p = 0; p < starts[depths.length]; p++) degrees[targets[p]]++;
    for (let pass = 0; pass < passCount(); pass++) {
      // No later node reads an earlier one's depth, so each can be replaced as it is passed.
      for (let k = 0; k < depths.length; k++) {
        const [depth, own] = [depths[k], counts[queue[k]]];
        let total = totals[k] + own * depth;
        for (let p = starts[k], end = starts[k + 1]; p < end; p++) {
          total += depths[targets[p]];
          totals[targets[p]] += depth;
        }
        depths[k] = total / (own + degrees[k] + starts[k + 1] - starts[k]);
        totals[k] = 0;
      }
    }
    return depths;
  }

  /** Passes the nodes by rising depth. A link is cut from its first end until its second. */
  private profileAlong(depths: Float64Array, border: number): Profile {
    const { queue, starts, targets, fluxes, nodes, layers: ranks } = this;
    const { length } = depths;
    const [cuts, weights] = [new Float64Array(length + 2), new Float64Array(length + 1)];
    let states = 0;
    this.sorter.risingOrder(depths).forEach((k, rank) => {
      ranks[k] = rank + 2;
      weights[rank + 1] = weights[rank] + nodes.weights[queue[k]];
      states += nodes.counts[queue[k]];
    });
    for (let k = 0; k < length; k++) {
      let opened = 0;
      for (let p = starts[k], end = starts[k + 1]; p < end; p++) {
        const other = ranks[targets[p]];
        const flux = (((other - ranks[k]) >> 31) | 1) * fluxes[p];
        opened += flux;
        cuts[other] -= flux;
      }
      cuts[ranks[k]] += opened;
    }
    for (let place = 2, cut = 0; place < length + 2; place++) {
      cut += cuts[place];
      cuts[place] = cuts[place - 1] + Math.max(0, cut);
    }
    return { length, border, statesPerNode: states / length, cuts, weights };
  }
}
