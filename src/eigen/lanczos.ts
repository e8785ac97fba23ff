import type { Checkpoint } from '../api/options';
import { symmetricEigenpairs, zeros, type Eigenpair } from '../math/dense';
import type { Random } from '../math/random';
import { addScaled, combine, dot, orthogonalize, scale } from '../math/vectors';

/** The `count` largest eigenpairs of a symmetric positive operator, beside one that is known. */
export interface LanczosProblem {
  apply(x: Float64Array): Float64Array;
  /** A unit eigenvector to stay clear of. */
  known: Float64Array;
  count: number;
  /** The residual that a pair may have, as a share of its eigenvalue. */
  tolerance: number;
  maxProducts: number;
  random: Random;
  checkpoint: Checkpoint;
}

/** A run's rounding errors are ε times its largest eigenvalue, so it is trusted this far down. */
const TRUSTED_RANGE = 1e-5;

/** A basis of twice the wanted pairs and this many more seldom needs a restart. */
const SPARE_VECTORS = 24;

/**
 * The largest eigenpairs in falling order, or `null` where the products run out.
 *
 * One run sees a single copy of a repeated eigenvalue, and cannot resolve eigenvalues far below its
 * largest. So the pairs of each run are locked, and fresh runs follow until one finds nothing.
 */
export function largestEigenpairs(problem: LanczosProblem): Eigenpair[] | null {
  const { known, count } = problem;
  const budget = { products: problem.maxProducts };
  const locked: Eigenpair[] = [];
  while (locked.length + 1 < known.length) {
    const found = run(problem, locked, budget);
    if (!found) return null;
    if (found.length === 0) break;
    locked.push(...found);
    locked.sort((a, b) => b.value - a.value);
  }
  return locked.slice(0, count);
}

/** Lanczos with full reorthogonalisation and thick restarts (Wu and Simon), from a random start. */
function run(problem: LanczosProblem, locked: Eigenpair[], budget: { products: number }) {
  const { known, count, random } = problem;
  const excluded = [known, ...locked.map((pair) => pair.vector)];
  const room = known.length - excluded.length;
  const capacity = Math.min(room, 2 * count + SPARE_VECTORS);
  const start = new Float64Array(known.length);
  for (let i = 0; i < start.length; i++) start[i] = random() - 0.5;
  const startLength = orthogonalize(start, excluded);
  let basis = [scale(start, 1 / startLength)];
  let projected = zeros(capacity);
  let nextCheck = 8;

  while (budget.products > 0) {
    budget.products--;
    const size = basis.length;
    const last = size - 1;
    if (size % 8 === 0) problem.checkpoint(Math.min(1, (locked.length + size / 2) / (count + 8)));
    const next = problem.apply(basis[last]);
    const diagonal = dot(next, basis[last]);
    projected[last][last] = diagonal;
    addScaled(next, -diagonal, basis[last]);
    if (last > 0) addScaled(next, -projected[last - 1][last], basis[last - 1]);
    const length = orthogonalize(next, [...excluded, ...basis]);
    const isInvariant = size === room || length <= 16 * Number.EPSILON * projected[0][0];

    if (isInvariant || size === capacity || size === nextCheck) {
      const ritz = ritzPairs(projected, size, isInvariant ? 0 : length);
      if (!ritz) return null;
      const lift = (pair: RitzPair) => ({ ...pair, vector: combine(basis, pair.coefficients) });
      const finished = finishedPairs(ritz, locked, problem);
      if (finished) return finished.map(lift);
      nextCheck = Math.max(Math.ceil(1.25 * size) + 2, 2 * (count - locked.length) + 8);
      if (size === capacity) {
        const kept = ritz.slice(0, count + Math.floor((capacity - count) / 3)).map(lift);
        basis = [...kept.map((pair) => pair.vector), scale(next, 1 / length)];
        projected = zeros(capacity);
        kept.forEach((pair, k) => {
          couple(projected, k, k, pair.value);
          couple(projected, k, kept.length, pair.residual);
        });
        continue;
      }
    }
    couple(projected, last, size, length);
    basis.push(scale(next, 1 / length));
  }
  return null;
}

function couple(matrix: Float64Array[], i: number, j: number, value: number): void {
  matrix[i][j] = value;
  matrix[j][i] = value;
}

interface RitzPair {
  value: number;
  coefficients: Float64Array;
  /** Its magnitude is the norm of the pair's residual. */
  residual: number;
}

/** The eigenpairs of the projected operator, largest first. */
function ritzPairs(projected: Float64Array[], size: number, nextLength: number) {
  return symmetricEigenpairs(projected.slice(0, size).map((row) => row.subarray(0, size)))
    ?.map(({ value, vector }): RitzPair => ({
      value,
      coefficients: vector,
      residual: nextLength * vector[size - 1],
    }))
    .reverse();
}

/** The pairs that the run has to add (perhaps none), or `null` while it is too early to tell. */
function finishedPairs(ritz: RitzPair[], locked: Eigenpair[], problem: LanczosProblem) {
  const { count, tolerance } = problem;
  const isConverged = (pair: RitzPair) => Math.abs(pair.residual) <= tolerance * pair.value;
  const [top] = ritz;
  const wanted = ritz.slice(0, count).filter(({ value }, rank) => {
    const displaced = locked.at(count - 1 - rank)?.value ?? -Infinity;
    return value * (1 - tolerance) > displaced && value >= TRUSTED_RANGE * top.value;
  });
  if (wanted.length > 0) return wanted.every(isConverged) ? wanted : null;
  const margin = (locked.at(count - 1)?.value ?? 0) - top.value;
  return isConverged(top) || Math.abs(top.residual) <= margin / 10 ? [] : null;
}
