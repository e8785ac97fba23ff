import { dot, orthogonalize, scale, sum } from '../math/vectors';

/** A vector with less than this share outside the span so far adds nothing to it. */
const INDEPENDENT = 1e-6;

/**
 * A basis φ₀ = 1, φ₁, … for the constant vector and the given ones, orthonormal under the
 * equilibrium. This is Appendix B's remedy where no eigenvector is itself constant.
 */
export function orthonormalModes(vectors: Float64Array[], weights: Float64Array): Float64Array[] {
  const total = sum(weights);
  const roots = weights.map((weight) => Math.sqrt(weight / total));
  const basis: Float64Array[] = [roots];
  for (const vector of vectors) {
    const scaled = vector.map((value, i) => value * roots[i]);
    const before = Math.sqrt(dot(scaled, scaled));
    const length = orthogonalize(scaled, basis);
    if (length > INDEPENDENT * before) basis.push(scale(scaled, 1 / length));
  }
  return basis.map((scaled) => scaled.map((value, i) => value / roots[i]));
}
