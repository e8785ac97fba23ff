import type { SparseMatrix } from './sparse';

/** Sums of positive values under a few of many keys. Clearing costs only as much as was added. */
export class Tally {
  /** The keys in use fill the first `length` places. */
  readonly keys: Int32Array;
  readonly sums: Float64Array;
  length = 0;

  constructor(keyCount: number) {
    this.keys = new Int32Array(keyCount + 1);
    this.sums = new Float64Array(keyCount);
  }

  add(key: number, value: number): void {
    const before = this.sums[key];
    // Every key is written, but the length grows only for a new one. Adding the tests as 0 or 1
    // avoids a branch that the processor could not predict.
    this.keys[this.length] = key;
    this.length += +(before === 0) & +(value > 0);
    this.sums[key] = before + value;
  }

  /** Adds a row of a matrix, each entry under the group of its column. */
  addRow({ rowStart, columns, values }: SparseMatrix, row: number, groupOf: Int32Array): void {
    const { keys, sums } = this;
    let { length } = this;
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const key = groupOf[columns[p]];
      const before = sums[key];
      // No branch here either, as in `add`.
      keys[length] = key;
      length += +(before === 0) & +(values[p] > 0);
      sums[key] = before + values[p];
    }
    this.length = length;
  }

  /** The key with the largest sum, or `fallback` where none has more than it. */
  largest(fallback: number): number {
    const { keys, sums } = this;
    let best = fallback;
    for (let k = 0; k < this.length; k++)
      if (best < 0 || sums[keys[k]] > sums[best]) best = keys[k];
    return best;
  }

  clear(): void {
    const { keys, sums, length } = this;
    for (let k = 0; k < length; k++) sums[keys[k]] = 0;
    this.length = 0;
  }
}
