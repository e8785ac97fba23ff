import type { PointSet } from './types.js';

/**
 * The sum over the axes of the squared (Euclidean) or absolute (Manhattan) differences between
 * point i of `from` and point j of `to`. It ranks pairs as their distance does, without the root.
 */
export function separation(from: PointSet, i: number, to: PointSet, j: number): number {
  const { dimensions } = from;
  return from.norm === 'euclidean'
    ? sumOfSquares(from.coordinates, i * dimensions, to.coordinates, j * dimensions, dimensions)
    : sumOfMagnitudes(from.coordinates, i * dimensions, to.coordinates, j * dimensions, dimensions);
}

/** The distance that a separation stands for. */
export function toDistance(norm: PointSet['norm'], separation: number): number {
  return norm === 'euclidean' ? Math.sqrt(separation) : separation;
}

/** The distance between two points of one set. Every search reports exactly this number. */
export function distanceBetween(points: PointSet, i: number, j: number): number {
  return toDistance(points.norm, separation(points, i, points, j));
}

function sumOfSquares(x: Float64Array, i: number, y: Float64Array, j: number, length: number) {
  let sum = 0;
  for (let axis = 0; axis < length; axis++) {
    const difference = x[i + axis] - y[j + axis];
    sum += difference * difference;
  }
  return sum;
}

function sumOfMagnitudes(x: Float64Array, i: number, y: Float64Array, j: number, length: number) {
  let sum = 0;
  for (let axis = 0; axis < length; axis++) sum += Math.abs(x[i + axis] - y[j + axis]);
  return sum;
}
