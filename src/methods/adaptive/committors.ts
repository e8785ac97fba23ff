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

/** The leading cluster's share is raised by this factor over all others, so that no reader sees a tie. */
const LEAD = 1 + 1e-12;

/**
 * A committor is the mean of its neighbours' committors, weighted by flux. This relaxes the shares
 * towards that, by a few Gauss–Seidel passes. The states of each core keep their whole share.
 */
export function committorsOf(
  fluxes: SparseMatrix,
  given: Grouping,
  { passes, isFixed, nameOf }: Walk,
  checkpoint: Checkpoint,
): Mixture {
  const { rowStart, columns } = fluxes;
  const mixture = unmixed(given.groupOf);
  const { exposures, onBorder } = exposuresOf(fluxes, given.groupOf);
  const order = outsideCores(given, exposures);
  const tally = new Tally(given.count);
  // A state needs work only if it is on a border, or if a neighbour has changed since its last turn.
  const isDue = onBorder;
  for (let pass = 0; pass < passes; pass++) {
    checkpoint(pass / passes);
    for (let k = 0; k < order.length; k++) {
      const i = order[k];
      if (!isDue[i]) continue;
      isDue[i] = 0;
      if (nameOf && nameOf[i] >= 0) continue;
      addNeighborShares(tally, fluxes, mixture, i);
      const hasChanged = replaceShares(mixture, i, tally, isFixed);
      if (!hasChanged) continue;
      for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) isDue[columns[p]] = 1;
    }
  }
  return mixture;
}

/** Each state has its whole share in its own cluster, and an outlier has none. */
function unmixed(clusterOf: Int32Array): Mixture {
  const clusters = new Int32Array(clusterOf.length * SLOTS);
  const shares = new Float64Array(clusterOf.length * SLOTS);
  for (let i = 0; i < clusterOf.length; i++) {
    clusters[i * SLOTS] = clusterOf[i];
    shares[i * SLOTS] = clusterOf[i] >= 0 ? 1 : 0;
  }
  return { clusters, shares };
}

/** Tallies the shares of state i's neighbours by cluster, each weighted by the flux of its link. */
function addNeighborShares(tally: Tally, fluxes: SparseMatrix, mixture: Mixture, i: number): void {
  const { rowStart, columns, values } = fluxes;
  const { clusters, shares } = mixture;
  for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
    for (let q = columns[p] * SLOTS, last = q + SLOTS; q < last && shares[q] > 0; q++)
      tally.add(clusters[q], values[p] * shares[q]);
  }
}

/** Empties the tally into the shares of state i, and tells whether its neighbours should follow. */
function replaceShares(mixture: Mixture, i: number, tally: Tally, isFixed: boolean): boolean {
  if (tally.length === 0) return false;
  const first = i * SLOTS;
  const oldLeader = mixture.clusters[first];
  const oldShare = mixture.shares[first];
  const leader = isFixed ? oldLeader : tally.largest(oldLeader);
  const largestSum = tally.sums[tally.largest(leader)];
  tally.add(leader, largestSum * LEAD - tally.sums[leader]);
  keepLargest(tally, mixture, first);
  const isSettled = Math.abs(mixture.shares[first] - oldShare) < PARAMETERS.settledChange;
  return leader !== oldLeader || !isSettled;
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
