import { filterStates } from '../accept/blocks';
import type { Block } from '../accept/types';
import { strongestWindows } from '../minimize/windows';
import { gather, sumByGroup } from '../vectors';

/** The background begins this many standard deviations of log flux below a cluster's mean. */
const DEVIATIONS = 3;

/** An even cluster has almost no spread, but its rim is no noise. */
const LEAST_DEVIATION = 0.6;

/**
 * The block without its background: the states whose flux per item is far below their cluster's.
 * Means are taken under the equilibrium, which the background hardly shares in.
 */
export function withoutNoise(
  block: Block,
  equilibrium: Float64Array,
  itemWeights: Float64Array,
): Block {
  const labels = strongestWindows(block.values);
  const weights = gather(equilibrium, block.states);
  const logs = weights.map((weight, k) => Math.log(weight / itemWeights[block.states[k]]));
  const totals = sumByGroup(weights, labels, block.values.length);
  const meanOf = (values: Float64Array) =>
    sumByGroup(
      values.map((value, k) => (value * weights[k]) / totals[labels[k]]),
      labels,
      totals.length,
    );
  const means = meanOf(logs);
  const variances = meanOf(logs.map((log, k) => (log - means[labels[k]]) ** 2));
  const floors = means.map(
    (mean, label) => mean - DEVIATIONS * Math.max(LEAST_DEVIATION, Math.sqrt(variances[label])),
  );
  return filterStates(block, (k) => logs[k] >= floors[labels[k]]);
}
