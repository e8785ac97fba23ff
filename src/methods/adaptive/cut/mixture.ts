/** Sparse windows, state by state. */
import { measuredBlock } from '../../../accept/blocks';
import type { Block } from '../../../accept/types';
import type { Grouping } from '../../../math/groups';

/** The most regions that one state shares in. */
export const SLOTS = 4;

/** State i has the places from i·SLOTS on, largest share first, and a share of 0 where unused. */
export interface Mixture {
  regions: Int32Array;
  shares: Float64Array;
}

export function createMixture(size: number): Mixture {
  return { regions: new Int32Array(size * SLOTS), shares: new Float64Array(size * SLOTS) };
}

/** The region with the largest share of each state. */
export function strongestRegions({ regions }: Mixture): Int32Array {
  const strongest = new Int32Array(regions.length / SLOTS);
  for (let i = 0; i < strongest.length; i++) strongest[i] = regions[i * SLOTS];
  return strongest;
}

/** One block for each window, on the states where it is not 0. `parents` sums regions into clusters. */
export function blocksOf(
  { regions, shares }: Mixture,
  parents: Grouping,
  weights: Float64Array,
): Block[] {
  const { count, groupOf: clusterOf } = parents;
  const room = new Int32Array(count + 1);
  for (let q = 0; q < shares.length; q++) if (shares[q] > 0) room[clusterOf[regions[q]] + 1]++;
  for (let cluster = 0; cluster < count; cluster++) room[cluster + 1] += room[cluster];

  const [states, values] = [new Int32Array(room[count]), new Float64Array(room[count])];
  const ends = room.slice();
  for (let i = 0; i < weights.length; i++) {
    for (let q = i * SLOTS, last = q + SLOTS; q < last && shares[q] > 0; q++) {
      const cluster = clusterOf[regions[q]];
      if (ends[cluster] === room[cluster] || states[ends[cluster] - 1] !== i)
        states[ends[cluster]++] = i;
      const total = values[ends[cluster] - 1] + shares[q];
      values[ends[cluster] - 1] = total < 1 ? total : 1;
    }
  }
  return Array.from({ length: count }, (_, cluster) => {
    const [from, to] = [room[cluster], ends[cluster]];
    return measuredBlock(states.subarray(from, to), [values.subarray(from, to)], weights);
  });
}
