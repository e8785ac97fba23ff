/** What a comparison of some rows with the others finds in one column. */

/** A trait must be true of a larger share of the rows than of the others, by at least this much. */
export const LEAST_SHIFT = 0.15;

/** A label omits its percentage only above this share, so that no name passes off a minority as the whole. */
export const MAJORITY = 1 / 2;

export interface Finding {
  /** The few words that stand for it in a name. */
  label: string;
  /** The full statement, with the figures. */
  text: string;
  /** The share of the rows that it is true of, minus that share of the others. */
  shift: number;
  /** For a measurement, the share of the whole column that is below the rows' median. */
  rank?: number;
  /** Whether it is true of a value of the column. */
  holds(value: number): boolean;
}

/** Compares the values of some rows with those of the others. Neither list has gaps, and both are sorted. */
export type Comparer = (own: Float64Array, others: Float64Array) => Finding | undefined;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function shareWhere(values: Float64Array, holds: (value: number) => boolean): number {
  let count = 0;
  for (const value of values) if (holds(value)) count++;
  return count / values.length;
}

/**
 * The values that a text compares the rows with. That is the whole table, unless the rows make up
 * most of it and would be compared largely with themselves.
 */
export function backdropOf(own: Float64Array, others: Float64Array, all: Float64Array) {
  return own.length > others.length
    ? { values: others, word: 'elsewhere' }
    : { values: all, word: 'overall' };
}
