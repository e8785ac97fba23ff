import { describe, MacrostateError } from '../api/errors';
import { checkpointFor, invalidOption, partOf, type Settings } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { Warning } from '../api/types';
import type { Dissimilarities } from '../dissimilarity/types';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import { firstUnmatched } from '../input/unmatched';
import { compose, leadersOf } from '../math/groups';
import { gather, sumByGroup } from '../math/vectors';
import type { KernelSharer } from '../neighbors/types';
import { restrict, type Network } from '../network/network';
import { readProcess } from './process';

/** The caller's items as the states of a process. Copies share a state, and pruned items have none. */
export interface Microstates {
  /** The state of each item, or −1. */
  stateOf: Int32Array;
  /** The summed weight of each state's items. */
  weights: Float64Array;
  /** How many items each state counts as, against `minClusterSize`. */
  sizes: Float64Array;
  /** D among the states, unless the input is a process. */
  source: Dissimilarities | null;
  /** The number that each state had before any were pruned, where a method keeps track of that. */
  origins?: Int32Array;
  /** A process that is given, or built once. It keeps its rates when states are pruned. */
  network: Network | null;
  /** Whether the process is the random walk on the caller's graph, whose nodes are the states. */
  isGraph: boolean;
  /** Doubts about the input that do not stop the work. */
  warnings: Warning[];
}

/** Checks the input, and merges the items at dissimilarity 0, whose rate would be infinite. */
export function readMicrostates(
  input: InputArgument,
  settings: Settings,
  share?: KernelSharer,
): Microstates {
  const checkpoint = checkpointFor(settings, 'input');
  checkpoint(0);
  const form = formOf(input);
  if (isProcess(form)) {
    const given = readProcess(input, form, settings);
    const ones = new Float64Array(given.network.weights.length).fill(1);
    return { ...given, weights: ones, sizes: ones, source: null, isGraph: form === 'edges' };
  }
  const warnings: Warning[] = [];
  // The paper's rates and a limit on distance both need true distances.
  const mayBorrow = settings.method === 'adaptive' && !settings.maxDistance;
  const reading = { mayBorrow, share };
  const source = readDissimilarities(input, partOf(checkpoint, 0, 0.8), warnings, reading);
  const weights = readWeights(settings.weights, source.size);
  const { distinct, placeOf } = source.mergeCopies(partOf(checkpoint, 0.8, 1));
  const totals = sumByGroup(weights, placeOf, distinct.size);
  const states: Microstates = {
    stateOf: placeOf,
    weights: totals,
    sizes: settings.weights ? sumByGroup(sizesOf(weights), placeOf, distinct.size) : totals,
    source: distinct,
    network: null,
    isGraph: false,
    warnings,
  };
  // The unmatched texts share one point. It stays only where there is nothing else to cluster.
  const unmatched = firstUnmatched(input);
  if (unmatched < 0 || distinct.size === 1) return states;
  return withoutStates(states, [placeOf[unmatched]]);
}

/** Weights enter fluxes as products, which must stay in range. */
const WEIGHT_RANGE = 1e50;

export function readWeights(given: ArrayLike<number> | undefined, count: number): Float64Array {
  const weights = new Float64Array(count).fill(1);
  if (!given) return weights;
  if (given.length !== count) {
    throw invalidOption(`weights has ${given.length} values, but there are ${count} items.`);
  }
  return weights.map((_, i) => {
    const weight = given[i];
    if (typeof weight === 'number' && Math.max(weight, 1 / weight) <= WEIGHT_RANGE && weight > 0) {
      return weight;
    }
    throw invalidOption(
      `weights[${i}] is ${describe(weight)}: a weight must be positive, from 1e-50 to 1e50.`,
    );
  });
}

/** How many items each weight counts as. A light item is still one item. */
export function sizesOf(weights: Float64Array): Float64Array {
  return weights.map((weight) => Math.max(1, weight));
}

/** The same without some states. */
export function withoutStates(states: Microstates, removed: ArrayLike<number>): Microstates {
  const { weights } = states;
  const placeOf = new Int32Array(weights.length);
  for (let k = 0; k < removed.length; k++) placeOf[removed[k]] = -1;
  let count = 0;
  for (let state = 0; state < placeOf.length; state++) {
    if (placeOf[state] === 0) placeOf[state] = count++;
  }
  const kept = leadersOf({ count, groupOf: placeOf });
  return {
    ...states,
    stateOf: compose(states.stateOf, placeOf),
    weights: gather(weights, kept),
    sizes: gather(states.sizes, kept),
    source: states.source?.select(kept) ?? null,
    origins: states.origins && compose(kept, states.origins),
    network: states.network && restrict(states.network, kept),
  };
}

/** D among states that are known to have one. */
export function sourceOf({ source }: Microstates): Dissimilarities {
  if (source) return source;
  throw new MacrostateError('INVALID_INPUT', 'A process has no dissimilarities.');
}

/** The process among states that are known to have one. */
export function networkOf({ network }: Microstates): Network {
  if (network) return network;
  throw new MacrostateError('INVALID_INPUT', 'These states have no rates yet.');
}
