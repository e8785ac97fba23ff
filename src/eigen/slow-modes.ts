import { MacrostateError } from '../api/errors';
import type { Checkpoint } from '../api/options';
import type { Random } from '../math/random';
import { rowSums } from '../math/sparse';
import { argMax, argMin, scale, sum } from '../math/vectors';
import type { Network } from '../network/network';
import { solveFull } from './full';
import { largestEigenpairs } from './lanczos';
import { isDense, productWork } from './laplacian';
import { shiftInvert, type Operator } from './operators';
import { minimumDegree } from './ordering';
import { solveByProducts } from './products';
import { ratesOfSteps } from './spectrum';

/** Rates γ₀ = 0 ≤ γ₁ ≤ … and their vectors φ₀ = 1, φ₁, …, orthonormal under the equilibrium. */
export interface Modes {
  rates: number[];
  vectors: Float64Array[];
}

export interface SolverContext {
  random: Random;
  checkpoint: Checkpoint;
  /** The most operator products that one attempt may take. */
  maxProducts?: number;
  /** The relative residual of shift-invert, where less than full accuracy will do. */
  tolerance?: number;
  /** Shared by problems that differ in a few states: what has failed on one is not tried on the rest. */
  memory?: { areProductsTooSlow: boolean; hasDavidsonFailed?: boolean };
}

/** A dense factor of 7,000 states: about a minute, and 300 MB. */
const MAX_FACTOR_WORK = 6e10;

/** A plain residual is relative to ‖S‖, not to γ, so it must be smaller. */
const PLAIN_TIGHTENING = 1e-3;

/** Plain products resolve no rate below this times the tolerance times ‖S‖. */
const PLAIN_RESOLUTION = 0.1;

/** With fewer states than this, in all or for each mode, a factor costs less than Davidson's basis. */
const DAVIDSON_STATES = 1500;
const DAVIDSON_STATES_PER_MODE = 75;

/** The square of the inverse of a shift must stay in range. */
const LEAST_SHIFT = 1e-100;

/** The `count` slowest modes of a connected network, the stationary one included. */
export function connectedModes(network: Network, count: number, context: SolverContext): Modes {
  const { weights } = network;
  const total = sum(weights);
  const stationary = weights.map((weight) => Math.sqrt(weight / total));
  const wanted = Math.min(count, weights.length) - 1;
  const pairs = wanted > 0 ? solveByCheapestPath(network, stationary, wanted, context) : [];
  pairs.sort((a, b) => a.value - b.value);
  const vectors = pairs.map(({ vector }) => {
    for (let i = 0; i < vector.length; i++) vector[i] /= stationary[i];
    // A sign that depends on the data alone, not on the order of the items.
    return vector[argMax(vector)] + vector[argMin(vector)] < 0 ? scale(vector, -1) : vector;
  });
  const rates = [0, ...pairs.map((pair) => pair.value)];
  return {
    rates: network.isStepwise ? ratesOfSteps(rates) : rates,
    vectors: [new Float64Array(weights.length).fill(1), ...vectors],
  };
}

/**
 * A large, nearly full Γ goes to Davidson's method first. For the rest, and where that fails, this
 * factorises where that costs less than plain products would at their best. Otherwise it tries the
 * products first, for as long as the factorisation would take, so it never loses more than half.
 */
function solveByCheapestPath(
  network: Network,
  stationary: Float64Array,
  count: number,
  context: SolverContext,
) {
  const { random, checkpoint, memory, tolerance = 1e-9 } = context;
  const { maxProducts = 20_000 + 100 * count } = context;
  const { fluxes, weights } = network;
  const attempt = (operator: Operator, tolerance: number, products: number) => {
    const limits = { count, maxProducts: Math.min(products, maxProducts), random, checkpoint };
    const pairs = largestEigenpairs({ ...operator, ...limits, tolerance, known: stationary });
    return pairs && operator.recover(pairs, stationary);
  };

  // By Gershgorin's and Courant's theorems, twice an escape rate bounds the γ of the same rank.
  const escapeRates = rowSums(fluxes).map((outflow, i) => outflow / weights[i]);
  escapeRates.sort();
  const slowBound = 2 * escapeRates[count];
  const bound = 2 * escapeRates[fluxes.size - 1];

  // Plain products leave φ as rounding error on a state whose weight is next to nothing.
  const hasRareStates = weights[argMin(weights)] < Number.EPSILON * weights[argMax(weights)];
  const isStiff = bound > 1e5 * slowBound;
  const resolution = PLAIN_RESOLUTION * tolerance * bound;
  const isLarge = fluxes.size >= Math.max(DAVIDSON_STATES, DAVIDSON_STATES_PER_MODE * count);
  // A caller's limit counts Lanczos steps, so only that method can honour it.
  const mayTryDavidson = !context.maxProducts && !memory?.hasDavidsonFailed;
  if (mayTryDavidson && isLarge && isDense(fluxes) && !hasRareStates && !isStiff) {
    const allowedResidual = (rate: number) => tolerance * Math.max(rate, PLAIN_TIGHTENING * bound);
    const pairs = solveFull(network, { count, stationary, allowedResidual, random, checkpoint });
    if (pairs && pairs[0].value > resolution) return pairs;
    if (memory) memory.hasDavidsonFailed = true;
  }

  const ordering = minimumDegree(fluxes, MAX_FACTOR_WORK, checkpoint);
  const factorWork = ordering ? ordering.work + (8 * count + 60) * ordering.entries : Infinity;
  const products = factorWork / (productWork(fluxes) + 4 * count * fluxes.size);
  const prefersFactor = hasRareStates || memory?.areProductsTooSlow;
  const isHopeless = isStiff || (prefersFactor && ordering !== null);
  if (!isHopeless && products > 200 + 10 * count) {
    const pairs = solveByProducts(
      network,
      { count, bound, products, tolerance: tolerance * PLAIN_TIGHTENING },
      attempt,
    );
    // Without a factor to fall back on, γ₁ may stay unresolved: it has no other slow mode to mix with.
    const least = pairs?.[ordering ? 0 : Math.min(1, count - 1)].value ?? 0;
    if (pairs && least > resolution) return pairs;
    if (!pairs && memory) memory.areProductsTooSlow = true;
  }

  // The shift only keeps the range of the inverse within what deflation can handle.
  let shift = Number.EPSILON * slowBound;
  const invert = () =>
    ordering && attempt(shiftInvert(network, shift, ordering, checkpoint), tolerance, Infinity);
  let pairs = invert();
  // Where every state has a fast partner the bound is far too high, and the shift hides the rates.
  while (pairs?.every(({ value }) => value < shift) && shift > LEAST_SHIFT) {
    shift *= Number.EPSILON;
    pairs = invert();
  }
  if (!pairs || pairs.length < count) {
    throw new MacrostateError(
      'NOT_CONVERGED',
      `The eigensolver did not converge on ${fluxes.size} states within ${maxProducts} products` +
        (ordering
          ? '.'
          : ", and Γ is too dense to factorise. For dissimilarities, try method: 'adaptive'."),
    );
  }
  // Below this, γ is lost in the rounding of γ + shift, and is a numerical zero.
  return pairs.map((pair) => (pair.value < 1e-6 * shift ? { ...pair, value: 0 } : pair));
}
