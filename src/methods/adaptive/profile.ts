/** The flux through a cut that sweeps from deep in one region, over the border, into the next. */
import type { Ground } from './ground';
import { createLinks, smooth, sweep, walkOutward, type Links } from './sweep';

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
  private links = createLinks(0);

  constructor(
    private readonly ground: Ground,
    private readonly regionOf: Int32Array,
  ) {
    this.places = new Int32Array(regionOf.length).fill(-1);
    this.queue = new Int32Array(regionOf.length);
  }

  /** The profile from the smaller region, given by its states, into the region `other`. */
  between(smaller: readonly number[], other: number): Profile {
    const { places, ground } = this;
    const { states, border } = this.gather(smaller, other);
    const { length } = states;
    const [depths, strides] = [new Float64Array(length), new Float64Array(length)];
    let [items, overlap] = [0, 0];
    for (let k = 0; k < length; k++) {
      strides[k] = ground.strides[states[k]];
      depths[k] = places[states[k]] === 0 ? strides[k] / 2 : Infinity;
      places[states[k]] = k;
      items += ground.counts[states[k]];
      overlap += ground.overlaps[states[k]];
    }
    const links = this.linksAmong(states);
    for (let k = 0; k < length; k++) places[states[k]] = -1;
    walkOutward(links, depths, strides, border);
    // The few links of a lumped state would invite oscillation, so it keeps more of its value.
    smooth(links, depths, items > length ? 0.5 : 0.1);
    return {
      ...sweep(links, depths),
      length,
      border,
      itemsPerState: items / length,
      overlap: overlap / items,
    };
  }

  /** The states of both sides, outward from the border. */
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
    const border = this.spread(0, end, Infinity);
    queue.set(facing, border);
    end = this.spread(border, border + facing.length, DEPTH * smaller.length);
    return { states: queue.subarray(0, end), border };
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

  private linksAmong(states: Int32Array): Links {
    const {
      fluxes: { rowStart, columns, values },
      perFlux,
    } = this.ground;
    const { places } = this;
    let most = 0;
    for (let k = 0; k < states.length; k++) most += rowStart[states[k] + 1] - rowStart[states[k]];
    if (most > 2 * this.links.from.length) this.links = createLinks(most);
    const { from, to, fluxes, widths } = this.links;
    let count = 0;
    for (let k = 0; k < states.length; k++) {
      const i = states[k];
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last; p++) {
        const j = columns[p];
        if (places[j] < k) continue;
        from[count] = k;
        to[count] = places[j];
        fluxes[count] = values[p];
        widths[count++] = values[p] * Math.max(perFlux[i], perFlux[j]);
      }
    }
    return { ...this.links, count };
  }
}
