import type { Matrix } from 'ml-matrix';
import { MacrostateError } from '../api/errors';
import { enforceLimit } from '../api/limits';
import { checkOptions, invalidOption, readOptions, RULES, type Settings } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { MacrostateOptions, MacrostateResult } from '../api/types';
import { compose, leadersOf } from '../math/groups';
import { dot, gather, range, sum } from '../math/vectors';
import { planFor } from '../methods';
import { slowModes } from '../stages';
import { readWeights, withoutStates, type Microstates } from '../transition/microstates';
import type { Network } from '../network/network';
import { readAssignment, requireWindows, type CheckedAssignment } from '../inspect/assignment';
import { clusterTransitions, masterEquation, overlapMatrix, type KnownModes } from './projection';

/** The coarse-grained process among m clusters. Rates are in the units of `result.eigenvalues`. */
export interface Kinetics {
  /** The equilibrium probability of each cluster, ⟨1|w_α⟩. They sum to 1. */
  populations: number[];
  /** `distributions[α][i]` is ϑ_α (Eq. 7). It sums to 1 over the items, and is 0 at an outlier. */
  distributions: number[][];
  /** The overlaps ⟨w_β|w_α⟩ of the windows. */
  overlaps: number[][];
  /** The cluster transition matrix ⟨w_β|Γ|w_α⟩: symmetric, with rows that sum to 0. */
  transitions: number[][];
  /** The rate matrix of Eq. 5: dp_α/dt = Σ_β p_β `rates[β][α]`. Its rows sum to 0. */
  rates: number[][];
  /** The m eigenvalues of −`rates`, rising from 0. */
  eigenvalues: number[];
  /**
   * Whether those are the slow eigenvalues of the result. If not, the windows only lie near the
   * slow subspace, as under `'adaptive'`, and the clusters seem to mix faster than they do.
   */
  exact: boolean;
}

/** The dense algebra is cubic, and takes about half a minute at this size. */
const MAX_CLUSTERS = 1000;

/** Two computations of an eigenvalue agree to this share of it: well above the solver's error. */
const AGREEMENT = 1e-5;

/** Differences below this share of the largest eigenvalue in hand are rounding. */
const RESOLUTION = 1e-11;

/**
 * The kinetics of a clustering: its populations, distributions and master equation. Outliers take
 * no part. Under `'paper'` this solves for the slow modes again, at about the cost of a fit.
 *
 * @param input What was clustered.
 * @param options The options of the fit. `weights` and `rate` must be the same, as they shape Γ.
 * @throws {MacrostateError} For an incomplete clustering, or one found not to be of this Γ.
 */
export function macrostateKinetics(
  input: InputArgument,
  result: MacrostateResult,
  options: MacrostateOptions = {},
): Kinetics {
  const settings = readFitSettings(result, options);
  const { states: all, transition } = planFor(input, {
    ...settings,
    clusterCount: result.clusterCount,
  });
  const assignment = readAssignment(result, all.stateOf.length);
  requireWindows(assignment, 'macrostateKinetics');
  const count = assignment.clusterCount;
  enforceLimit(count, MAX_CLUSTERS, 'clusters in a master equation', 'Raise minClusterSize.');

  const { states, windows } = onAssignedStates(all, assignment);
  const network = transition(states).build();
  const total = sum(network.weights);
  const equilibrium = network.weights.map((weight) => weight / total);
  const expected = inNetworkUnit(result.eigenvalues.slice(0, count + 1), network);
  const modes =
    settings.method === 'paper' || network.isStepwise
      ? confirmedModes(network, count, expected, settings)
      : { rates: [], vectors: [] };

  const populations = windows.map((window) => dot(window, equilibrium));
  const overlaps = overlapMatrix(windows, equilibrium);
  const transitions = clusterTransitions(network, windows, equilibrium, modes);
  const { rates, eigenvalues } = masterEquation(transitions, overlaps, populations);
  const exact = agree(eigenvalues, expected.slice(0, count));

  // Copies share the probability of their state by weight.
  const probabilities = readWeights(settings.weights, states.stateOf.length).map((weight, i) => {
    const state = states.stateOf[i];
    return state < 0 ? 0 : (equilibrium[state] * weight) / states.weights[state];
  });
  const toCallerUnit = (rate: number) => (rate === 0 ? 0 : rate * network.rateUnit);
  const toRows = (matrix: Matrix) => matrix.to2DArray().map((row) => row.map(toCallerUnit));
  return {
    populations,
    distributions: assignment.windows.map((window, cluster) =>
      Array.from(window, (share, i) => (share * probabilities[i]) / populations[cluster]),
    ),
    overlaps: overlaps.to2DArray(),
    transitions: toRows(transitions),
    rates: toRows(rates),
    eigenvalues: exact ? result.eigenvalues.slice(0, count) : eigenvalues.map(toCallerUnit),
    exact,
  };
}

