/** Committors: the chance that a walk from each state comes first to the core of each cluster. */
import type { Checkpoint } from '../../api/options';
import { groupSizes, type Grouping } from '../../math/groups';
import { Sorter } from '../../math/order';
import { borderRows, rowSums, type SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { PARAMETERS } from './parameters';

/** The most clusters that one state shares in. */
export const SLOTS = 4;

/** State i has the places from i·SLOTS on, largest share first, and a share of 0 where unused. */
export interface Mixture {
  clusters: Int32Array;
  shares: Float64Array;
}

interface Walk {
  passes: number;
  /** Where walks favour another cluster than a state's own, the two then share evenly, and its own just leads. */
  isFixed: boolean;
  /** A state with a name is sure of its cluster. */
  nameOf?: Int32Array;
}

/** Relaxes each share to the mean of its neighbours' (Gauss–Seidel), a few times. */
export function committorsOf(
  fluxes: SparseMatrix,
  { count, groupOf }: Grouping,
  { passes, isFixed, nameOf }: Walk,
  checkpoint: Checkpoint,
): Mixture {
  const { size, rowStart, columns, values } = fluxes;
  const [clusters, shares] = [new Int32Array(size * SLOTS), new Float64Array(size * SLOTS)];
  for (let i = 0; i < size; i++) shares[i * SLOTS] = +((clusters[i * SLOTS] = groupOf[i]) >= 0);
  const onBorder = borderRows(fluxes, groupOf);
  const isDue = new Uint8Array(size);
  for (const i of onBorder) isDue[i] = 1;

  const tally = new Tally(count);
  const relax = (i: number) => {
    const [first, start, end] = [i * SLOTS, rowStart[i], rowStart[i + 1]];
    for (let p = start; p < end; p++) {
      for (let q = columns[p] * SLOTS, last = q + SLOTS; q < last && shares[q] > 0; q++)
        tally.add(clusters[q], values[p] * shares[q]);
    }
    if (tally.length === 0) return;
    const [leader, share] = [clusters[first], shares[first]];
    const lead = isFixed ? leader : tally.largest(leader);
    // The margin breaks a tie here, once, so that every reader of the shares agrees on it.
    tally.add(lead, tally.sums[tally.largest(lead)] * (1 + 1e-12) - tally.sums[lead]);
    keepLargest(tally, { clusters, shares }, first);
    if (lead === leader && Math.abs(shares[first] - share) < PARAMETERS.negligible ** 2) return;
    for (let p = start; p < end; p++) isDue[columns[p]] = 1;
  };
  const order = outsideCores(fluxes, { count, groupOf }, onBorder);
  for (let pass = 0; pass < passes; pass++) {
    checkpoint(pass / passes);
    for (const i of order) {
      if (isDue[i] && (!nameOf || nameOf[i] < 0)) relax(i);
      isDue[i] = 0;
    }
  }
  return { clusters, shares };
}

/**
 * The states from the inside of their clusters outward, by how far their flux to their own cluster
 * exceeds that to others. The first quarter of each cluster is its core, and is left out.
 */
function outsideCores(fluxes: SparseMatrix, clusters: Grouping, onBorder: Int32Array) {
  const { size, rowStart, columns, values } = fluxes;
  const { groupOf } = clusters;
  const exposures = rowSums(fluxes).map((total) => -total);
  for (const i of onBorder) {
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++)
      if (groupOf[columns[p]] !== groupOf[i]) exposures[i] += 2 * values[p];
  }
  const room = groupSizes(clusters).map((length) => Math.ceil(length / 4));
  return new Sorter(size)
    .risingOrder(exposures)
    .filter((i) => groupOf[i] >= 0 && room[groupOf[i]]-- <= 0);
}

/** Empties the tally into the slots from `first` on, as shares that sum to 1. */
function keepLargest(tally: Tally, { clusters, shares }: Mixture, first: number): void {
  const end = first + SLOTS;
  for (let q = first; q < end; q++) shares[q] = 0;
  for (let k = 0; k < tally.length; k++) {
    const value = tally.sums[tally.keys[k]];
    let q = end - 1;
    if (value <= shares[q]) continue;
    for (; q > first && shares[q - 1] < value; q--) {
      shares[q] = shares[q - 1];
      clusters[q] = clusters[q - 1];
    }
    shares[q] = value;
    clusters[q] = tally.keys[k];
  }
  tally.clear();
  let total = 0;
  for (let q = first; q < end; q++) total += shares[q];
  for (let q = first; q < end; q++) shares[q] /= total;
}
