/**
 * The two dense solvers of the pipeline, on matrices as rows. ml-matrix serves everywhere else, but
 * no bundler can split it, and whole it would take `macrostateCluster` past its size budget.
 */
import { addScaled, combine, dot, dotEach, scale } from './vectors';

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/** The shifted QL iteration converges cubically, in two or three sweeps an eigenvalue. */
const MAX_SWEEPS = 100;

/** A sum of squares below this, beside a largest entry of 1, is lost and may have underflowed. */
const NEGLIGIBLE_SQUARES = 1e-200;

export function zeros(size: number): Float64Array[] {
  return Array.from({ length: size }, () => new Float64Array(size));
}

function identity(size: number): Float64Array[] {
  return zeros(size).map((row, i) => row.fill(1, i, i + 1));
}

/** The inverse by Gauss–Jordan elimination with partial pivoting, or `null` where there is none. */
export function inverseOf(matrix: readonly Float64Array[]): Float64Array[] | null {
  const rows = matrix.map((row) => row.slice());
  const inverse = identity(rows.length);
  for (let k = 0; k < rows.length; k++) {
    let best = k;
    for (let i = k; i < rows.length; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    if (rows[best][k] === 0) return null;
    for (const side of [rows, inverse]) [side[k], side[best]] = [side[best], side[k]];
    for (let i = 0; i < rows.length; i++) {
      if (i === k) continue;
      const factor = -rows[i][k] / rows[k][k];
      addScaled(rows[i], factor, rows[k]);
      addScaled(inverse[i], factor, inverse[k]);
      rows[i][k] = 0;
    }
  }
  return inverse.map((row, k) => scale(row, 1 / rows[k][k]));
}

/** The orthonormal eigenpairs of a symmetric matrix in rising order, or `null` if unconverged. */
export function symmetricEigenpairs(matrix: readonly Float64Array[]): Eigenpair[] | null {
  let unit = 0;
  for (const row of matrix) for (const cell of row) unit = Math.max(unit, Math.abs(cell));
  const rows = matrix.map((row) => row.map((cell) => cell / (unit || 1)));
  const vectors = tridiagonalize(rows);
  const diagonal = Float64Array.from(rows, (row, i) => row[i]);
  const beside = Float64Array.from(rows, (row, i) => row[i + 1] ?? 0);
  const isCoupled = (i: number) =>
    Math.abs(beside[i]) >
    Number.EPSILON * Math.max(Number.EPSILON, Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]));

  for (let first = 0; first < rows.length; first++) {
    for (let sweeps = 0; first + 1 < rows.length && isCoupled(first); sweeps++) {
      if (sweeps === MAX_SWEEPS) return null;
      let last = first + 1;
      while (last + 1 < rows.length && isCoupled(last)) last++;
      sweep(diagonal, beside, vectors, first, last);
    }
  }
  return vectors
    .map((vector, k) => ({ value: unit * diagonal[k], vector }))
    .sort((a, b) => a.value - b.value);
}

/** Householder reflections, in place. Returns the basis in which the matrix is tridiagonal. */
function tridiagonalize(rows: Float64Array[]): Float64Array[] {
  const basis = identity(rows.length);
  for (let k = 0; k + 2 < rows.length; k++) {
    const far = rows[k].subarray(k + 2);
    if (dot(far, far) < NEGLIGIBLE_SQUARES) continue;
    const v = rows[k].slice().fill(0, 0, k + 1);
    v[k + 1] += (v[k + 1] < 0 ? -1 : 1) * Math.sqrt(dot(v, v));
    scale(v, Math.sqrt(2 / dot(v, v)));
    // (I − vvᵀ) A (I − vvᵀ) = A − vwᵀ − wvᵀ, where w = Av − (vᵀAv/2) v.
    const w = dotEach(rows, v);
    addScaled(w, -dot(v, w) / 2, v);
    const along = combine(basis, v);
    for (let i = k; i < rows.length; i++) {
      addScaled(rows[i], -v[i], w);
      addScaled(rows[i], -w[i], v);
      addScaled(basis[i], -v[i], along);
    }
  }
  return basis;
}

/** One implicit QL step with Wilkinson's shift: rotations chase a bulge from `last` up to `first`. */
function sweep(
  diagonal: Float64Array,
  beside: Float64Array,
  vectors: Float64Array[],
  first: number,
  last: number,
): void {
  const half = (diagonal[first + 1] - diagonal[first]) / 2;
  const root = (half < 0 ? -1 : 1) * Math.hypot(half, beside[first]);
  const shift = diagonal[first] - beside[first] ** 2 / (half + root);
  let kept = diagonal[last] - shift;
  let bulge = beside[last - 1];
  for (let i = last - 1; i >= first; i--) {
    const length = Math.hypot(kept, bulge);
    const cos = length > 0 ? kept / length : 1;
    const sin = length > 0 ? bulge / length : 0;
    if (i + 1 < last) beside[i + 1] = length;
    const mixed = (diagonal[i] - diagonal[i + 1]) * sin + 2 * cos * beside[i];
    diagonal[i] -= sin * mixed;
    diagonal[i + 1] += sin * mixed;
    kept = beside[i] = cos * mixed - beside[i];
    if (i > first) {
      bulge = sin * beside[i - 1];
      beside[i - 1] *= cos;
    }
    rotate(vectors[i], vectors[i + 1], cos, sin);
  }
}

function rotate(x: Float64Array, y: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < x.length; k++) {
    const before = x[k];
    x[k] = cos * before - sin * y[k];
    y[k] = sin * before + cos * y[k];
  }
}
