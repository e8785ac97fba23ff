import { separation, toDistance, toSeparation } from './distance.js';
import { createKernel, NO_LIMIT } from './kernel.js';
import type { Kernel, PointSet } from './types.js';

/**
 * Points rounded to an integer lattice, where the kernel compares them quickly. Rounding moves each
 * point by a known amount, so a pair's score bounds its true distance: the lattice only rules pairs
 * out, and every distance that is reported is computed from the original coordinates.
 */
export interface Lattice {
  count: number;
  norm: PointSet['norm'];
  kernel: Kernel;
  /** The true length of one lattice step. */
  step: number;
  /** No distance on the lattice is further than this from the true one. */
  error: number;
  /** The distance from the lattice's centre to the farthest point. */
  radius: number;
}

/** Points within this many steps of the centre have squared distances that fit in 31 bits. */
const MAX_STEPS = Math.floor(Math.sqrt(NO_LIMIT) / 2);

/** Any centre is valid, and the mean of this many points is as good as the mean of all. */
const CENTRE_SAMPLES = 256;

/** A share of a step that far exceeds the floating-point error in a distance, about 10⁻¹¹·d steps. */
const ROUNDOFF = 1e-3;

/** Rounds the points to one lattice. The queries, if any, are numbered after them. */
export function createLattice(points: PointSet, queries?: PointSet): Lattice {
  const { dimensions, norm } = points;
  const sets = queries ? [points, queries] : [points];
  const count = points.count + (queries?.count ?? 0);
  const centre = centreOf(points);
  const radiusIn = (norm: PointSet['norm']) =>
    Math.max(...sets.map((set) => greatestDistance({ ...centre, norm }, set)));
  const euclideanRadius = radiusIn('euclidean');
  // Rounding can carry a point √d / 2 steps outwards.
  const step = euclideanRadius / (MAX_STEPS - Math.sqrt(dimensions)) || 1;

  const shape = { count, dimensions, norm };
  const kernel = points.share?.(shape) ?? createKernel(shape);
  let worstShift = 0;
  let place = 0;
  for (const set of sets) {
    for (let i = 0; i < set.count; i++) {
      worstShift = Math.max(worstShift, round(set, i, centre.coordinates, step, kernel, place++));
    }
  }
  kernel.prepare();
  const error = step * (2 * worstShift + ROUNDOFF);
  const radius = norm === 'euclidean' ? euclideanRadius : radiusIn(norm);
  const lattice = { count, norm, kernel, step, error, radius };
  listAll(lattice);
  return lattice;
}

/** Makes the kernel's members all the points, in order. */
export function listAll({ count, kernel }: Lattice): void {
  for (let i = 0; i < count; i++) kernel.members[i] = i;
}

/** A pair with at least this score is more than `distance` apart. */
export function limitFor({ norm, step, error }: Lattice, distance: number): number {
  return Math.min(NO_LIMIT, Math.floor(toSeparation(norm, (distance + error) / step)) + 1);
}

/** Sums offsets from the first point, so that a distant origin costs no accuracy. */
function centreOf(points: PointSet): PointSet {
  const { count, dimensions, coordinates } = points;
  const samples = Math.min(count, CENTRE_SAMPLES);
  const sums = new Float64Array(dimensions);
  for (let sample = 0; sample < samples; sample++) {
    const first = Math.floor((sample * count) / samples) * dimensions;
    for (let axis = 0; axis < dimensions; axis++) {
      sums[axis] += coordinates[first + axis] - coordinates[axis];
    }
  }
  return {
    ...points,
    count: 1,
    coordinates: sums.map((sum, axis) => coordinates[axis] + sum / samples),
  };
}

function greatestDistance(centre: PointSet, points: PointSet): number {
  let greatest = 0;
  for (let i = 0; i < points.count; i++)
    greatest = Math.max(greatest, separation(centre, 0, points, i));
  return toDistance(centre.norm, greatest);
}

/** Writes point i to its place in the kernel, and returns how many steps the rounding moved it. */
function round(
  points: PointSet,
  i: number,
  centre: Float64Array,
  step: number,
  kernel: Kernel,
  place: number,
): number {
  const { dimensions, coordinates, norm } = points;
  const { stride, coordinates: rounded } = kernel;
  const squared = norm === 'euclidean';
  const scale = 1 / step;
  let shift = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const exact = (coordinates[i * dimensions + axis] - centre[axis]) * scale;
    const nearest = Math.floor(exact + 0.5);
    rounded[place * stride + axis] = nearest;
    shift += squared ? (exact - nearest) * (exact - nearest) : Math.abs(exact - nearest);
  }
  return toDistance(norm, shift);
}
