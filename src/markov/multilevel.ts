/** Horton and Leutenegger's multilevel cycle for an equilibrium. No step subtracts, so none cancels. */

/** The links into each state: `rates[p]` leads from `columns[p]` to the row that holds place p. */
export interface Chain {
  rowStart: Int32Array;
  columns: Int32Array;
  rates: Float64Array;
  /** The lumps, which are chosen in the first cycle and kept until this is cleared. */
  coarse?: Lumping;
}

interface Lumping {
  chain: Chain;
  lumpOf: Int32Array;
  /** The place of each link among those of the lumps, or −1 for one inside a lump. */
  placeOf: Int32Array;
}

/** Up to this many states, elimination costs less than another level. */
const COARSEST_STATES = 24;

/** A state pairs off along an inflow of at least this share of its largest, so not over a barrier. */
const STRONG_SHARE = 0.25;

/** A level is visited twice where its links are this many times fewer, so the work still shrinks. */
const REVISIT_RATIO = 2.5;

/** A sweep goes this share of the way, or it could pass weight round a cycle for ever. */
const RELAXATION = 0.9;

/** Brings the weights nearer to the equilibrium: locally by sweeps, and at large through lumps. */
export function improve(chain: Chain, weights: Float64Array, revisited = chain.rates.length): void {
  if (weights.length <= COARSEST_STATES) return weights.set(eliminate(chain));
  const { columns, rates } = chain;
  const exits = new Float64Array(weights.length);
  for (let p = 0; p < rates.length; p++) exits[columns[p]] += rates[p];
  sweep(chain, exits, weights, 1);

  chain.coarse ??= lump(chain, weights);
  const { chain: lumps, lumpOf, placeOf } = chain.coarse;
  lumps.rates.fill(0);
  for (let p = 0; p < rates.length; p++) {
    if (placeOf[p] >= 0) lumps.rates[placeOf[p]] += rates[p] * weights[columns[p]];
  }
  const factors = new Float64Array(lumps.rowStart.length - 1).fill(1);
  const isRevisited = REVISIT_RATIO * lumps.rates.length <= revisited;
  if (isRevisited) improve(lumps, factors);
  improve(lumps, factors, isRevisited ? lumps.rates.length : revisited);
  for (let i = 0; i < weights.length; i++) weights[i] *= factors[lumpOf[i]];
  sweep(chain, exits, weights, -1);
}

/** Sets each weight in turn to balance its inflow (Gauss–Seidel). */
function sweep(
  { rowStart, columns, rates }: Chain,
  exits: Float64Array,
  weights: Float64Array,
  direction: 1 | -1,
): void {
  const { length } = weights;
  for (let i = direction > 0 ? 0 : length - 1; i >= 0 && i < length; i += direction) {
    let inflow = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) inflow += rates[p] * weights[columns[p]];
    weights[i] = (1 - RELAXATION) * weights[i] + (RELAXATION * inflow) / exits[i];
  }
}

/** Pairs each state with a free one that feeds it strongly, or else adds it to its main source's lump. */
function lump({ rowStart, columns, rates }: Chain, weights: Float64Array): Lumping {
  const lumpOf = new Int32Array(weights.length).fill(-1);
  let count = 0;
  for (let i = 0; i < lumpOf.length; i++) {
    if (lumpOf[i] >= 0) continue;
    let source = columns[rowStart[i]];
    let most = 0;
    let free = -1;
    let mostFree = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const inflow = rates[p] * weights[columns[p]];
      if (inflow > most) {
        source = columns[p];
        most = inflow;
      }
      if (inflow > mostFree && lumpOf[columns[p]] < 0) {
        free = columns[p];
        mostFree = inflow;
      }
    }
    const partner = mostFree > STRONG_SHARE * most ? free : source;
    if (lumpOf[partner] < 0) lumpOf[partner] = count++;
    lumpOf[i] = lumpOf[partner];
  }

  // The links are sorted by the lump that they enter, and those from one lump then share a place.
  const starts = new Int32Array(count + 1);
  lumpOf.forEach((to, i) => {
    starts[to + 1] += rowStart[i + 1] - rowStart[i];
  });
  for (let to = 0; to < count; to++) starts[to + 1] += starts[to];
  const sorted = new Int32Array(columns.length);
  const next = starts.slice();
  lumpOf.forEach((to, i) => {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      sorted[next[to]] = p;
      next[to]++;
    }
  });
  const placeOf = new Int32Array(columns.length);
  const lastPlace = new Int32Array(count).fill(-1);
  let length = 0;
  // The lumps' own pattern overwrites `starts` and `sorted`, behind the place that is being read.
  for (let to = 0, k = 0; to < count; to++) {
    starts[to] = length;
    for (; k < next[to]; k++) {
      const p = sorted[k];
      const from = lumpOf[columns[p]];
      if (from !== to && lastPlace[from] < starts[to]) {
        lastPlace[from] = length;
        sorted[length++] = from;
      }
      placeOf[p] = from === to ? -1 : lastPlace[from];
    }
  }
  starts[count] = length;
  const chain = {
    rowStart: starts,
    columns: sorted.slice(0, length),
    rates: new Float64Array(length),
  };
  return { chain, lumpOf, placeOf };
}

/** The equilibrium, with a largest weight of 1, by Grassmann, Taksar and Heyman's elimination. */
export function eliminate({ rowStart, columns, rates }: Chain): Float64Array {
  const size = rowStart.length - 1;
  const into = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) into[i * size + columns[p]] = rates[p];
  }
  const exits = new Float64Array(size);
  for (let k = size - 1; k > 0; k--) {
    for (let i = 0; i < k; i++) exits[k] += into[i * size + k];
    for (let i = 0; i < k; i++) {
      // What flows into k goes on to i with this probability.
      const share = into[i * size + k] / exits[k];
      if (share > 0) for (let j = 0; j < k; j++) into[i * size + j] += share * into[k * size + j];
    }
  }
  const weights = new Float64Array(size);
  weights[0] = 1;
  for (let k = 1; k < size; k++) {
    for (let j = 0; j < k; j++) weights[k] += (into[k * size + j] / exits[k]) * weights[j];
    if (weights[k] > 1) for (let j = 0; j <= k; j++) weights[j] /= weights[k];
  }
  return weights;
}
