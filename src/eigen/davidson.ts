import type { Checkpoint } from '../api/options';
import { symmetricEigenpairs, zeros, type Eigenpair } from '../math/dense';
import { addScaled, combine, dot, dotEach, orthonormalize } from '../math/vectors';

/** The `count` smallest eigenpairs of a symmetric matrix S, beside one that is known. */
export interface DavidsonProblem {
  /** S times each of several vectors. */
  applyAll(vectors: Float64Array[]): Float64Array[];
  /** A positive definite stand-in for |S − shift|⁻¹, applied to a residual. */
  precondition(residual: Float64Array, shift: number): Float64Array;
  /** A unit eigenvector to stay clear of. */
  known: Float64Array;
  count: number;
  /** At least `count` vectors, with some of every eigenvector in them. */
  starts: Float64Array[];
  /** The longest residual that a pair of this eigenvalue may have. */
  allowedResidual(value: number): number;
  checkpoint: Checkpoint;
}

/** A good preconditioner needs 10 to 20 steps. With a poor one, another method is quicker. */
const MOST_STEPS = 40;

/** The basis grows to this many vectors for each start vector. */
const LARGEST_BASIS = 5;

/** A restart keeps this many vectors for each start vector. */
const KEPT_BASIS = 1.5;

/** A vector with less than this share of its length outside the basis adds only rounding errors. */
const DEPENDENT = 1e-10;

/** Orthonormal vectors, their products with S, and the rows of the lower triangle of S among them. */
interface Subspace {
  basis: Float64Array[];
  images: Float64Array[];
  projected: Float64Array[];
}

/**
 * Block Davidson: each step adds the preconditioned residuals of the best pairs so far to a subspace.
 * A whole block sees every copy of a repeated eigenvalue.
 *
 * @returns The pairs in rising order, or `null` where they do not converge in time.
 */
export function smallestEigenpairs(problem: DavidsonProblem): Eigenpair[] | null {
  const { count, starts, precondition, allowedResidual, checkpoint } = problem;
  let space: Subspace = { basis: [], images: [], projected: [] };
  let fresh = starts;
  for (let step = 0; step < MOST_STEPS; step++) {
    checkpoint(step / MOST_STEPS);
    extend(space, fresh, problem);
    const ritz = symmetricEigenpairs(symmetrized(space.projected));
    if (!ritz || ritz.length < count) return null;

    const isFull = space.basis.length + count > LARGEST_BASIS * starts.length;
    const best = ritz.slice(0, isFull ? Math.ceil(KEPT_BASIS * starts.length) : count);
    const vectors = best.map(({ vector }) => combine(space.basis, vector));
    const images = best.map(({ vector }) => combine(space.images, vector));
    const pairs = best.slice(0, count).map(({ value }, k) => ({ value, vector: vectors[k] }));
    fresh = pairs.flatMap(({ value, vector }, k) => {
      const residual = images[k].slice();
      addScaled(residual, -value, vector);
      const isConverged = Math.sqrt(dot(residual, residual)) <= allowedResidual(value);
      return isConverged ? [] : [precondition(residual, value)];
    });
    if (fresh.length === 0) return pairs;
    if (isFull) {
      const projected = best.map(({ value }, k) => new Float64Array(k + 1).fill(value, k));
      space = { basis: vectors, images, projected };
    }
  }
  return null;
}

/** Adds what is new in some vectors to the subspace. It overwrites them. */
function extend(space: Subspace, vectors: Float64Array[], { known, applyAll }: DavidsonProblem) {
  const { basis, images, projected } = space;
  for (const vector of vectors) {
    if (orthonormalize(vector, [known, ...basis], DEPENDENT)) basis.push(vector);
  }
  for (const image of applyAll(basis.slice(images.length))) {
    images.push(image);
    projected.push(dotEach(basis.slice(0, images.length), image));
  }
}

function symmetrized(lower: Float64Array[]): Float64Array[] {
  const matrix = zeros(lower.length);
  lower.forEach((row, i) =>
    row.forEach((value, j) => {
      matrix[i][j] = value;
      matrix[j][i] = value;
    }),
  );
  return matrix;
}
