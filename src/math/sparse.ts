import type { Grouping } from './groups';
import { invert, range } from './vectors';

/**
 * A symmetric matrix in compressed rows, with both triangles and no diagonal. Row i fills places
 * `rowStart[i]` up to `rowStart[i + 1]`, in no particular order.
 */
export interface SparseMatrix {
  size: number;
  rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

/** Rows between reports of progress: a few hundredths of a second's work. */
export const CHECKPOINT_ROWS = 8192;
const CHECKPOINT_PAIRS = 32 * CHECKPOINT_ROWS;

/** Receives each pair once. */
export type PairVisitor = (i: number, j: number, value: number) => void;

/** Builds a matrix from pairs that come once each. `forEach` is called twice: to count, to fill. */
export function fromPairs(size: number, forEach: (visit: PairVisitor) => void): SparseMatrix {
  const rowStart = new Int32Array(size + 1);
  forEach((i, j) => {
    rowStart[i + 1]++;
    rowStart[j + 1]++;
  });
  for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];
  const columns = new Int32Array(rowStart[size]);
  const values = new Float64Array(rowStart[size]);
  const next = rowStart.slice();
  forEach((i, j, value) => {
    columns[next[i]] = j;
    values[next[i]] = value;
    next[i]++;
    columns[next[j]] = i;
    values[next[j]] = value;
    next[j]++;
  });
  return { size, rowStart, columns, values };
}

/** Visits each stored pair once, with i < j. */
export function forEachPair(matrix: SparseMatrix, visit: PairVisitor): void {
  const { size, rowStart, columns, values } = matrix;
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (i < columns[p]) visit(i, columns[p], values[p]);
    }
  }
}

/** Folds the entries that share a place into one, reusing the matrix's arrays. */
export function foldRepeats(
  { size, rowStart, columns, values }: SparseMatrix,
  fold: (a: number, b: number) => number,
): SparseMatrix {
  const placeOf = new Int32Array(size).fill(-1);
  let length = 0;
  for (let i = 0, p = 0; i < size; i++) {
    rowStart[i] = length;
    for (; p < rowStart[i + 1]; p++) {
      const j = columns[p];
      if (placeOf[j] >= rowStart[i]) {
        values[placeOf[j]] = fold(values[placeOf[j]], values[p]);
      } else {
        columns[length] = j;
        values[length] = values[p];
        placeOf[j] = length;
        length++;
      }
    }
  }
  rowStart[size] = length;
  return {
    size,
    rowStart,
    columns: columns.subarray(0, length),
    values: values.subarray(0, length),
  };
}

/** The rows and columns `kept`. `placeOf` is the inverse of `kept`, at least on their neighbours. */
export function submatrix(
  matrix: SparseMatrix,
  kept: Int32Array,
  placeOf = invert(kept, matrix.size),
): SparseMatrix {
  let capacity = 0;
  for (const i of kept) capacity += matrix.rowStart[i + 1] - matrix.rowStart[i];
  const rowStart = new Int32Array(kept.length + 1);
  const columns = new Int32Array(capacity);
  const values = new Float64Array(capacity);
  let length = 0;
  for (let k = 0; k < kept.length; k++) {
    for (let p = matrix.rowStart[kept[k]], end = matrix.rowStart[kept[k] + 1]; p < end; p++) {
      const j = placeOf[matrix.columns[p]];
      if (j < 0) continue;
      columns[length] = j;
      values[length++] = matrix.values[p];
    }
    rowStart[k + 1] = length;
  }
  return { size: kept.length, rowStart, columns, values };
}

/** The matrix without its entries between groups. */
export function withinGroups(matrix: SparseMatrix, groupOf: Int32Array): SparseMatrix {
  const { size } = matrix;
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(matrix.rowStart[size]);
  const values = new Float64Array(columns.length);
  let length = 0;
  for (let i = 0; i < size; i++) {
    for (let p = matrix.rowStart[i]; p < matrix.rowStart[i + 1]; p++) {
      if (groupOf[matrix.columns[p]] !== groupOf[i]) continue;
      columns[length] = matrix.columns[p];
      values[length++] = matrix.values[p];
    }
    rowStart[i + 1] = length;
  }
  return { size, rowStart, columns, values };
}

