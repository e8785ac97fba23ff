/** The equilibrium of an irreducible process that need not be reversible. */
import { MacrostateError } from '../api/errors';
import type { Checkpoint } from '../api/options';
import { largestMagnitude } from '../input/metric';
import { addScaled, combine, dot, dotEach, scale, sum } from '../math/vectors';
import { eliminate, improve, type Chain } from './multilevel';

/** Elimination is exact, and up to this many states takes a tenth of a second at most. */
const ELIMINATED_STATES = 500;

/** The share by which a last cycle may still change a weight. */
const TOLERANCE = 1e-10;

/** Chains of 100,000 states that diffuse slowly take about a hundred cycles. */
const MAX_CYCLES = 1000;

/** This many cycles are combined before the lumps are chosen anew. */
const MEMORY = 20;

/** Combining cycles rests on their being linear, which they are for changes as small as this. */
const LINEAR_CHANGE = 0.5;

/**
 * The logarithms of the equilibrium weights, each to a small relative error. Large chains are
 * improved from the guess `logs` by multilevel cycles, with Anderson's acceleration.
 */
export function stationaryLogs(
  chain: Chain,
  logs: Float64Array,
  checkpoint: Checkpoint,
): Float64Array {
  if (logs.length <= ELIMINATED_STATES) return eliminate(chain).map(Math.log);
  let accelerate = accelerator();
  for (let cycle = 0, age = 0; cycle < MAX_CYCLES; cycle++) {
    checkpoint(cycle / MAX_CYCLES);
    const mean = sum(logs) / logs.length;
    const weights = logs.map((log) => Math.exp(log - mean));
    improve(chain, weights);
    const next = weights.map(Math.log);
    const shift = sum(next) / next.length - mean;
    for (let i = 0; i < next.length; i++) next[i] -= shift;
    const change = next.map((log, i) => log - logs[i]);
    const largest = largestMagnitude(change);
    if (largest <= TOLERANCE) return next;
    if (!(largest < Infinity)) break;
    const isLinear = largest <= LINEAR_CHANGE;
    logs = isLinear ? accelerate(next, change) : next;
    age++;
    if (!isLinear || age === MEMORY) {
      age = 0;
      accelerate = accelerator();
      chain.coarse = undefined;
    }
  }
  throw new MacrostateError(
    'NOT_CONVERGED',
    `The equilibrium of ${logs.length} states was not found. Leave out the rarest states, or pass ` +
      'the counts plus their transpose, whose equilibrium is their row sums.',
  );
}

/** Gives the mixture of the iterates so far whose mixed change is least. */
function accelerator() {
  const changeSteps: Float64Array[] = [];
  const iterateSteps: Float64Array[] = [];
  let last: Float64Array[] | undefined;
  return (iterate: Float64Array, change: Float64Array): Float64Array => {
    if (last) {
      const [iterateStep, changeStep] = last;
      addScaled(iterateStep, -1, iterate);
      addScaled(changeStep, -1, change);
      changeSteps.forEach((step, k) => {
        const overlap = dot(step, changeStep);
        addScaled(changeStep, -overlap, step);
        addScaled(iterateStep, -overlap, iterateSteps[k]);
      });
      const factor = 1 / (Math.sqrt(dot(changeStep, changeStep)) || Infinity);
      changeSteps.push(scale(changeStep, factor));
      iterateSteps.push(scale(iterateStep, factor));
    }
    last = [iterate, change];
    return combine(iterateSteps, scale(dotEach(changeSteps, change), -1), iterate.slice());
  };
}
