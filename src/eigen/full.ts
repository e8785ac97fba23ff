/**
 * The slow modes of a Γ that is nearly full, as in many dimensions. Most of its rates are then small
 * beside their row's sum, so the diagonal and a few strong links make a good preconditioner.
 */
import type { Checkpoint } from '../api/options';
import type { Eigenpair } from '../math/dense';
import { Sorter } from '../math/order';
import type { Random } from '../math/random';
import { PairList, rowSums, type SparseMatrix } from '../math/sparse';
import type { Network } from '../network/network';
import { smallestEigenpairs } from './davidson';
import { factorize, solve } from './factor';
import { laplacianOf } from './laplacian';
import { minimumDegree } from './ordering';

interface Demand {
  count: number;
  /** The unit vector of γ₀. */
  stationary: Float64Array;
  allowedResidual(rate: number): number;
  random: Random;
  checkpoint: Checkpoint;
}

/** A link is strong where it takes this share of the flux at both its ends. */
const STRONG_SHARE = 0.01;

/** An escape rate counts as no nearer to the shift than this share of it, which bounds the correction. */
const LEAST_DISTANCE = 0.1;

/** The last of the wanted modes converge slowly without a few more beside them. */
const SPARE_VECTORS = 2;

/** A start is one slow state, plus noise of this size, so that no mode can be missed. */
const NOISE = 0.01;

/** The pairs of S = W^−½ L W^−½ in rising order, or `null` where they do not converge in time. */
export function solveFull({ fluxes, weights }: Network, demand: Demand): Eigenpair[] | null {
  const { count, stationary, allowedResidual, random, checkpoint } = demand;
  const roots = weights.map(Math.sqrt);
  const outflows = rowSums(fluxes);
  const escapeRates = outflows.map((outflow, i) => outflow / weights[i]);
  const solveStrong = strongSolver(fluxes, outflows, checkpoint);
  if (!solveStrong) return null;
  const laplacian = laplacianOf(fluxes);
  const overRoots = (v: Float64Array) => v.map((value, i) => value / roots[i]);

  // On a diagonal S this would be exactly |S − shift|⁻¹.
  const precondition = (residual: Float64Array, shift: number) => {
    const factors = escapeRates.map((rate, i) => {
      const distance = Math.max(Math.abs(rate - shift), LEAST_DISTANCE * shift);
      return roots[i] * Math.sqrt(rate / distance);
    });
    const scaled = (v: Float64Array) => v.map((value, i) => value * factors[i]);
    return scaled(solveStrong(scaled(residual)));
  };
  const slowest = new Sorter(fluxes.size).risingOrder(escapeRates);
  const starts = Array.from(slowest.subarray(0, count + SPARE_VECTORS), (state) => {
    const slow = escapeRates[state];
    const start = escapeRates.map((rate) => NOISE * (random() - 0.5) * Math.min(1, slow / rate));
    start[state] = 1;
    return start;
  });
  return smallestEigenpairs({
    applyAll: (vectors) => laplacian(vectors.map(overRoots)).map(overRoots),
    known: stationary,
    precondition,
    count,
    starts,
    allowedResidual,
    checkpoint,
  });
}

/** Returns a function that solves in place with an approximate L, whose weak links count only on the diagonal. */
function strongSolver(fluxes: SparseMatrix, outflows: Float64Array, checkpoint: Checkpoint) {
  const { size, rowStart, columns, values } = fluxes;
  const pairs = new PairList();
  // A set that has only strong links would otherwise be singular.
  const leaks = outflows.map((outflow) => Math.sqrt(Number.EPSILON) * outflow);
  for (let i = 0; i < size; i++) {
    const least = STRONG_SHARE * outflows[i];
    let weak = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      if (values[p] < least || values[p] < STRONG_SHARE * outflows[columns[p]]) weak += values[p];
      else if (i < columns[p]) pairs.push(i, columns[p], values[p]);
    }
    leaks[i] += weak;
  }
  const strong = pairs.toMatrix(size);
  // The factor may cost as much as a few dozen products.
  const ordering = minimumDegree(strong, 10 * size * size, checkpoint);
  if (!ordering) return null;
  const factor = factorize(strong, leaks, ordering, checkpoint);
  const { order } = factor;
  const x = new Float64Array(size);
  return (v: Float64Array) => {
    for (let k = 0; k < size; k++) x[k] = v[order[k]];
    solve(factor, x);
    for (let k = 0; k < size; k++) v[order[k]] = x[k];
    return v;
  };
}
