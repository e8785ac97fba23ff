/** Windows: the chance that a walk from each state comes first to the core of each region. */
import type { Block } from '../../accept/types';
import { membersOf, type Grouping } from '../../math/groups';
import type { SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { gather, range } from '../../math/vectors';
import { measureWindows } from '../../minimize/windows';
import type { Component } from '../../transition/network';

/** The share of a region that is its core, where its window stays at 1. */
const CORE = 0.25;

/** A walk that has met no core after this many steps counts for the region that it is in. */
const STEPS = 16;

/** The chance of resting in a step, which stops oscillation. */
const REST = 0.1;

/** The most regions that one state shares in, and the least share that is worth passing on. */
const [SLOTS, LEAST_SHARE] = [4, 1e-4];

/** Sparse windows. State i has places from i·SLOTS on, largest share first, and 0 where unused. */
export interface Mixture {
  count: number;
  regions: Int32Array;
  shares: Float64Array;
}

export function mixtureOf(fluxes: SparseMatrix, regions: Grouping): Mixture {
  const { size, rowStart, columns } = fluxes;
  const { count, groupOf } = regions;
  const mixture = {
    count,
    regions: new Int32Array(size * SLOTS),
    shares: new Float64Array(size * SLOTS),
  };
  for (let i = 0; i < size; i++)
    [mixture.regions[i * SLOTS], mixture.shares[i * SLOTS]] = [groupOf[i], 1];

  // Only states that a border's influence has reached take part. `isListed` bars the cores too.
  const { isCore: isListed, onBorder } = coresOf(fluxes, regions);
  const active = onBorder.filter((i) => !isListed[i]);
  for (const i of active) isListed[i] = 1;
  const hasSpread = new Uint8Array(size);
  const tally = new Tally(count);
  for (let step = 0; step < STEPS; step++) {
    const next = {
      count,
      regions: new Int32Array(active.length * SLOTS),
      shares: new Float64Array(active.length * SLOTS),
    };
    for (let k = 0; k < active.length; k++) {
      mix(fluxes, mixture, active[k], tally);
      keepLargest(tally, next, k * SLOTS);
    }
    for (let k = 0, { length } = active; k < length; k++) {
      const i = active[k];
      for (let slot = 0; slot < SLOTS; slot++) {
        mixture.regions[i * SLOTS + slot] = next.regions[k * SLOTS + slot];
        mixture.shares[i * SLOTS + slot] = next.shares[k * SLOTS + slot];
      }
      if (
        hasSpread[i] ||
        (next.shares[k * SLOTS + 1] < LEAST_SHARE && next.regions[k * SLOTS] === groupOf[i])
      )
        continue;
      hasSpread[i] = 1;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        if (!isListed[columns[p]]) active.push(columns[p]);
        isListed[columns[p]] = 1;
      }
    }
  }
  return mixture;
}

/** A region's core is where its flux most exceeds that to other regions: its dense inside. */
function coresOf({ size, rowStart, columns, values }: SparseMatrix, regions: Grouping) {
  const { groupOf } = regions;
  const margins = new Float64Array(size);
  const onBorder: number[] = [];
  for (let i = 0; i < size; i++) {
    let [inward, outward] = [0, 0];
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (groupOf[columns[p]] === groupOf[i]) inward += values[p];
      else outward += values[p];
    }
    margins[i] = inward - outward;
    if (outward > 0) onBorder.push(i);
  }
  const floors = membersOf(regions).map(
    (states) => gather(margins, states).sort()[Math.floor((1 - CORE) * states.length)],
  );
  return {
    isCore: Uint8Array.from(groupOf, (region, i) => Number(margins[i] >= floors[region])),
    onBorder,
  };
}

/** Tallies the shares of the states that one step leads to from state i. */
function mix(
  { rowStart, columns, values }: SparseMatrix,
  { regions, shares }: Mixture,
  i: number,
  tally: Tally,
): void {
  let outflow = 0;
  for (let p = rowStart[i], end = rowStart[i + 1]; p <= end; p++) {
    const first = SLOTS * (p < end ? columns[p] : i);
    const flux = p < end ? values[p] : (outflow * REST) / (1 - REST);
    outflow += flux;
    for (let q = first; q < first + SLOTS && shares[q] > 0; q++)
      tally.add(regions[q], flux * shares[q]);
  }
}

/** Empties the tally into the slots from `first` on, as shares that sum to 1. */
function keepLargest(tally: Tally, { regions, shares }: Mixture, first: number): void {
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
  let total = 0;
  for (let q = first; q < first + SLOTS; q++) total += shares[q];
  for (let q = first; q < first + SLOTS; q++) shares[q] /= total;
}

/** Dense windows on each isolated subset. `parents` says which regions' windows are summed into one. */
export function blocksOf(mixture: Mixture, parents: Grouping, components: Component[]): Block[] {
  const placeOf = new Int32Array(parents.count).fill(-1);
  return components.map(({ states, network }) => {
    const values: Float64Array[] = [];
    for (let k = 0; k < states.length; k++) {
      for (let q = states[k] * SLOTS, end = q + SLOTS; q < end && mixture.shares[q] > 0; q++) {
        const cluster = parents.groupOf[mixture.regions[q]];
        if (placeOf[cluster] < 0)
          placeOf[cluster] = values.push(new Float64Array(states.length)) - 1;
        const window = values[placeOf[cluster]];
        window[k] = Math.min(1, window[k] + mixture.shares[q]);
      }
    }
    return { states, ...measureWindows(values, network.weights) };
  });
}

/** The region with the largest share of each state. */
export function strongestRegions({ regions }: Mixture): Int32Array {
  return range(regions.length / SLOTS).map((i) => regions[i * SLOTS]);
}
