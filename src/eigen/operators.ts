import type { Checkpoint } from '../api/options';
import type { Eigenpair } from '../math/dense';
import { addScaled, dot, orthogonalize, scale } from '../math/vectors';
import type { Network } from '../network/network';
import { factorize, solve } from './factor';
import { laplacianOf } from './laplacian';
import type { Ordering } from './ordering';

/**
 * The modes solve Lφ = γWφ, with L the Laplacian of the fluxes and W the weights. In v = W^½φ that
 * is the symmetric S = W^−½ L W^−½. An operator is a function of S that makes slow modes largest.
 */
export interface Operator {
  apply(v: Float64Array): Float64Array;
  /** Turns the operator's eigenpairs into those of S. `stationary` is the unit vector of γ₀. */
  recover(pairs: Eigenpair[], stationary: Float64Array): Eigenpair[];
}

/** (S + shift)⁻¹, through a sparse factorisation. It converges in a few steps however stiff S is. */
export function shiftInvert(
  { fluxes, weights }: Network,
  shift: number,
  ordering: Ordering,
  checkpoint: Checkpoint,
): Operator {
  const roots = weights.map(Math.sqrt);
  const factor = factorize(fluxes, scale(weights.slice(), shift), ordering, checkpoint);
  const { order } = factor;
  const x = new Float64Array(order.length);
  const apply = (v: Float64Array) => {
    const image = new Float64Array(v.length);
    for (let k = 0; k < x.length; k++) x[k] = roots[order[k]] * v[order[k]];
    solve(factor, x);
    for (let k = 0; k < x.length; k++) image[order[k]] = roots[order[k]] * x[k];
    return image;
  };

  // Inverse iteration settles the states that a residual cannot see, because their weight is tiny
  // or their rates are huge. One step is enough unless the weights span many orders.
  const recover = (pairs: Eigenpair[], stationary: Float64Array) => {
    const slower = [stationary];
    return pairs.map(({ vector }) => {
      const startLength = orthogonalize(vector, slower);
      scale(vector, 1 / startLength);
      for (let step = 1; ; step++) {
        const image = apply(vector);
        const length = orthogonalize(image, slower);
        const value = 1 / dot(vector, image) - shift;
        scale(image, 1 / length);
        if (step === MAX_SETTLING_STEPS || isSettled(vector, image, roots)) {
          slower.push(image);
          return { value, vector: image };
        }
        vector = image;
      }
    });
  };
  return { apply, recover };
}

/** Enough to remove an error of 1e110, on the rarest state allowed, at a factor of 4 a step. */
const MAX_SETTLING_STEPS = 200;

/** Whether a step left φ = W^−½v the same on every state, to a millionth of its largest value. */
function isSettled(before: Float64Array, after: Float64Array, roots: Float64Array): boolean {
  let change = 0;
  let largest = 0;
  for (let i = 0; i < roots.length; i++) {
    change = Math.max(change, Math.abs(after[i] - before[i]) / roots[i]);
    largest = Math.max(largest, Math.abs(after[i]) / roots[i]);
  }
  return change <= 1e-6 * largest;
}

/** I − S/bound, for graphs whose factor would fill in. `bound` must be at least ‖S‖. */
export function reflect({ fluxes, weights }: Network, bound: number): Operator {
  const { size, rowStart, columns, values } = fluxes;
  const roots = weights.map(Math.sqrt);
  const laplacian = laplacianOf(fluxes);
  const x = new Float64Array(size);
  const unscale = (v: Float64Array) => {
    for (let i = 0; i < size; i++) x[i] = v[i] / roots[i];
  };
  const apply = (v: Float64Array) => {
    unscale(v);
    const [image] = laplacian([x]);
    for (let i = 0; i < size; i++) image[i] = v[i] - image[i] / (roots[i] * bound);
    return image;
  };

  // The sum over edges of Appendix B gives γ with no cancellation.
  const recover = (pairs: Eigenpair[]) =>
    pairs.map(({ vector }) => {
      unscale(vector);
      let twice = 0;
      for (let i = 0; i < size; i++) {
        for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
          twice += values[p] * (x[i] - x[columns[p]]) ** 2;
      }
      return { value: twice / 2, vector };
    });
  return { apply, recover };
}

/**
 * 1 + T(x), where T is the Chebyshev polynomial of a degree, and x is a reflection stretched so that
 * its eigenvalues from 0 to `cut` span −1 to 1. Those stay below 2, and no other polynomial lifts the
 * larger ones as fast. So a step of Lanczos's method gains about as much as `degree` plain steps.
 */
export function filtered({ apply, recover }: Operator, cut: number, degree: number): Operator {
  const applyFiltered = (v: Float64Array) => {
    let before: Float64Array = new Float64Array(v.length);
    let last = v;
    for (let k = 0; k < degree; k++) {
      // T₁ = x·T₀, and from then on T_{k+1} = 2x·T_k − T_{k−1}.
      const next = apply(last);
      const factor = k > 0 ? 2 : 1;
      for (let i = 0; i < v.length; i++)
        next[i] = factor * ((2 / cut) * next[i] - last[i]) - before[i];
      before = last;
      last = next;
    }
    addScaled(last, 1, v);
    return last;
  };
  return { apply: applyFiltered, recover };
}