/** The settings of the fit, for a result that has a master equation. */
function readFitSettings(result: MacrostateResult, options: MacrostateOptions): Settings {
  const { method, eigenvalues, warnings } = Object(result) as Partial<MacrostateResult>;
  if (!method || !Array.isArray(eigenvalues) || !Array.isArray(warnings)) {
    throw new MacrostateError('INVALID_INPUT', 'result must be a result of macrostateCluster.');
  }
  if (warnings.some(({ code }) => code === 'INCOMPLETE')) {
    throw new MacrostateError(
      'INVALID_INPUT',
      'An incomplete clustering has no master equation: probability also flows through the ' +
        'clusters that it drops. Fit again with clusterCount, and without incomplete.',
    );
  }
  const settings = readOptions({ method, ...checkOptions(options, RULES) });
  if (settings.method === method) return settings;
  throw invalidOption(`method is "${settings.method}", but the result is from "${method}".`);
}

/** The states that are no outliers, and the windows on them. */
function onAssignedStates(all: Microstates, { labels, windows }: CheckedAssignment) {
  const itemOf = leadersOf({ count: all.weights.length, groupOf: all.stateOf });
  const labelOf = compose(itemOf, labels);
  if (labels.some((label, i) => label !== (labelOf[all.stateOf[i]] ?? -1))) {
    throw notOfThisProcess('it gives different labels to equal items, or one to a transient state');
  }
  const outliers = range(itemOf.length).filter((state) => labelOf[state] < 0);
  if (outliers.length === itemOf.length) throw notOfThisProcess('it assigns no item');
  const kept = itemOf.filter((item) => labels[item] >= 0);
  return {
    states: withoutStates(all, outliers),
    windows: windows.map((window) => gather(window, kept)),
  };
}

function inNetworkUnit(eigenvalues: number[], { rateUnit }: Network): number[] {
  if (rateUnit > 0 && rateUnit < Infinity) return eigenvalues.map((value) => value / rateUnit);
  const message = 'The rates are beyond the range of double precision. Rescale the input.';
  throw new MacrostateError('INVALID_VALUE', message);
}

/** The slow modes. Their eigenvalues, and the first fast one, show whether Γ is that of the fit. */
function confirmedModes(
  network: Network,
  count: number,
  expected: number[],
  { seed }: Settings,
): KnownModes {
  const stateOf = range(network.weights.length);
  const transition = { ...network, rateUnit: 1, stateOf, meanNearestSquared: null };
  const { eigenvalues, eigenvectors } = slowModes(transition, count + 1, { seed });
  if (!agree(eigenvalues, expected)) {
    throw notOfThisProcess('its eigenvalues are those of another Γ');
  }
  return {
    rates: eigenvalues.slice(0, count),
    vectors: eigenvectors.slice(0, count).map((vector) => Float64Array.from(vector)),
  };
}

function agree(found: number[], expected: number[]): boolean {
  const floor = RESOLUTION * expected[expected.length - 1];
  return (
    found.length === expected.length &&
    expected.every((value, n) => Math.abs(found[n] - value) <= AGREEMENT * value + floor)
  );
}

function notOfThisProcess(evidence: string): MacrostateError {
  return new MacrostateError(
    'INVALID_INPUT',
    `The result does not belong to this input and these options: ${evidence}. ` +
      'Pass the input of the fit, and its weights and rate as options.',
  );
}
