import { chainsOf, DisjointSets, type Grouping } from '../math/groups';
import type { SparseMatrix } from '../math/sparse';
import { Tally } from '../math/tally';
import { median, sumByGroup } from '../math/vectors';
import type { Network } from './network';

/** A network whose states may each stand for many. */
interface Level {
  network: Network;
  /** How many of the original states each one holds. */
  counts: Float64Array;
}

/** A lump that is left this much more slowly than most may be a cluster, so it is not formed. */
const SLOW_LUMP = 0.25;

/** Lumping ends where a step would keep more than this share of the states. */
const STALLED = 0.9;

/** Lumps fast states, step by step, until at most `target` are left or no more can go. */
export function lumpDown(network: Network, target: number): Network {
  let level: Level = { network, counts: new Float64Array(network.weights.length).fill(1) };
  while (level.counts.length > target) {
    const lumps = fastLumps(level);
    const { count, groupOf } = lumps;
    if (count > STALLED * groupOf.length) break;
    level = {
      network: lumpNetwork(level.network, lumps),
      counts: sumByGroup(level.counts, groupOf, count),
    };
  }
  return level.network;
}

/**
 * Each state that is not already large joins the neighbour it comes to equilibrium with soonest.
 * All choose at once, so the order of the states does not matter.
 */
function fastLumps({ network: { fluxes, weights }, counts }: Level): Grouping {
  const { size, rowStart, columns, values } = fluxes;
  const large = 1.5 * median(counts);
  const partners = new Int32Array(size);
  const join = (isAllowed: (state: number) => boolean) => {
    const sets = new DisjointSets(size);
    for (let i = 0; i < size; i++)
      if (counts[i] <= large && isAllowed(i)) sets.join(i, partners[i]);
    return sets.grouping();
  };
  for (let i = 0; i < size; i++) {
    let fastest = -1;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const rate = values[p] / (weights[i] + weights[columns[p]]);
      if (rate <= fastest) continue;
      fastest = rate;
      partners[i] = columns[p];
    }
  }
  const proposed = join(() => true);
  const { count, groupOf } = proposed;
  const outflows = new Float64Array(count);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (groupOf[columns[p]] !== groupOf[i]) outflows[groupOf[i]] += values[p];
    }
  }
  const escapeRates = sumByGroup(weights, groupOf, count).map((weight, k) => outflows[k] / weight);
  const slow = SLOW_LUMP * median(escapeRates);
  return join((state) => escapeRates[groupOf[state]] > slow);
}

/** The process among groups of states, each taken to be at equilibrium within. */
export function lumpNetwork(network: Network, groups: Grouping): Network {
  return {
    fluxes: lumpFluxes(network.fluxes, groups),
    weights: sumByGroup(network.weights, groups.groupOf, groups.count),
    rateUnit: network.rateUnit,
  };
}

/** The summed fluxes between groups. Rows in group −1 are left out. */
export function lumpFluxes(fluxes: SparseMatrix, { count, groupOf }: Grouping): SparseMatrix {
  const { first, next } = chainsOf({ count, groupOf });
  const rowStart = new Int32Array(count + 1);
  let columns = new Int32Array(count);
  let values = new Float64Array(count);
  const tally = new Tally(count + 1);
  const keyOf = groupOf.includes(-1)
    ? groupOf.map((group) => (group < 0 ? count : group))
    : groupOf;
  let length = 0;
  for (let group = 0; group < count; group++) {
    for (let i = first[group]; i >= 0; i = next[i]) tally.addRow(fluxes, i, keyOf);
    if (length + tally.length > columns.length) {
      const capacity = 4 * (length + tally.length);
      const moreColumns = new Int32Array(capacity);
      const moreValues = new Float64Array(capacity);
      moreColumns.set(columns);
      moreValues.set(values);
      columns = moreColumns;
      values = moreValues;
    }
    for (let k = 0; k < tally.length; k++) {
      if (tally.keys[k] === group || tally.keys[k] === count) continue;
      columns[length] = tally.keys[k];
      values[length++] = tally.sums[tally.keys[k]];
    }
    tally.clear();
    rowStart[group + 1] = length;
  }
  return { size: count, rowStart, columns, values };
}
