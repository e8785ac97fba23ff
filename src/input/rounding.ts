import type { NeighborKind } from '../api/types';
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

/** Twice the error of 1 − cos in single precision, which does not shrink with the distances. */
const COSINE_ROUNDING = 4e-6;

/** The least step of a single-precision cosine below 1. */
const COSINE_STEP = 2 ** -24;

/** Checks dissimilarities one by one. Whether a negative one is rounding is decided at the end. */
export class DissimilarityCheck {
  private largest = 0;
  private lowest = 0;
  private lowestCell: [value: unknown, i: number, j: number] = [0, 0, 0];

  /** `kind` is given for the values of a vector index. */
  constructor(
    private readonly nameOf: (i: number, j: number) => string,
    private readonly kind?: NeighborKind,
  ) {}

  /** The value, or 1 − s for a similarity s, raised to zero where it is negative. */
  read(cell: unknown, i: number, j: number): number {
    if (typeof cell !== 'number') throw this.fault(cell, i, j);
    const value = this.kind === 'similarity' ? 1 - cell : cell;
    if (value >= 0) {
      if (value > this.largest && value < Infinity) this.largest = value;
      return value;
    }
    if (!Number.isFinite(value)) throw this.fault(cell, i, j);
    if (value < this.lowest) {
      this.lowest = value;
      this.lowestCell = [cell, i, j];
    }
    return 0;
  }

  /** Whether this could be the rounding error of 1 − cos. Values that are all below a cosine's least step rule that out. */
  isCosineRounding(error: number): boolean {
    const { largest } = this;
    return Math.abs(error) <= COSINE_ROUNDING && (largest === 0 || largest >= COSINE_STEP / 2);
  }

  /** `level` is how far below zero rounding can take a value. */
  finish(level = () => SINGLE_ROUNDING * this.largest): void {
    if (this.isCosineRounding(this.lowest) || this.lowest === 0 || -this.lowest <= level()) return;
    throw this.fault(...this.lowestCell);
  }

  private fault(cell: unknown, i: number, j: number) {
    const hint =
      this.kind && Number(cell) < 0
        ? ". Normalise the vectors of an inner-product index, and for scores set kind: 'similarity'"
        : '';
    const expected =
      this.kind === 'similarity'
        ? 'a similarity must be a number of at most 1. Normalise the vectors, or divide by the largest score'
        : `a dissimilarity must be a number of at least 0, or Infinity for no link${hint}`;
    return invalidValue(this.nameOf(i, j), cell, expected);
  }
}
