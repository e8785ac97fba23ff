/** The few directions in which wide points differ most, where there are such. */
import { leadingSubspace } from '../math/subspace';
import { zeros } from '../math/dense';
import type { Random } from '../math/random';
import {
  addScaled,
  argMin,
  combine,
  dot,
  dotEach,
  median,
  orthonormalize,
  range,
} from '../math/vectors';
import { BLOCK } from './kernel';
import { createLattice } from './lattice';
import { selectRows } from './rows';
import type { PointRows } from './types';

/** The principal axes of this many points keep nearly as much variance as those of all. */
const FITTED_POINTS = 384;

/** The axes are judged on this many other points, each paired with its nearest among them. */
const TRIAL_POINTS = 96;

/** Fewer axes than this would save no time, since the rest of the search then costs more than its sums. */
const FEWEST_AXES = 32;

/** With more axes than this, a search among them saves too little to repay finding them. */
const MOST_AXES = 128;
const MOST_AXES_PER_DIMENSION = 1 / 3;

/** The axes must show this share of the squared distance between a typical pair of near points. */
const LEAST_SHOWN = 0.5;

/** An axis with less than this share of its length outside the earlier ones is only rounding. */
const DEPENDENT = 1e-3;

export interface Axes {
  /** The mean of the sample, and the median distance of its points from that. */
  center: Float64Array;
  radius: number;
  /** Orthonormal, with the widest first. */
  directions: Float64Array[];
}

/**
 * The fewest principal axes that show most of how near points differ, or `null` where the variance
 * is spread too evenly. The first points serve as the sample, so their order must be as good as random.
 */
export function principalAxes(points: PointRows, random: Random): Axes | null {
  const copyOf = (i: number) => points.row(i).slice();
  const sample = Array.from(range(FITTED_POINTS), copyOf);
  const center = combine(sample, new Float64Array(FITTED_POINTS).fill(1 / FITTED_POINTS));
  for (const row of sample) addScaled(row, -1, center);
  const gram = centeredGram(squaredDistances(selectRows(points, range(FITTED_POINTS))));
  const covariance = { size: FITTED_POINTS, apply: (x: Float64Array) => dotEach(gram, x) };
  const radius = median(sample.map((row) => Math.sqrt(dot(row, row))));
  const steps = stepsToNearest(
    selectRows(
      points,
      range(TRIAL_POINTS).map((k) => FITTED_POINTS + k),
    ),
  );

  const most = Math.min(MOST_AXES, MOST_AXES_PER_DIMENSION * points.dimensions);
  for (let count = FEWEST_AXES; count <= most; count *= 2) {
    // An eigenvector of the Gram matrix holds the weights of the sample's rows in a principal axis.
    const pairs = leadingSubspace(covariance, count, random, () => {});
    const directions = orthonormalized(pairs.map(({ vector }) => combine(sample, vector)));
    const shown = median(steps.map((step) => shareAlong(directions, step)));
    if (shown >= LEAST_SHOWN) return { center, radius, directions };
    // Each further axis shows less than those before it.
    if (!(shown * (most / count) >= LEAST_SHOWN)) break;
  }
  return null;
}

/** The squared distances between all the points, in steps of a lattice of their own. */
function squaredDistances(points: PointRows): Float64Array[] {
  const { count, kernel } = createLattice({ ...points, share: undefined });
  const squares = zeros(count);
  for (let i = 0; i < count; i++) {
    for (let start = 0; start < i; start += BLOCK) {
      const end = Math.min(start + BLOCK, i);
      kernel.measure(i, start, end);
      for (let j = start; j < end; j++) {
        squares[i][j] = kernel.output[j - start];
        squares[j][i] = squares[i][j];
      }
    }
  }
  return squares;
}

/** The inner products of the points' offsets from their mean, by double centring. */
function centeredGram(squares: Float64Array[]): Float64Array[] {
  const weights = new Float64Array(squares.length).fill(1 / squares.length);
  const means = dotEach(squares, weights);
  const mean = dot(means, weights);
  return squares.map((row, i) => row.map((square, j) => (means[i] + means[j] - mean - square) / 2));
}

/** The vector from each point to its nearest. */
function stepsToNearest(points: PointRows): Float64Array[] {
  return squaredDistances(points).map((squares, i) => {
    squares[i] = Infinity;
    const step = points.row(argMin(squares)).slice();
    addScaled(step, -1, points.row(i));
    return step;
  });
}

function shareAlong(directions: Float64Array[], step: Float64Array): number {
  const along = dotEach(directions, step);
  return dot(along, along) / dot(step, step);
}

/** Where the points fill fewer dimensions than there are axes, the last axes only repeat the first, and are dropped. */
function orthonormalized(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    if (orthonormalize(vector, basis, DEPENDENT)) basis.push(vector);
  }
  return basis;
}
