/** The stages of the pipeline, one at a time, on plain data. */
import { isAccepted, judge, PAPER_THRESHOLDS } from './accept/criteria';
import { MacrostateError } from './api/errors';
import { enforceLimit, LIMITS } from './api/limits';
import { checkOptions, readOptions, RULES, wholeNumber } from './api/options';
import type { DissimilarityArgument, InputArgument } from './api/arguments';
import type { Candidate, Clustering, MacrostateOptions, Rows } from './api/types';
import { connectedModes } from './eigen/slow-modes';
import { gapRatioAt, inCallerUnits, mergeSpectra } from './eigen/spectrum';
import { readMeasurements, rowOf } from './input/points';
import { readDissimilarities } from './input/read';
import { createRandom } from './math/random';
import { range, scale, spread, sum } from './math/vectors';
import { planFor } from './methods';
import { minimize } from './minimize/minimize';
import { orthonormalModes } from './minimize/subspace';
import { objectiveOf } from './minimize/windows';
import { smallClusters } from './prune/outliers';
import { readWeights, sizesOf } from './transition/microstates';
import { isolatedSubsets, splitNetwork, type Network } from './network/network';

/** The N×N matrix D of any input form. `macrostateCluster` has no need of it. */
export function dissimilarityMatrix(input: DissimilarityArgument): number[][] {
  const source = readDissimilarities(input, () => {});
  const advice = 'Pass the input to macrostateCluster as it is.';
  enforceLimit(source.size, LIMITS.pairwiseItems / 2, 'rows of a full matrix', advice);
  const items = range(source.size);
  return Array.from(items, (i) => Array.from(items, (j) => source.between(i, j)));
}

/**
 * Γ, stored sparse. Its rows are states: copies share one, as do small, well separated groups
 * under `'adaptive'`. Their order is the library's own.
 * The rate from state i to state j is `rateUnit · flux / weights[i]`, with the flux at the place p
 * from `fluxes.rowStart[i]` up to `fluxes.rowStart[i + 1]` where `fluxes.columns[p]` is j.
 */
export interface TransitionMatrix extends Network {
  /** The state of each item, or −1 for one that the process never leaves or never reaches. */
  stateOf: Int32Array;
  /** ⟨d₀²⟩ (Eq. 16b), or `null` where the rates do not depend on it. */
  meanNearestSquared: number | null;
}

/** Builds Γ (Eq. 16) for all the items, with no pruning. */
export function transitionMatrix(
  input: InputArgument,
  options?: Pick<MacrostateOptions, 'method' | 'weights' | 'rate' | 'seed'>,
): TransitionMatrix {
  const settings = readOptions(options);
  const { states, transition } = planFor(input, settings);
  const { build, meanNearestSquared } = transition(states);
  return { ...build(), stateOf: states.stateOf, meanNearestSquared };
}

/** The slowest modes of Γ. */
export interface SlowModes {
  /** γ₀ = 0 ≤ γ₁ ≤ …, with one 0 for each isolated subset. */
  eigenvalues: number[];
  /** `eigenvectors[n][i]` is φ_n at item i. They are orthonormal under the equilibrium (Eq. 20). */
  eigenvectors: number[][];
  /** The equilibrium probability of each item. Copies share that of their state equally. */
  equilibrium: number[];
}

/**
 * The `count` slowest modes of Γ, or all of them where it has fewer states. On disconnected data
 * the vector of each zero eigenvalue is the scaled indicator of one isolated subset, so the first is
 * not constant.
 *
 * @throws {MacrostateError} `'NOT_CONVERGED'` after `maxIterations` Lanczos steps.
 */
