/**
 * The hot loops over the columns of a factor. Most of its entries lie in runs of columns that share
 * their rows (supernodes). Taking four of those at once, as a panel, about halves the time.
 */

export const PANEL = 4;

/** A strictly lower triangle, by columns with rising rows. */
export interface Columns {
  columnStart: Int32Array;
  rows: Int32Array;
  chances: Float64Array;
}

/**
 * The first column of each column's panel, or −1. In a panel, a column's rows are the next column
 * and that one's rows, so all four end in the same rows.
 */
export function findPanels({ columnStart, rows }: Columns): Int32Array {
  const panelOf = new Int32Array(columnStart.length - 1).fill(-1);
  const lengthOf = (j: number) => columnStart[j + 1] - columnStart[j];
  for (let j = 1, first = 0; j < panelOf.length; j++) {
    if (lengthOf(j - 1) !== lengthOf(j) + 1 || rows[columnStart[j - 1]] !== j) first = j;
    if (j - first === PANEL - 1) {
      panelOf.fill(first, first, j + 1);
      first = j + 1;
    }
  }
  return panelOf;
}

/** target[rows[p]] += factor·chances[p], for p from `start` up to `end`. */
export function scatter(
  target: Float64Array,
  factor: number,
  { rows, chances }: Columns,
  start: number,
  end: number,
): void {
  let p = start;
  for (; p + 4 <= end; p += 4) {
    target[rows[p]] += factor * chances[p];
    target[rows[p + 1]] += factor * chances[p + 1];
    target[rows[p + 2]] += factor * chances[p + 2];
    target[rows[p + 3]] += factor * chances[p + 3];
  }
  for (; p < end; p++) target[rows[p]] += factor * chances[p];
}

/** `scatter` for the panel that starts at column j, over its last `count` rows. */
export function scatterPanel(
  target: Float64Array,
  factors: Float64Array,
  { columnStart, rows, chances }: Columns,
  j: number,
  count: number,
): void {
  const end = columnStart[j + 1];
  const second = columnStart[j + 2] - end;
  const third = columnStart[j + 3] - end;
  const fourth = columnStart[j + 4] - end;
  const a = factors[0];
  const b = factors[1];
  const c = factors[2];
  const d = factors[3];
  for (let p = end - count; p < end; p++) {
    target[rows[p]] +=
      a * chances[p] + b * chances[p + second] + (c * chances[p + third] + d * chances[p + fourth]);
  }
}

/** Σ chances[p]·x[rows[p]], for p from `start` up to `end`. */
export function collect(x: Float64Array, { rows, chances }: Columns, start: number, end: number) {
  let even = 0;
  let odd = 0;
  let p = start;
  for (; p + 2 <= end; p += 2) {
    even += chances[p] * x[rows[p]];
    odd += chances[p + 1] * x[rows[p + 1]];
  }
  return even + (p < end ? odd + chances[p] * x[rows[p]] : odd);
}

/** Adds `collect` to x at each column of the panel that starts at j, over the rows below it. */
export function collectPanel(x: Float64Array, { columnStart, rows, chances }: Columns, j: number) {
  const end = columnStart[j + 1];
  const second = columnStart[j + 2] - end;
  const third = columnStart[j + 3] - end;
  const fourth = columnStart[j + 4] - end;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let p = columnStart[j] + PANEL - 1; p < end; p++) {
    const value = x[rows[p]];
    a += chances[p] * value;
    b += chances[p + second] * value;
    c += chances[p + third] * value;
    d += chances[p + fourth] * value;
  }
  x[j] += a;
  x[j + 1] += b;
  x[j + 2] += c;
  x[j + 3] += d;
}
