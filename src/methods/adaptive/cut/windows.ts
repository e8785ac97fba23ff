/** Windows: the chance that a walk from each state comes first to the core of each region. */
import type { Checkpoint } from '../../../api/options';
import { membersOf, type Grouping } from '../../../math/groups';
import { borderRows, type SparseMatrix } from '../../../math/sparse';
import { Tally } from '../../../math/tally';
import { gather, selectInPlace } from '../../../math/vectors';
import type { Network } from '../../../transition/network';
import { createMixture, SLOTS, type Mixture } from './mixture';

/** The share of a region that is its core, where its window stays at 1. */
const CORE = 0.25;

/** A walk that has met no core after this many steps counts for the region that it is in. */
const STEPS = 16;

/** The chance of resting in a step, which stops oscillation. */
const REST = 0.1;

/** A state's neighbours are worked out again once its largest share has moved by this much. */
const TOLERANCE = 1e-3;

/** A share this far below the largest is dropped, which keeps the windows sparse. */
const LEAST_SHARE = 1e-4;

export function mixtureOf(network: Network, regions: Grouping, checkpoint: Checkpoint): Mixture {
  const { size, rowStart, columns } = network.fluxes;
  const [mixture, next] = [createMixture(size), createMixture(size)];
  for (let i = 0; i < size; i++) {
    mixture.regions[i * SLOTS] = regions.groupOf[i];
    mixture.shares[i * SLOTS] = 1;
  }
  const onBorder = borderRows(network.fluxes, regions.groupOf);
  if (onBorder.length === 0) return mixture;

  // The last step that each state is listed for. The cores are never listed again.
  const listedFor = coresOf(network, regions, onBorder);
  const passedOn = new Float32Array(size).fill(1);
  let [active, following] = [new Int32Array(size + 1), new Int32Array(size + 1)];
  let count = 0;
  for (const i of onBorder) if (listedFor[i] === 0) active[count++] = i;
  const tally = new Tally(regions.count);
  for (let step = 1; step <= STEPS; step++) {
    checkpoint(step / STEPS);
    for (let k = 0; k < count; k++) {
      mix(network.fluxes, mixture, active[k], tally);
      keepLargest(tally, next, k * SLOTS);
    }
    let listed = 0;
    for (let k = 0; k < count; k++) {
      const i = active[k];
      const share = next.shares[k * SLOTS];
      const isSettled =
        Math.abs(share - passedOn[i]) < TOLERANCE &&
        next.regions[k * SLOTS] === mixture.regions[i * SLOTS];
      for (let slot = 0; slot < SLOTS; slot++) {
        mixture.regions[i * SLOTS + slot] = next.regions[k * SLOTS + slot];
        mixture.shares[i * SLOTS + slot] = next.shares[k * SLOTS + slot];
      }
      if (isSettled) continue;
      passedOn[i] = share;
      for (let p = rowStart[i], end = rowStart[i + 1]; p <= end; p++) {
        const j = p < end ? columns[p] : i;
        if (listedFor[j] < step) listedFor[(following[listed++] = j)] = step;
      }
    }
    [active, following, count] = [following, active, listed];
  }
  for (let i = 0; i < size; i++) putFirst(mixture, i * SLOTS, regions.groupOf[i]);
  return mixture;
}

/** Where walks favour another region than a state's own, the two share evenly, and its own just leads. */
function putFirst({ regions, shares }: Mixture, first: number, own: number): void {
  if (regions[first] === own) return;
  let slot = first + 1;
  while (slot < first + SLOTS - 1 && shares[slot] > 0 && regions[slot] !== own) slot++;
  const even = Math.max(
    (shares[first] + shares[slot]) / 2,
    slot > first + 1 ? shares[first + 1] : 0,
  );
  [regions[first], regions[slot]] = [own, regions[first]];
  [shares[first], shares[slot]] = [even * (1 + 8 * Number.EPSILON), even];
  normalize(shares, first);
}

function normalize(shares: Float64Array, first: number): void {
  let total = 0;
  for (let q = first; q < first + SLOTS; q++) total += shares[q];
  for (let q = first; q < first + SLOTS; q++) shares[q] /= total;
}

/**
 * `STEPS` for each state of a core, and 0 for the rest. A region's core is where its flux most
 * exceeds that to other regions: its dense inside.
 */
function coresOf({ fluxes, weights }: Network, regions: Grouping, onBorder: Int32Array) {
  const { size, rowStart, columns, values } = fluxes;
  const { groupOf } = regions;
  const margins = weights.slice();
  for (const i of onBorder) {
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      if (groupOf[columns[p]] !== groupOf[i]) margins[i] -= 2 * values[p];
    }
  }
  const floors = membersOf(regions).map((states) =>
    selectInPlace(gather(margins, states), Math.floor((1 - CORE) * states.length)),
  );
  const marks = new Uint8Array(size);
  for (let i = 0; i < size; i++) marks[i] = STEPS * +(margins[i] >= floors[groupOf[i]]);
  return marks;
}

/** Tallies the shares of the states that one step leads to from state i. */
function mix(
  { rowStart, columns, values }: SparseMatrix,
  { regions, shares }: Mixture,
  i: number,
  tally: Tally,
): void {
  const own = regions[i * SLOTS];
  let outflow = 0;
  let toOwn = 0;
  for (let p = rowStart[i], end = rowStart[i + 1]; p <= end; p++) {
    const first = SLOTS * (p < end ? columns[p] : i);
    const flux = p < end ? values[p] : (outflow * REST) / (1 - REST);
    outflow += flux;
    if (regions[first] === own) toOwn += flux * shares[first];
    else tally.add(regions[first], flux * shares[first]);
    for (let q = first + 1; q < first + SLOTS && shares[q] > 0; q++) {
      tally.add(regions[q], flux * shares[q]);
    }
  }
  tally.add(own, toOwn);
}

/** Empties the tally into the slots from `first` on, as shares that sum to 1. */
function keepLargest(tally: Tally, { regions, shares }: Mixture, first: number): void {
  for (let q = first; q < first + SLOTS; q++) shares[q] = 0;
  for (let k = 0; k < tally.length; k++) {
    const value = tally.sums[tally.keys[k]];
    let q = first + SLOTS - 1;
    if (value <= shares[q]) continue;
    for (; q > first && shares[q - 1] < value; q--) {
      shares[q] = shares[q - 1];
      regions[q] = regions[q - 1];
    }
    shares[q] = value;
    regions[q] = tally.keys[k];
  }
  tally.clear();
  // A tie is broken here, once, so that the labels and the levels agree on it.
  shares[first] *= 1 + 8 * Number.EPSILON;
  for (let q = first; q < first + SLOTS; q++)
    if (shares[q] < LEAST_SHARE * shares[first]) shares[q] = 0;
  normalize(shares, first);
}
