/** The flux through a cut that sweeps from deep in one region, over the border, into the next. */
import { greater } from '../../math/quick';
import type { Ground } from './ground';
import { createSweep, smooth, sumCuts, walkOutward, type Sweep } from './sweep';

/** The larger region is followed until it has given this many times the states of the smaller. */
const DEPTH = 3;

/** Place r is the cut before the r-th state of the sweep. Arrays hold the sums up to each place. */
export interface Profile {
  /** The states swept, and the place of the border among them. */
  length: number;
  border: number;
  fluxes: Float64Array;
  /** The same in units of one item's whole flux: how many items' worth of links a cut severs. */
  widths: Float64Array;
  itemsPerState: number;
  overlap: number;
}

/** Takes the profiles between regions. `regionOf` is read at each call, so it may change. */
export class Profiler {
  /** −1 outside the sweep. Inside, the links from the border, and later the place in the queue. */
  private readonly places: Int32Array;
  private readonly queue: Int32Array;
  private sweep = createSweep(0, 0);

  constructor(
    private readonly ground: Ground,
    private readonly regionOf: Int32Array,
  ) {
    this.places = new Int32Array(regionOf.length).fill(-1);
    this.queue = new Int32Array(regionOf.length);
  }

  /** From the smaller region, given by its states, into `other`. The next call overwrites it. */
  between(smaller: readonly number[], other: number): Profile {
    const { places, queue, ground } = this;
    const { length, border } = this.gather(smaller, other);
    const sweep = this.sweepFor(length);
    const { depths, strides } = sweep;
    let items = 0;
    let overlap = 0;
    for (let k = 0; k < length; k++) {
      const i = queue[k];
      strides[k] = ground.strides[i];
      depths[k] = places[i] === 0 ? strides[k] / 2 : Infinity;
      places[i] = k;
      items += ground.counts[i];
      overlap += ground.overlaps[i];
    }
    this.listLinks(length);
    for (let k = 0; k < length; k++) places[queue[k]] = -1;
    walkOutward(sweep, border);
    // The few links of a lumped state would invite oscillation, so it keeps more of its value.
    smooth(sweep, items > length ? 0.5 : 0.1);
    sumCuts(sweep);
    const [fluxes, widths] = sweep.sums;
    return {
      fluxes,
      widths,
      length,
      border,
      itemsPerState: items / length,
      overlap: overlap / items,
    };
  }

  /** Queues the states of both sides, outward from the border. */
  private gather(smaller: readonly number[], other: number) {
    const { rowStart, columns } = this.ground.fluxes;
    const { places, queue, regionOf } = this;
    const facing: number[] = [];
    let end = 0;
    for (const i of smaller) {
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last; p++) {
        const j = columns[p];
        if (regionOf[j] !== other) continue;
        if (places[i] < 0) places[(queue[end++] = i)] = 0;
        if (places[j] < 0) facing.push(j);
        places[j] = 0;
      }
    }
    const border = this.spread(0, end, smaller.length);
    for (let k = 0; k < facing.length; k++) queue[border + k] = facing[k];
    return { border, length: this.spread(border, border + facing.length, DEPTH * smaller.length) };
  }

  /** Extends a run of the queue through its region by whole layers, and returns its new end. */
  private spread(start: number, end: number, enough: number): number {
    const { rowStart, columns } = this.ground.fluxes;
    const { places, queue, regionOf } = this;
    for (let k = start, layer = 0; k < end; k++) {
      const i = queue[k];
      if (places[i] > layer && end - start >= enough) break;
      layer = places[i];
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last; p++) {
        const j = columns[p];
        if (places[j] < 0 && regionOf[j] === regionOf[i]) places[(queue[end++] = j)] = layer + 1;
      }
    }
    return end;
  }

  /** A sweep with room for the first `length` states of the queue. Each link takes one place of two. */
  private sweepFor(length: number): Sweep {
    const { rowStart } = this.ground.fluxes;
    let entries = 0;
    for (let k = 0; k < length; k++)
      entries += rowStart[this.queue[k] + 1] - rowStart[this.queue[k]];
    const { ranks, to } = this.sweep;
    if (length > ranks.length || entries / 2 >= to.length) {
      this.sweep = createSweep(Math.max(ranks.length, 2 * length), Math.max(to.length, entries));
    }
    return this.sweep;
  }

  /** Lists in the sweep the links among the first `length` states of the queue. */
  private listLinks(length: number): void {
    const { places, queue, sweep } = this;
    const { rowStart, columns, values } = this.ground.fluxes;
    const { perFlux } = this.ground;
    const { starts, to, fluxes, widths } = sweep;
    let count = 0;
    for (let k = 0; k < length; k++) {
      const i = queue[k];
      // Every link is written and only those to later states are kept, which takes no branch.
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last; p++) {
        const place = places[columns[p]];
        to[count] = place;
        fluxes[count] = values[p];
        count += (k - place) >>> 31;
      }
      for (let p = starts[k]; p < count; p++) {
        widths[p] = fluxes[p] * greater(perFlux[i], perFlux[queue[to[p]]]);
      }
      starts[k + 1] = count;
    }
    sweep.length = length;
  }
}
