/** Sparse matrices of any shape. */
import { IntegerList } from './list';
import type { Tally } from './tally';

/** Row i fills the places from `rowStart[i]` up to `rowStart[i + 1]`, in no particular order. */
export interface SparseRows {
  rowCount: number;
  columnCount: number;
  rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

/** Builds a matrix of counts, row by row. */
export class RowList {
  private readonly ends = new IntegerList();
  private readonly columns = new IntegerList();
  private readonly counts = new IntegerList();

  constructor(private readonly columnCount: number) {
    this.ends.push(0);
  }

  /** Appends the counts of a tally as a row, and clears it. */
  takeRow(tally: Tally): void {
    for (let k = 0; k < tally.length; k++) {
      this.columns.push(tally.keys[k]);
      this.counts.push(tally.sums[tally.keys[k]]);
    }
    this.ends.push(this.columns.length);
    tally.clear();
  }

  toMatrix(): SparseRows {
    return {
      rowCount: this.ends.length - 1,
      columnCount: this.columnCount,
      rowStart: this.ends.toArray(),
      columns: this.columns.toArray(),
      values: new Float64Array(this.counts.toArray()),
    };
  }
}

/** A·x */
export function times(matrix: SparseRows, x: Float64Array): Float64Array {
  const { rowCount, rowStart, columns, values } = matrix;
  const product = new Float64Array(rowCount);
  for (let i = 0, p = 0; i < rowCount; i++) {
    let total = 0;
    for (const end = rowStart[i + 1]; p < end; p++) total += values[p] * x[columns[p]];
    product[i] = total;
  }
  return product;
}

/** Aᵀ·x */
export function transposeTimes(matrix: SparseRows, x: Float64Array): Float64Array {
  const { rowCount, columnCount, rowStart, columns, values } = matrix;
  const product = new Float64Array(columnCount);
  for (let i = 0, p = 0; i < rowCount; i++) {
    const factor = x[i];
    for (const end = rowStart[i + 1]; p < end; p++) product[columns[p]] += values[p] * factor;
  }
  return product;
}