export function rowSums({ size, rowStart, values }: SparseMatrix): Float64Array {
  const sums = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let total = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) total += values[p];
    sums[i] = total;
  }
  return sums;
}

/** The connected pieces of the groups of rows that share a label, numbered by their lowest rows. */
export function connectedPieces(
  { size, rowStart, columns }: SparseMatrix,
  labels: Int32Array,
): Grouping {
  const groupOf = new Int32Array(size);
  // Each row's label, or −1 once the row has been reached.
  const waiting = labels.slice();
  const queue = new Int32Array(size + 1);
  let count = 0;
  for (let first = 0; first < size; first++) {
    const label = waiting[first];
    if (label < 0) continue;
    queue[0] = first;
    waiting[first] = -1;
    for (let k = 0, length = 1; k < length; k++) {
      groupOf[queue[k]] = count;
      for (let p = rowStart[queue[k]], end = rowStart[queue[k] + 1]; p < end; p++) {
        const j = columns[p];
        if (waiting[j] !== label) continue;
        queue[length++] = j;
        waiting[j] = -1;
      }
    }
    count++;
  }
  return { count, groupOf };
}

/** Pairs collected once, for a source that is too slow to be asked twice. */
export class PairList {
  length = 0;
  private ends = new Int32Array(2048);
  private values = new Float64Array(1024);

  push(i: number, j: number, value: number): void {
    if (this.length === this.values.length) {
      const { ends, values } = this;
      this.ends = new Int32Array(2 * ends.length);
      this.ends.set(ends);
      this.values = new Float64Array(2 * values.length);
      this.values.set(values);
    }
    this.ends[2 * this.length] = i;
    this.ends[2 * this.length + 1] = j;
    this.values[this.length++] = value;
  }

  toMatrix(size: number): SparseMatrix {
    return this.matrixOf(size, range(size), this.values);
  }

  /**
   * The matrix with its rows renumbered by `placeOf`, and a new value for each pair. A pair is left out
   * where either of its places is −1, or where the new value is NaN.
   */
  toMappedMatrix(
    size: number,
    placeOf: Int32Array,
    valueOf: (i: number, j: number, value: number) => number,
    checkpoint?: (fraction: number) => void,
  ): SparseMatrix {
    const { length, ends } = this;
    const mapped = new Float64Array(length);
    for (let k = 0; k < length; k++) {
      if (k % CHECKPOINT_PAIRS === 0) checkpoint?.(k / length);
      const i = placeOf[ends[2 * k]];
      const j = placeOf[ends[2 * k + 1]];
      mapped[k] = i < 0 || j < 0 ? NaN : valueOf(i, j, this.values[k]);
    }
    return this.matrixOf(size, placeOf, mapped);
  }

  /** The matrix in which pair k has the value `ofPairs[k]`, or is left out if that is NaN. */
  private matrixOf(size: number, placeOf: Int32Array, ofPairs: Float64Array): SparseMatrix {
    const { length, ends } = this;
    const rowStart = new Int32Array(size + 1);
    for (let k = 0; k < length; k++) {
      if (Number.isNaN(ofPairs[k])) continue;
      rowStart[placeOf[ends[2 * k]]]++;
      rowStart[placeOf[ends[2 * k + 1]]]++;
    }
    for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];

    // Each row is filled from its end, which leaves `rowStart` at its start.
    const columns = new Int32Array(rowStart[size]);
    const values = new Float64Array(rowStart[size]);
    const put = (row: number, column: number, value: number) => {
      rowStart[row]--;
      columns[rowStart[row]] = column;
      values[rowStart[row]] = value;
    };
    for (let k = length - 1; k >= 0; k--) {
      if (Number.isNaN(ofPairs[k])) continue;
      const i = placeOf[ends[2 * k]];
      const j = placeOf[ends[2 * k + 1]];
      put(j, i, ofPairs[k]);
      put(i, j, ofPairs[k]);
    }
    return { size, rowStart, columns, values };
  }
}
