import type { PointSet } from './types';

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

/** The same between two rows. */
export function rowSeparation(norm: PointSet['norm'], x: Float64Array, y: Float64Array): number {
  const sumOf = norm === 'euclidean' ? sumOfSquares : sumOfMagnitudes;
  return sumOf(x, 0, y, 0, x.length);
}

/** The distance that a separation stands for. */
export function toDistance(norm: PointSet['norm'], separation: number): number {
  return norm === 'euclidean' ? Math.sqrt(separation) : separation;
}

/** The separation of two points that are this far apart. */
export function toSeparation(norm: PointSet['norm'], distance: number): number {
  return norm === 'euclidean' ? distance * distance : distance;
}

/** The distance between two points of one set. Every search reports exactly this number. */
export function distanceBetween(points: PointSet, i: number, j: number): number {
  return toDistance(points.norm, separation(points, i, points, j));
}

/**
 * The distances from point i to four others, each exactly as `distanceBetween` gives it. Long Euclidean
 * rows take half the time this way, because the four wait for memory together.
 */
export function distancesToFour(
  points: PointSet,
  i: number,
  others: Int32Array,
  distances: Float64Array,
): void {
  const { dimensions, coordinates, norm } = points;
  if (norm !== 'euclidean') {
    for (let k = 0; k < 4; k++) distances[k] = distanceBetween(points, i, others[k]);
    return;
  }
  const own = i * dimensions;
  const atA = others[0] * dimensions;
  const atB = others[1] * dimensions;
  const atC = others[2] * dimensions;
  const atD = others[3] * dimensions;
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const value = coordinates[own + axis];
    const a = value - coordinates[atA + axis];
    const b = value - coordinates[atB + axis];
    const c = value - coordinates[atC + axis];
    const d = value - coordinates[atD + axis];
    sumA += a * a;
    sumB += b * b;
    sumC += c * c;
    sumD += d * d;
  }
  distances[0] = Math.sqrt(sumA);
  distances[1] = Math.sqrt(sumB);
  distances[2] = Math.sqrt(sumC);
  distances[3] = Math.sqrt(sumD);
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
