/** What a comparison of some rows with the others finds in one column. */

/** A trait moves a share of the rows by at least this much. */
export const LEAST_SHIFT = 0.15;

export interface Finding {
  /** The few words that stand for it in a name, and the longer text for people. */
  label: string;
  text: string;
  /** How much larger a share of the rows it is true of, than of the others. */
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

/** What a text sets the rows against. The whole table is no contrast to rows that make up most of it. */
export function backdropOf(own: Float64Array, others: Float64Array, all: Float64Array) {
  return own.length > others.length
    ? { values: others, word: 'elsewhere' }
    : { values: all, word: 'overall' };
}
