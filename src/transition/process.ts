import { enforceLimit, LIMITS } from '../api/limits';
import { checkpointFor, invalidOption } from '../api/options';
import type { MacrostateOptions, Warning } from '../api/types';
import { readEdges } from '../input/edges';
import { readRates } from '../input/rates';
import type { ProcessForm } from '../input/read';
import { readTransitions } from '../input/transitions';
import { groupSizes, type Grouping } from '../math/groups';
import { invert, range } from '../math/vectors';
import { graphNetwork } from './graph';
import { markovNetwork } from '../markov/balance';
import { isolatedSubsets, restrict, type Network } from '../network/network';
import { recurrenceOf, stepNetwork } from '../markov/steps';

/** The caller's own process. */
export interface Process {
  network: Network;
  /** The place in the network of each of the caller's states, or −1. */
  stateOf: Int32Array;
  warnings: Warning[];
}

/**
 * Checks a form that gives its own links, and the options that would have shaped them. `mostSubsets`
 * is for a caller that does not split the process.
 */
export function readProcess(
  input: unknown,
  form: ProcessForm,
  options: MacrostateOptions,
  mostSubsets: number = LIMITS.subsets,
): Process {
  const isGraph = form === 'edges';
  for (const name of ['weights', 'rate', 'noise'] as const) {
    if (!options[name] || (isGraph && name === 'noise')) continue;
    const hint = isGraph ? ' The strengths of the ties go in edges.values.' : '';
    throw invalidOption(`${name} does not apply to { ${form} }.${hint}`);
  }
  const { edges, rates, transitions, lag } = input as Record<string, unknown>;
  const { minClusterSize = isGraph ? 2 : 1 } = options;
  const checkpoint = checkpointFor(options, 'input');
  const warnings: Warning[] = [];
  if (form === 'transitions') {
    const steps = readTransitions(transitions, lag, checkpoint, warnings);
    const recurrence = recurrenceOf(steps, warnings);
    enforceSubsetLimit(recurrence.classes, minClusterSize, mostSubsets);
    const network = stepNetwork(steps, recurrence, checkpointFor(options, 'transition'));
    return { network, stateOf: invert(recurrence.kept, steps.moves.size), warnings };
  }
  const links = isGraph ? null : readRates(rates, checkpoint, warnings);
  const ties = links ?? readEdges(edges, checkpoint);
  const subsets = ties.size > mostSubsets ? isolatedSubsets(ties) : null;
  if (subsets) enforceSubsetLimit(subsets, minClusterSize, mostSubsets);
  const network = links
    ? markovNetwork(links, checkpointFor(options, 'transition'))
    : graphNetwork(ties);
  if (!isGraph || !subsets || subsets.count <= mostSubsets) {
    return { network, stateOf: range(ties.size), warnings };
  }
  // This graph fits only once it is pruned, and a method may study all of it before it prunes.
  const sizes = groupSizes(subsets);
  const kept = range(ties.size).filter((node) => sizes[subsets.groupOf[node]] >= minClusterSize);
  return { network: restrict(network, kept), stateOf: invert(kept, ties.size), warnings };
}

/** Refuses more isolated subsets than fit. Those below `leastSize` are pruned, unless all are. */
function enforceSubsetLimit(subsets: Grouping, leastSize: number, most: number): void {
  const largeEnough = groupSizes(subsets).filter((size) => size >= leastSize).length;
  enforceLimit(
    largeEnough || subsets.count,
    most,
    'isolated subsets, each of which would be a cluster',
    'Number only the states or nodes that have links, or raise minClusterSize.',
  );
}
