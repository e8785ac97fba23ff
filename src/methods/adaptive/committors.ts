/** Committors: the chance that a walk from each state comes first to the core of each cluster. */
import type { Checkpoint } from '../../api/options';
import { groupSizes, type Grouping } from '../../math/groups';
import { Sorter } from '../../math/order';
import type { SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { PARAMETERS } from './parameters';

/** The most clusters that one state shares in. */
export const SLOTS = 4;

/** Each state's clusters and its shares in them. State i fills `SLOTS` places from i·SLOTS, largest first. */
export interface Mixture {
  clusters: Int32Array;
  shares: Float64Array;
}

interface Walk {
  passes: number;
  /** Whether states keep their clusters. If walks favour another, the two then get equal shares. */
  isFixed: boolean;
  /** A state with a name keeps its whole share in its own cluster. */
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
  const clusters = new Int32Array(size * SLOTS);
  const shares = new Float64Array(size * SLOTS);
  for (let i = 0; i < size; i++) {
    clusters[i * SLOTS] = groupOf[i];
    shares[i * SLOTS] = groupOf[i] >= 0 ? 1 : 0;
  }
  const { exposures, onBorder: isDue } = exposuresOf(fluxes, groupOf);

  const tally = new Tally(count);
  const relax = (i: number) => {
    const first = i * SLOTS;
    const start = rowStart[i];
    const end = rowStart[i + 1];
    for (let p = start; p < end; p++) {
      for (let q = columns[p] * SLOTS, last = q + SLOTS; q < last && shares[q] > 0; q++)
        tally.add(clusters[q], values[p] * shares[q]);
    }
    if (tally.length === 0) return;
    const leader = clusters[first];
    const share = shares[first];
    const lead = isFixed ? leader : tally.largest(leader);
    // The leading cluster is raised just above all others, so that no reader of the shares sees a tie.
    tally.add(lead, tally.sums[tally.largest(lead)] * (1 + 1e-12) - tally.sums[lead]);
    keepLargest(tally, { clusters, shares }, first);
    if (lead === leader && Math.abs(shares[first] - share) < PARAMETERS.settledChange) return;
    for (let p = start; p < end; p++) isDue[columns[p]] = 1;
  };
  const order = outsideCores({ count, groupOf }, exposures);
  for (let pass = 0; pass < passes; pass++) {
    checkpoint(pass / passes);
    for (let k = 0; k < order.length; k++) {
      if (!isDue[order[k]]) continue;
      isDue[order[k]] = 0;
      if (!nameOf || nameOf[order[k]] < 0) relax(order[k]);
    }
  }
  return { clusters, shares };
}

/** How far each state's flux to other clusters exceeds that to its own, and whether it has any. */
function exposuresOf({ size, rowStart, columns, values }: SparseMatrix, groupOf: Int32Array) {
  const exposures = new Float64Array(size);
  const onBorder = new Uint8Array(size);
  for (let i = 0; i < size; i++) {
    let exposure = 0;
    for (let p = rowStart[i], end = rowStart[i + 1], own = groupOf[i]; p < end; p++) {
      if (groupOf[columns[p]] === own) exposure -= values[p];
      else {
        exposure += values[p];
        onBorder[i] = 1;
      }
    }
    exposures[i] = exposure;
  }
  return { exposures, onBorder };
}

/** The states from the inside of their clusters outward, without each cluster's core. */
function outsideCores(clusters: Grouping, exposures: Float64Array): Int32Array {
  const { groupOf } = clusters;
  const roomInCore = groupSizes(clusters).map((length) => Math.ceil(PARAMETERS.coreShare * length));
  const order = new Sorter(exposures.length).risingOrder(exposures);
  let length = 0;
  for (let k = 0; k < order.length; k++) {
    const cluster = groupOf[order[k]];
    if (cluster < 0) continue;
    if (roomInCore[cluster] > 0) roomInCore[cluster]--;
    else order[length++] = order[k];
  }
  return order.subarray(0, length);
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
