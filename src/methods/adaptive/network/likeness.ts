/** How alike the two ends of each edge of a graph are, by where walks from them lead. */
import type { Checkpoint } from '../../../api/options';
import type { Grouping } from '../../../math/groups';
import type { Random } from '../../../math/random';
import { connectedPieces, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sum, sumByGroup } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';

/**
 * For each entry of `ties`, the cosine between its ends in a basis of vectors that have diffused
 * over the graph. That leaves the slow modes, on which the nodes of one community agree.
 */
export function likenessOf(ties: SparseMatrix, random: Random, checkpoint: Checkpoint) {
  const { size } = ties;
  const components = connectedPieces(ties, new Int32Array(size));
  // The mean degree is added to each, or dangling twigs would be the slowest modes of a sparse graph.
  const degrees = rowSums(ties);
  const meanDegree = sum(degrees) / size || 1;
  const weights = degrees.map((degree) => degree + meanDegree);

  // A large graph has more noisy modes, which take more steps to fade.
  const steps = Math.round(Math.max(PARAMETERS.likenessSteps, Math.log(size)));
  let x: Float32Array = startingVectors(weights, meanDegree, random);
  let y: Float32Array = new Float32Array(x.length);
  for (let step = 0; step < steps; step++) {
    checkpoint(step / steps);
    centerInPlace(x, weights, components);
    diffuse(ties, weights, x, y);
    const spare = x;
    x = y;
    y = spare;
  }
  centerInPlace(x, weights, components);
  return cosinesAlong(ties, x);
}

/** A row for each node. A small graph gets one exact vector for each node, and a large one fewer random ones. */
function startingVectors(weights: Float64Array, meanDegree: number, random: Random): Float32Array {
  const { likenessVectors, likenessValues } = PARAMETERS;
  const size = weights.length;
  const width = Math.min(size, Math.ceil(Math.max(likenessVectors, likenessValues / size)));
  const isExact = width === size;
  const x = new Float32Array(size * width);
  for (let at = 0; at < x.length; at++) {
    const i = Math.floor(at / width);
    const ofIdentity = at % width === i ? 1 : 0;
    x[at] = Math.sqrt(meanDegree / weights[i]) * (isExact ? ofIdentity : random() - 0.5);
  }
  return x;
}

/** For each edge, the cosine between the rows of x at its two ends. */
function cosinesAlong({ size, rowStart, columns }: SparseMatrix, x: Float32Array): Float64Array {
  const width = x.length / size;
  const product = (i: number, j: number) => {
    let total = 0;
    for (let k = 0; k < width; k++) total += x[i * width + k] * x[j * width + k];
    return total;
  };
  const norms = new Float64Array(size).map((_, i) => Math.sqrt(product(i, i)) || 1);
  const cosines = new Float64Array(rowStart[size]);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
      cosines[p] = product(i, columns[p]) / (norms[i] * norms[columns[p]]);
  }
  return cosines;
}

/** Takes from each vector its mean on each component, which says nothing of communities. */
function centerInPlace(x: Float32Array, weights: Float64Array, { count, groupOf }: Grouping) {
  const width = x.length / weights.length;
  const totals = sumByGroup(weights, groupOf, count);
  const means = new Float64Array(count * width);
  groupOf.forEach((group, i) => {
    const share = weights[i] / totals[group];
    for (let k = 0; k < width; k++) means[group * width + k] += share * x[i * width + k];
  });
  groupOf.forEach((group, i) => {
    for (let k = 0; k < width; k++) x[i * width + k] -= means[group * width + k];
  });
}

/** y ← x after one step. A node keeps half of its own value, which damps oscillation. */
function diffuse(ties: SparseMatrix, weights: Float64Array, x: Float32Array, y: Float32Array) {
  const { size, rowStart, columns, values } = ties;
  const width = x.length / size;
  for (let i = 0, own = 0; i < size; i++, own += width) {
    for (let k = 0; k < width; k++) y[own + k] = x[own + k] / 2;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      const chance = values[p] / weights[i];
      const other = columns[p] * width;
      for (let k = 0; k < width; k++) y[own + k] += chance * x[other + k];
    }
  }
}