export function slowModes(
  transition: TransitionMatrix,
  count: number,
  options: { seed?: number | string; maxIterations?: number } = {},
): SlowModes {
  checkOptions({ count: count ?? null }, { count: wholeNumber(1) });
  const rules = { seed: RULES.seed, maxIterations: wholeNumber(1) };
  const { seed = 0, maxIterations } = checkOptions(options, rules);
  if (!(transition?.stateOf instanceof Int32Array)) {
    throw new MacrostateError('INVALID_INPUT', 'slowModes needs the result of transitionMatrix.');
  }
  const { fluxes, weights, rateUnit, stateOf } = transition;
  const context = { random: createRandom(seed), checkpoint() {}, maxProducts: maxIterations };
  const components = splitNetwork(transition, isolatedSubsets(fluxes));
  const each = Math.max(1, count - components.length + 1);
  const modes = components.map(({ network }) => connectedModes(network, each, context));
  const levels = mergeSpectra(modes.map(({ rates }) => rates)).slice(0, count);

  const total = sum(weights);
  const used = components.map(() => 0);
  const eigenvectors = levels.map(({ component }) => {
    const { states, network } = components[component];
    const mode = modes[component].vectors[used[component]];
    used[component]++;
    const onStates = spread(mode, states, new Float64Array(weights.length));
    scale(onStates, Math.sqrt(total / sum(network.weights)));
    return Array.from(stateOf, (state) => onStates[state] ?? 0);
  });
  const copies = new Int32Array(weights.length);
  for (const state of stateOf) if (state >= 0) copies[state]++;
  return {
    eigenvalues: inCallerUnits(
      levels.map(({ rate }) => rate),
      rateUnit,
    ),
    eigenvectors,
    equilibrium: Array.from(stateOf, (state) =>
      state < 0 ? 0 : weights[state] / total / copies[state],
    ),
  };
}

/**
 * The windows of least uncertainty (Eq. 26) in the span of m eigenvectors, which must hold the
 * constant vector. `weights` is the equilibrium, and is uniform by default.
 */
export function minimizeUncertainty(
  eigenvectors: Rows,
  options?: Pick<MacrostateOptions, 'weights' | 'minimizer' | 'trials' | 'seed'>,
): Pick<Clustering, 'windows' | 'certainties' | 'objective'> & { converged: boolean } {
  const settings = readOptions(options);
  const vectors = readVectors(eigenvectors, 'eigenvectors');
  const modes = orthonormalModes(vectors, readWeights(settings.weights, vectors[0].length));
  if (modes.length !== vectors.length) {
    const message =
      'eigenvectors must be independent, and their span must hold the constant vector.';
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const { values, certainties, isCutShort } = minimize(modes, settings);
  return {
    windows: values.map((window) => Array.from(window)),
    certainties,
    objective: objectiveOf(certainties),
    converged: !isCutShort,
  };
}

/** The items to prune: those whose cluster has fewer than `minClusterSize` (2) items. */
export function findOutliers(
  windows: Rows,
  options?: Pick<MacrostateOptions, 'minClusterSize' | 'weights'>,
): number[] {
  const { minClusterSize = 2, weights } = readOptions(options);
  const values = readVectors(windows, 'windows');
  const sizes = sizesOf(readWeights(weights, values[0].length));
  const block = { states: range(sizes.length), values, certainties: [] };
  return smallClusters([block], sizes, minClusterSize);
}

/** The paper's gap and certainty tests (Eqs. 27 and 28), for as many clusters as certainties. */
export function testAcceptability(
  eigenvalues: readonly number[],
  certainties: readonly number[],
  options?: Pick<MacrostateOptions, 'minGapRatio' | 'minCertainty'>,
): Omit<Candidate, 'clustering'> {
  const thresholds = { ...PAPER_THRESHOLDS, ...readOptions(options) };
  const [rates] = readVectors([eigenvalues], '[eigenvalues]');
  const { length: clusterCount } = readVectors([certainties], '[certainties]')[0];
  if (rates.length <= clusterCount) {
    const message = `${clusterCount} clusters need ${clusterCount + 1} eigenvalues, from γ₀ on.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const gapRatio = gapRatioAt([...rates], clusterCount);
  const judgement = judge(gapRatio, certainties, thresholds);
  return { clusterCount, gapRatio, accepted: isAccepted(judgement), ...judgement };
}

function readVectors(rows: Rows, name: string): Float64Array[] {
  const table = readMeasurements(rows, name);
  return Array.from(range(table.count), (row) => rowOf(table, row));
}
