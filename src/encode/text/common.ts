import { transposeTimes, type SparseRows } from '../../math/sparse-rows';
import { addScaled, dot, scale } from '../../math/vectors';

/**
 * Returns a function that removes from an axis, in place, its part along the mean text. That direction
 * holds the words that all texts share, so it would only tell wordy texts from terse ones. Along what
 * is left, the texts' coordinates sum to 0.
 */
export function commonRemover(weights: SparseRows): (axis: Float64Array) => Float64Array {
  const total = transposeTimes(weights, new Float64Array(weights.rowCount).fill(1));
  const common = scale(total, 1 / Math.sqrt(dot(total, total)));
  return (axis) => {
    addScaled(axis, -dot(common, axis), common);
    return axis;
  };
}
