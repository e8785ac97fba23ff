/** The arithmetic of a profile, on the links among its states. */

/** Steps of diffusion that turn the depth from the border into a smooth coordinate. */
const SMOOTHING_STEPS = 4;

/** The links among the states of one sweep, once each. The arrays serve one sweep after another. */
export type Links = ReturnType<typeof createLinks>;

export function createLinks(capacity: number) {
  const [from, to] = [new Int32Array(capacity), new Int32Array(capacity)];
  return {
    count: 0,
    from,
    to,
    fluxes: new Float64Array(capacity),
    widths: new Float64Array(capacity),
  };
}

/**
 * Extends the depths of the border's states to the rest, negative before `border`. Links count by
 * their length, or the front would run ahead in sparse places and come to lie along a ridge.
 */
export function walkOutward(
  { count, from, to }: Links,
  depths: Float64Array,
  strides: Float64Array,
  border: number,
): void {
  // The links stand in the order of the walk, so one pass reaches every state.
  for (let p = 0; p < count; p++) {
    const i = from[p];
    const j = to[p];
    if (i < border === j < border)
      depths[j] = Math.min(depths[j], depths[i] + (strides[i] + strides[j]) / 2);
  }
  for (let k = 0; k < border; k++) depths[k] = -depths[k];
}

/** Lets a coordinate diffuse, in place, with no drift towards dense places. */
export function smooth({ count, from, to, widths }: Links, x: Float64Array, kept: number): void {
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

/** The running sums of the fluxes and widths that are cut, as the states are passed in order of x. */
export function sweep(links: Links, x: Float64Array) {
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
