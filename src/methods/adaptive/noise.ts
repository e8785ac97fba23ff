import { filterStates } from '../../accept/blocks';
import type { Block, Problem } from '../../accept/types';
import { concatenate, gather, sumByGroup } from '../../math/vectors';
import { measureWindows, strongestWindows } from '../../minimize/windows';

/** A cluster's background begins this many standard deviations of log flux below its mean. */
const DEVIATIONS = 3.5;

/** An even cluster has almost no spread, but its rim is no noise. */
const LEAST_DEVIATION = 0.6;

/** A cluster whose log flux is this far below the dense ones' has items about 4 times as far apart. */
const BACKGROUND_DEPTH = 4;

/**
 * The log flux per item of each state, and its mean and variance in each cluster. They are taken
 * under the equilibrium, which the background hardly shares in.
 */
function profile({ states, values }: Block, problem: Problem) {
  const itemWeights = problem.states.weights;
  const labels = strongestWindows(values);
  const weights = gather(problem.network.weights, states);
  const logs = weights.map((weight, k) => Math.log(weight / itemWeights[states[k]]));
  const totals = sumByGroup(weights, labels, values.length);
  const meanOf = (terms: Float64Array) => {
    const shares = terms.map((term, k) => (term * weights[k]) / totals[labels[k]]);
    return sumByGroup(shares, labels, values.length);
  };
  const means = meanOf(logs);
  const variances = meanOf(logs.map((log, k) => (log - means[labels[k]]) ** 2));
  return { labels, logs, means, variances };
}

/** The states of whole clusters that are far sparser than those of the densest quarter of items. */
export function backgroundClusters(blocks: Block[], problem: Problem): Int32Array {
  const levels = blocks.map((block) => {
    const { labels, means } = profile(block, problem);
    return gather(means, labels);
  });
  const sorted = new Float64Array(levels.flatMap((level) => [...level])).sort();
  const floor = sorted[Math.floor(0.75 * sorted.length)] - BACKGROUND_DEPTH;
  return concatenate(blocks.map(({ states }, b) => states.filter((_, k) => levels[b][k] < floor)));
}

/** The block without the states whose flux per item is far below their own cluster's. */
export function withoutNoise(block: Block, problem: Problem): Block {
  const { labels, logs, means, variances } = profile(block, problem);
  const floors = means.map(
    (mean, label) => mean - DEVIATIONS * Math.max(LEAST_DEVIATION, Math.sqrt(variances[label])),
  );
  const kept = filterStates(block, (k) => logs[k] >= floors[labels[k]]);
  return { ...kept, ...measureWindows(kept.values, gather(problem.network.weights, kept.states)) };
}
