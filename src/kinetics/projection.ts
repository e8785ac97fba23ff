/** Γ projected on the span of the windows. Rates are in the network's own unit. */
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { MacrostateError } from '../api/errors';
import { forEachPair } from '../math/sparse';
import { combine, dot, dotEach, scale, sum } from '../math/vectors';
import type { Network } from '../network/network';

/** Eigenvectors of Γ that are orthonormal under the equilibrium, and the γ of each. */
export interface KnownModes {
  rates: number[];
  vectors: Float64Array[];
}

/** A window with less than this share outside the slow modes is in their span, to solver error. */
const NEGLIGIBLE_REMAINDER = 1e-6;

/** S_βα = ⟨w_β|w_α⟩, under the equilibrium probabilities. */
export function overlapMatrix(windows: Float64Array[], equilibrium: Float64Array): Matrix {
  const rows = windows.map((window) => dotEach(windows, weighted(window, equilibrium)));
  return symmetricPart(new Matrix(rows));
}

/**
 * G_βα = ⟨w_β|Γ|w_α⟩. With w_α = Σ M_αn φ_n + r_α, it is −MΛMᵀ + ⟨r_β|Γ|r_α⟩. The known modes are
 * split off because a stiff Γ, applied directly, would magnify their rounding errors past γ itself.
 */
export function clusterTransitions(
  network: Network,
  windows: Float64Array[],
  equilibrium: Float64Array,
  { rates, vectors }: KnownModes,
): Matrix {
  const coefficients = windows.map((window) => dotEach(vectors, weighted(window, equilibrium)));
  const squaredNorm = (x: Float64Array) => dot(x, weighted(x, equilibrium));
  const remainders = windows.map((window, cluster) => {
    const remainder = combine(vectors, scale(coefficients[cluster].slice(), -1), window.slice());
    const isNoise = squaredNorm(remainder) < NEGLIGIBLE_REMAINDER ** 2 * squaredNorm(window);
    return isNoise ? remainder.fill(0) : remainder;
  });
  const slow = coefficients.map((row) => dotEach(coefficients, weighted(row, rates)));
  return symmetricPart(Matrix.sub(sumOverLinks(network, remainders), new Matrix(slow)));
}

/** ⟨x_β|Γ|x_α⟩ = −Σ flux·Δx_β·Δx_α over the links, which needs no diagonal of Γ. */
function sumOverLinks({ fluxes, weights }: Network, vectors: Float64Array[]): Matrix {
  const sums = vectors.map(() => new Float64Array(vectors.length));
  const steps = new Float64Array(vectors.length);
  forEachPair(fluxes, (i, j, flux) => {
    for (let a = 0; a < steps.length; a++) steps[a] = vectors[a][i] - vectors[a][j];
    for (let a = 0; a < steps.length; a++) {
      if (steps[a] === 0) continue;
      for (let b = 0; b < steps.length; b++) sums[a][b] -= flux * steps[a] * steps[b];
    }
  });
  return new Matrix(sums).div(sum(weights));
}

/**
 * The rate matrix K of Eq. 5, and the eigenvalues of −K in rising order.
 *
 * Putting Eq. 4 into the master equation and projecting on the windows gives K = P⁻¹GS⁻¹P, where
 * P holds the populations. With S = LLᵀ, K is similar to the symmetric L⁻¹GL⁻ᵀ.
 */
export function masterEquation(transitions: Matrix, overlaps: Matrix, populations: number[]) {
  const cholesky = new CholeskyDecomposition(overlaps);
  if (!cholesky.isPositiveDefinite()) {
    const message = 'result.windows are not linearly independent, so they have no master equation.';
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const whitening = inverse(cholesky.lowerTriangularMatrix);
  const similar = symmetricPart(whitening.mmul(transitions).mmul(whitening.transpose()));
  const { realEigenvalues } = new EigenvalueDecomposition(similar, { assumeSymmetric: true });
  const rates = cholesky.solve(transitions).transpose();
  return {
    rates: rates.divColumnVector(populations).mulRowVector(populations),
    // Probability is conserved, so the first is 0 and the rest are no less, but for rounding.
    eigenvalues: realEigenvalues.reverse().map((value, n) => (n === 0 ? 0 : Math.max(0, -value))),
  };
}

function weighted(x: Float64Array, weights: ArrayLike<number>): Float64Array {
  return x.map((value, i) => value * weights[i]);
}

function symmetricPart(matrix: Matrix): Matrix {
  return Matrix.add(matrix, matrix.transpose()).div(2);
}
