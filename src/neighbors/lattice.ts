import { rowsBetweenReports, type Checkpoint } from '../api/options';
import { rowSeparation, toDistance, toSeparation } from './distance';
import { createKernel, NO_LIMIT } from './kernel';
import { evenSample } from './rows';
import type { Kernel, PointRows } from './types';

/**
 * Points rounded to an integer lattice, where the kernel compares them quickly. Rounding moves each
 * point by a known amount, so a pair's score bounds its true distance: the lattice can rule pairs
 * out without any loss.
 */
export interface Lattice {
  count: number;
  norm: PointRows['norm'];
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

/** The farthest point is first taken to be within this many times the distance of those samples. */
const RADIUS_MARGIN = 1.25;

/** A share of a step that far exceeds the floating-point error in a distance, about 10⁻¹¹·d steps. */
const ROUNDOFF = 1e-3;

/** Rounds the points to one lattice. The queries, if any, are numbered after them. */
export function createLattice(
  points: PointRows,
  queries?: PointRows,
  checkpoint: Checkpoint = () => {},
): Lattice {
  const { dimensions, norm } = points;
  const count = points.count + (queries?.count ?? 0);
  const rowAt = (place: number) =>
    queries && place >= points.count ? queries.row(place - points.count) : points.row(place);
  const shape = { count, dimensions, norm };
  const kernel = points.share?.(shape) ?? createKernel(shape);
  const sample = evenSample(points, CENTRE_SAMPLES);
  const centre = centreOf(sample);

  const interval = rowsBetweenReports(dimensions);
  const roundWithin = (radius: number) => {
    // Rounding can carry a point √d / 2 steps outwards.
    const step = radius / (MAX_STEPS - Math.sqrt(dimensions)) || 1;
    const extremes = { shift: 0, squares: 0 };
    for (let place = 0; place < count; place++) {
      if (place % interval === interval - 1) checkpoint(0);
      round(rowAt(place), centre, step, kernel, place, extremes);
    }
    return { step, shift: extremes.shift, radius: Math.sqrt(extremes.squares) };
  };
  // A guess at the radius saves a pass over the points, unless one of them lies beyond it.
  const guess = RADIUS_MARGIN * greatestDistance(centre, sample, 'euclidean');
  const first = roundWithin(guess);
  const { step, shift, radius } = first.radius > guess ? roundWithin(first.radius) : first;
  kernel.prepare();

  // A Manhattan length is at most √d times the Euclidean one.
  const worstShift = norm === 'euclidean' ? shift : Math.sqrt(dimensions) * shift;
  const lattice = {
    count,
    norm,
    kernel,
    step,
    error: step * (2 * worstShift + ROUNDOFF),
    radius:
      norm === 'euclidean' ? radius : greatestDistance(centre, { ...shape, row: rowAt }, norm),
  };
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
function centreOf({ count, row }: PointRows): Float64Array {
  const first = row(0).slice();
  const sums = new Float64Array(first.length);
  for (let i = 0; i < count; i++) {
    const point = row(i);
    for (let axis = 0; axis < sums.length; axis++) sums[axis] += point[axis] - first[axis];
  }
  return sums.map((sum, axis) => first[axis] + sum / count);
}

function greatestDistance(centre: Float64Array, points: PointRows, norm: PointRows['norm']) {
  let greatest = 0;
  for (let i = 0; i < points.count; i++)
    greatest = Math.max(greatest, rowSeparation(norm, centre, points.row(i)));
  return toDistance(norm, greatest);
}

/**
 * Writes a point to its place in the kernel, and updates the `extremes`: the most steps that rounding
 * has moved a point, and the greatest squared distance from the centre.
 */
function round(
  point: Float64Array,
  centre: Float64Array,
  step: number,
  { stride, coordinates }: Kernel,
  place: number,
  extremes: { shift: number; squares: number },
): void {
  const scale = 1 / step;
  const rounded = coordinates.subarray(place * stride, place * stride + point.length);
  let shift = 0;
  let squares = 0;
  for (let axis = 0; axis < rounded.length; axis++) {
    const offset = point[axis] - centre[axis];
    const exact = offset * scale;
    const nearest = Math.floor(exact + 0.5);
    rounded[axis] = nearest;
    shift += (exact - nearest) * (exact - nearest);
    squares += offset * offset;
  }
  extremes.shift = Math.max(extremes.shift, Math.sqrt(shift));
  extremes.squares = Math.max(extremes.squares, squares);
}
