import { argMin, combine, dot, scale, sum } from '../math/vectors';

/** M of Eq. 22. Row α holds window α's coefficients on the modes φ₀ = 1, φ₁, … */
export type Coefficients = Float64Array[];

/** Multiply–adds between a minimizer's checkpoints, a few hundredths of a second. */
export const CHECKPOINT_WORK = 1e7;

/** Window vectors over some states, and the certainty of each. */
export interface Windows {
  values: Float64Array[];
  certainties: number[];
  /** Set where the minimizer ran out of work before it reached a minimum. */
  isCutShort?: boolean;
}

/** Ῡ_α = ⟨w_α|w_α⟩/⟨1|w_α⟩ (Eq. 25). The modes are orthonormal, so M alone decides it. */
export function certaintiesOf(coefficients: Coefficients): number[] {
  return coefficients.map((row) => (row[0] > 0 ? Math.min(1, dot(row, row) / row[0]) : 0));
}

/** Φ = −Σ log Ῡ_α (Eq. 26). */
export function objectiveOf(certainties: readonly number[]): number {
  return certainties.reduce((total, certainty) => total - Math.log(certainty), 0);
}

/** Shifts each window until its least value is 0, and scales them all to sum to 1 (Eq. 23). */
export function makeFeasible(coefficients: Coefficients, modes: Float64Array[]): Coefficients {
  const shifted = coefficients.map((row) => {
    const window = combine(modes, row);
    return row.map((value, n) => (n === 0 ? value - window[argMin(window)] : value));
  });
  const total = sum(shifted.map((row) => row[0]));
  return shifted.map((row) => scale(row, 1 / total));
}

/** The windows of a feasible M (Eq. 22). */
export function windowsOf(coefficients: Coefficients, modes: Float64Array[]): Windows {
  const values = coefficients.map((row) => combine(modes, row));
  normalizeWindows(values);
  return { values, certainties: certaintiesOf(coefficients) };
}

/** Raises negative values to 0, and scales each state's values to sum to 1, in place. */
function normalizeWindows(values: Float64Array[]): void {
  const totals = new Float64Array(values[0].length);
  for (const window of values) {
    for (let i = 0; i < window.length; i++) {
      window[i] = Math.max(0, window[i]);
      totals[i] += window[i];
    }
  }
  for (const window of values) for (let i = 0; i < window.length; i++) window[i] /= totals[i];
}

/** The first window with the largest value, for each state. */
export function strongestWindows(values: readonly Float64Array[]): Int32Array {
  const labels = new Int32Array(values[0].length);
  const best = values[0].slice();
  for (let label = 1; label < values.length; label++) {
    const window = values[label];
    for (let i = 0; i < best.length; i++) {
      if (window[i] <= best[i]) continue;
      best[i] = window[i];
      labels[i] = label;
    }
  }
  return labels;
}

/** How many of the windows are the largest somewhere. */
export function countUsed(values: readonly Float64Array[]): number {
  const isUsed = new Float64Array(values.length);
  const labels = strongestWindows(values);
  for (let i = 0; i < labels.length; i++) isUsed[labels[i]] = 1;
  return sum(isUsed);
}

/** The one window of a cluster that overlaps no other. */
export function wholeWindow(size: number): Windows {
  return { values: [new Float64Array(size).fill(1)], certainties: [1] };
}
