import type { Checkpoint } from '../api/options';
import { rowSums, type SparseMatrix } from '../math/sparse';
import { dot } from '../math/vectors';

/** The residual falls by this factor. Potentials are only compared, and seldom come closer. */
const TOLERANCE = 1e-4;

/**
 * A solver for the level x at which a diffusion settles, where it is fed by some sources and each
 * state leaks at its own rate: (diag(outflows + leaks) − fluxes)·x = sources. It uses conjugate
 * gradients, scaled by the diagonal. The level is exactly 0 where no path leads from a source.
 */
export function potentialSolver(fluxes: SparseMatrix, leaks: Float64Array) {
  const { size, rowStart, columns, values } = fluxes;
  const diagonal = rowSums(fluxes).map((outflow, i) => outflow + leaks[i] || 1);
  const scaled = new Float64Array(size);
  const image = new Float64Array(size);
  return (sources: Float64Array, checkpoint: Checkpoint): Float64Array => {
    const x = new Float64Array(size);
    const residual = sources.slice();
    const direction = residual.map((value, i) => value / diagonal[i]);
    const initial = dot(residual, direction);
    // In exact arithmetic the method ends within as many steps as there are states.
    for (
      let step = 0, error = initial;
      error > TOLERANCE ** 2 * initial && step < 2 * size;
      step++
    ) {
      if (step % 64 === 0)
        checkpoint(Math.log(Math.min(1, error / initial)) / Math.log(TOLERANCE ** 2) || 0);
      for (let i = 0; i < size; i++) {
        let total = diagonal[i] * direction[i];
        for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++)
          total -= values[p] * direction[columns[p]];
        image[i] = total;
      }
      const length = error / dot(direction, image);
      for (let i = 0; i < size; i++) {
        x[i] += length * direction[i];
        residual[i] -= length * image[i];
        scaled[i] = residual[i] / diagonal[i];
      }
      const before = error;
      error = dot(residual, scaled);
      for (let i = 0; i < size; i++) direction[i] = scaled[i] + (error / before) * direction[i];
    }
    return x;
  };
}
