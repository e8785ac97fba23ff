import { MacrostateError } from '../api/errors';
import { inverseColumns } from '../math/dense';
import { normal, type Random } from '../math/random';
import { argMax, combine, orthogonalize, scale } from '../math/vectors';
import type { Coefficients } from './windows';

/** State i as a point in the space of the modes. */
function pointOf(modes: Float64Array[], i: number): Float64Array {
  return new Float64Array(modes.map((mode) => mode[i]));
}

/**
 * As many independent states as there are modes, all on the convex hull. Each is the farthest from
 * the span of those before it (pivoted QR), or with `random`, the farthest along a random direction.
 */
function extremeStates(modes: Float64Array[], random?: Random): number[] {
  const spanned: Float64Array[] = [];
  const remaining = new Float64Array(modes[0].length);
  const addSquares = (vector: Float64Array, sign: number) => {
    for (let i = 0; i < vector.length; i++) remaining[i] += sign * vector[i] * vector[i];
  };
  if (!random) for (const mode of modes) addSquares(mode, 1);
  return modes.map(() => {
    if (random) {
      const direction = Float64Array.from(modes, () => normal(random));
      orthogonalize(direction, spanned);
      remaining.fill(0);
      addSquares(combine(modes, direction), 1);
    }
    const state = argMax(remaining);
    const axis = pointOf(modes, state);
    const length = orthogonalize(axis, spanned);
    spanned.push(scale(axis, 1 / length));
    if (!random) addSquares(combine(modes, axis), -1);
    return state;
  });
}

/** The vectors whose dot products with the given ones form the identity matrix. */
export function dualBasis(vectors: Float64Array[]): Float64Array[] {
  const duals = inverseColumns(vectors);
  if (!duals) {
    throw new MacrostateError(
      'NOT_CONVERGED',
      `The ${vectors.length} slowest modes cannot be told apart in double precision, as states of ` +
        'next to no weight dominate them. Leave such states out, or ask for fewer clusters.',
    );
  }
  return duals;
}

/** Windows that are each 1 on one extreme state and 0 on the others. They may dip below 0. */
export function simplexStart(modes: Float64Array[], random?: Random): Coefficients {
  return dualBasis(extremeStates(modes, random).map((state) => pointOf(modes, state)));
}
