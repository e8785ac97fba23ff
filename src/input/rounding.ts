import type { PairVisitor } from '../math/sparse';
import { median } from '../math/vectors';
import { invalidValue } from './rows';

/** A few units in the last place of a single-precision number. */
export const SINGLE_ROUNDING = 1e-6;

/**
 * How far from zero a dissimilarity may be by rounding alone. That is single-precision rounding of
 * the largest entry, unless this would hide real differences between near items.
 */
export function roundingLevel(size: number, forEach: (visit: PairVisitor) => void): number {
  const nearest = new Float64Array(size).fill(Infinity);
  let largest = 0;
  forEach((i, j, value) => {
    if (!(value > 0 && value < Infinity)) return;
    largest = Math.max(largest, value);
    nearest[i] = Math.min(nearest[i], value);
    nearest[j] = Math.min(nearest[j], value);
  });
  if (largest === 0) return SINGLE_ROUNDING ** 2;
  const harmless = Math.max(1e-3 * median(nearest), 64 * Number.EPSILON * largest);
  return Math.min(SINGLE_ROUNDING * largest, harmless);
}

/** Checks dissimilarities one by one. Whether a negative one is rounding is decided at the end. */
export class DissimilarityCheck {
  private lowest = 0;
  private lowestAt: [number, number] = [0, 0];

  constructor(private readonly nameOf: (i: number, j: number) => string) {}

  /** The value, raised to zero where it is negative. */
  read(value: unknown, i: number, j: number): number {
    if (typeof value === 'number' && value >= 0) return value;
    if (!Number.isFinite(value)) throw this.fault(value, i, j);
    if ((value as number) < this.lowest) [this.lowest, this.lowestAt] = [value as number, [i, j]];
    return 0;
  }

  finish(level: () => number): void {
    if (this.lowest < 0 && -this.lowest > level()) throw this.fault(this.lowest, ...this.lowestAt);
  }

  private fault(value: unknown, i: number, j: number) {
    const expected = 'a dissimilarity must be a number of at least 0, or Infinity for no link';
    return invalidValue(this.nameOf(i, j), value, expected);
  }
}
