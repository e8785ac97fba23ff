/** How alike the two ends of each edge of a graph are, by where walks from them lead. */
import type { Checkpoint } from '../../../api/options';
import type { Grouping } from '../../../math/groups';
import type { Random } from '../../../math/random';
import { connectedPieces, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sum, sumByGroup } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';

/** Vectors that diffuse side by side. */
const BATCH = 8;

/**
 * For each entry of `ties`, the cosine between its ends in a basis of vectors that have diffused
 * over the graph. That leaves the slow modes, on which the nodes of one community agree.
 */
export function likenessOf(
  ties: SparseMatrix,
  random: Random,
  checkpoint: Checkpoint,
): Float64Array {
  const { size, rowStart, columns } = ties;
  const components = connectedPieces(ties, new Int32Array(size));
  // The mean degree is added to each, or dangling twigs would be the slowest modes of a sparse graph.
  const degrees = rowSums(ties);
  const mean = sum(degrees) / size || 1;
  const weights = degrees.map((degree) => degree + mean);

  const { neighbors } = PARAMETERS;
  // A large graph has more modes of noise to outlast.
  const steps = Math.round(Math.max(PARAMETERS.steps, Math.log(size)));
  // A small graph gets one exact vector for each node, and a large one fewer random ones.
  const count = Math.min(size, Math.ceil(Math.max(2 * neighbors, neighbors ** 4 / size)));
  const [cosines, squares] = [new Float64Array(rowStart[size]), new Float64Array(size)];
  let [x, y] = [new Float64Array(size * BATCH), new Float64Array(size * BATCH)];
  for (let first = 0; first < count; first += BATCH) {
    for (let i = 0, at = 0; i < size; i++) {
      const length = Math.sqrt(mean / weights[i]);
      for (let k = first; k < first + BATCH; k++) {
        x[at++] = length * (count === size ? +(k === i) : random() - 0.5);
      }
    }
    for (let step = 0; step < steps; step++) {
      checkpoint((first + (BATCH * step) / steps) / (count + BATCH));
      centre(x, weights, components);
      diffuse(ties, weights, x, y);
      [x, y] = [y, x];
    }
    centre(x, weights, components);
    for (let i = 0; i < size; i++) {
      squares[i] += overlap(x, i, i);
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) cosines[p] += overlap(x, i, columns[p]);
    }
  }
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      cosines[p] /= Math.sqrt(squares[i] * squares[columns[p]]) || 1;
    }
  }
  return cosines;
}

/** Takes from each vector its mean on each component, which says nothing of communities. */
function centre(x: Float64Array, weights: Float64Array, { count, groupOf }: Grouping): void {
  const totals = sumByGroup(weights, groupOf, count);
  const means = new Float64Array(count * BATCH);
  for (let i = 0; i < weights.length; i++) {
    const share = weights[i] / totals[groupOf[i]];
    for (let k = 0; k < BATCH; k++) means[groupOf[i] * BATCH + k] += share * x[i * BATCH + k];
  }
  for (let i = 0; i < weights.length; i++) {
    for (let k = 0; k < BATCH; k++) x[i * BATCH + k] -= means[groupOf[i] * BATCH + k];
  }
}

/** y ← x after one step. A node keeps half of its own value, which damps oscillation. */
function diffuse(
  ties: SparseMatrix,
  weights: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  const { size, rowStart, columns, values } = ties;
  for (let i = 0; i < size; i++) {
    const own = i * BATCH;
    for (let k = 0; k < BATCH; k++) y[own + k] = x[own + k] / 2;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      const chance = values[p] / weights[i];
      const other = columns[p] * BATCH;
      for (let k = 0; k < BATCH; k++) y[own + k] += chance * x[other + k];
    }
  }
}

function overlap(x: Float64Array, i: number, j: number): number {
  let total = 0;
  for (let k = 0; k < BATCH; k++) total += x[i * BATCH + k] * x[j * BATCH + k];
  return total;
}
