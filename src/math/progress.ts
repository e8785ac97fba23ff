/** Rows of a sparse matrix between reports of progress: a few hundredths of a second's work. */
export const CHECKPOINT_ROWS = 8192;

/** A report for the part of a job that takes it from one fraction to another. */
export function partOf(report: (fraction: number) => void, from: number, to: number) {
  return (fraction: number): void => report(from + fraction * (to - from));
}
