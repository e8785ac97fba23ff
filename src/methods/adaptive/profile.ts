/** The flux through a cut that sweeps from deep in one region, over the border, into the next. */
import type { SparseMatrix } from '../../math/sparse';

/** The larger region is followed until it has given this many times the states of the smaller. */
const DEPTH = 3;

/** Steps of diffusion that turn a count of links from the border into a smooth coordinate. */
const SMOOTHING_STEPS = 4;

/** A network whose states may each stand for several items. */
export interface Ground {
  fluxes: SparseMatrix;
  /** The items' worth of links that a unit of flux stands for. A link takes that of its sparser end. */
  perFlux: Float64Array;
  /** How many distinct items each state holds. */
  counts: Float64Array;
  /** The summed overlaps of each state's items. */
  overlaps: Float64Array;
}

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
    const depths = new Float64Array(length);
    let [items, overlap] = [0, 0];
    for (let k = 0; k < length; k++) {
      depths[k] = (k < border ? -1 : 1) * (places[states[k]] + 0.5);
      places[states[k]] = k;
      items += ground.counts[states[k]];
      overlap += ground.overlaps[states[k]];
    }
    const links = this.linksAmong(states);
    for (let k = 0; k < length; k++) places[states[k]] = -1;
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

/** The links among the states of one sweep, once each. The arrays serve one sweep after another. */
type Links = ReturnType<typeof createLinks>;

function createLinks(capacity: number) {
  const [from, to] = [new Int32Array(capacity), new Int32Array(capacity)];
  return {
    count: 0,
    from,
    to,
    fluxes: new Float64Array(capacity),
    widths: new Float64Array(capacity),
  };
}

/** Lets a coordinate diffuse, in place, with no drift towards dense places. */
function smooth({ count, from, to, widths }: Links, x: Float64Array, kept: number): void {
  const [degrees, sums] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let p = 0; p < count; p++) {
    degrees[from[p]] += widths[p];
    degrees[to[p]] += widths[p];
  }
  for (let step = 0; step < SMOOTHING_STEPS; step++) {
    for (let p = 0; p < count; p++) {
      sums[from[p]] += widths[p] * x[to[p]];
      sums[to[p]] += widths[p] * x[from[p]];
    }
    for (let k = 0; k < x.length; k++) {
      x[k] = kept * x[k] + ((1 - kept) * sums[k]) / degrees[k];
      sums[k] = 0;
    }
  }
}

function sweep(links: Links, x: Float64Array): Pick<Profile, 'fluxes' | 'widths'> {
  const sorted = x.slice().sort();
  const ranks = new Int32Array(x.length);
  const taken = new Int32Array(x.length);
  for (let k = 0; k < x.length; k++) {
    const first = firstPlaceOf(sorted, x[k]);
    ranks[k] = first + taken[first]++;
  }
  // A link is added where the sweep passes its first end, and taken away at its second.
  const [fluxes, widths] = [new Float64Array(x.length + 2), new Float64Array(x.length + 2)];
  for (let p = 0; p < links.count; p++) {
    const a = 2 + ranks[links.from[p]];
    const b = 2 + ranks[links.to[p]];
    const sign = Math.sign(b - a);
    fluxes[a] += sign * links.fluxes[p];
    fluxes[b] -= sign * links.fluxes[p];
    widths[a] += sign * links.widths[p];
    widths[b] -= sign * links.widths[p];
  }
  for (const sums of [fluxes, widths]) {
    for (let place = 2, cut = 0; place < sums.length; place++) {
      cut += sums[place];
      sums[place] = sums[place - 1] + Math.max(0, cut);
    }
  }
  return { fluxes, widths };
}

function firstPlaceOf(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
