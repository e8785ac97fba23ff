/** The arithmetic of a profile, on the links among its states. */
import { Sorter } from '../../math/order';

/** Steps of diffusion that turn the depth from the border into a smooth coordinate. */
const SMOOTHING_STEPS = 4;

/** The states of one sweep, numbered from 0, and their links. The arrays serve sweep after sweep. */
export type Sweep = ReturnType<typeof createSweep>;

/** Room for this many states, and links. */
export function createSweep(states: number, links: number) {
  const perState = () => new Float64Array(states + 2);
  return {
    length: 0,
    /** State k's links to later states fill the places from `starts[k]` up to `starts[k + 1]`. */
    starts: new Int32Array(states + 1),
    to: new Int32Array(links + 1),
    fluxes: new Float64Array(links + 1),
    widths: new Float64Array(links + 1),
    strides: perState(),
    /** The coordinate that the cut moves along. */
    depths: perState(),
    /** Working space, and at last the sums of the profile. */
    sums: [perState(), perState()],
    ranks: new Int32Array(states),
    sorter: new Sorter(states),
  };
}

/**
 * Extends the depths of the border's states to the rest, negative before `border`. Links count by
 * their length, or the front would run ahead in sparse places and come to lie along a ridge.
 */
export function walkOutward({ length, starts, to, depths, strides }: Sweep, border: number): void {
  // The states stand in the order of the walk, so one pass reaches every one.
  for (let i = 0; i < length; i++) {
    const sideEnd = i < border ? border : length;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
      const j = to[p];
      const depth = depths[i] + (strides[i] + strides[j]) / 2;
      if (j < sideEnd && depth < depths[j]) depths[j] = depth;
    }
  }
  for (let k = 0; k < border; k++) depths[k] = -depths[k];
}

/** Lets the depths diffuse, with no drift towards dense places. Each step keeps a share of them. */
export function smooth(sweep: Sweep, kept: number): void {
  const { length, starts, to, widths, depths } = sweep;
  const [degrees, pulls] = sweep.sums;
  for (let k = 0; k < length; k++) degrees[k] = pulls[k] = 0;
  for (let i = 0; i < length; i++) {
    let degree = degrees[i];
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
      degree += widths[p];
      degrees[to[p]] += widths[p];
    }
    degrees[i] = (1 - kept) / degree;
  }
  for (let step = 0; step < SMOOTHING_STEPS; step++) {
    // No later state reads an earlier one's depth, so each can be replaced as it is passed.
    for (let i = 0; i < length; i++) {
      const depth = depths[i];
      let pull = pulls[i];
      for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
        pull += widths[p] * depths[to[p]];
        pulls[to[p]] += widths[p] * depth;
      }
      depths[i] = kept * depth + pull * degrees[i];
      pulls[i] = 0;
    }
  }
}

/** The running sums of the fluxes and widths that are cut, as the states are passed by depth. */
export function sumCuts(sweep: Sweep): void {
  const { length, starts, to, fluxes, widths, ranks } = sweep;
  const order = sweep.sorter.risingOrder(sweep.depths.subarray(0, length));
  for (let k = 0; k < length; k++) ranks[order[k]] = 2 + k;
  const [cutFluxes, cutWidths] = sweep.sums;
  for (let place = 0; place < length + 2; place++) cutFluxes[place] = cutWidths[place] = 0;
  // A link is added where the sweep passes its first end, and taken away at its second.
  for (let i = 0; i < length; i++) {
    const own = ranks[i];
    let flux = 0;
    let width = 0;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
      const other = ranks[to[p]];
      const sign = ((other - own) >> 31) | 1;
      flux += sign * fluxes[p];
      width += sign * widths[p];
      cutFluxes[other] -= sign * fluxes[p];
      cutWidths[other] -= sign * widths[p];
    }
    cutFluxes[own] += flux;
    cutWidths[own] += width;
  }
  for (const sums of sweep.sums) {
    for (let place = 2, cut = 0; place < length + 2; place++) {
      cut += sums[place];
      sums[place] = sums[place - 1] + (cut > 0 ? cut : 0);
    }
  }
}
