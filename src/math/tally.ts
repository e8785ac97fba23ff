/** Sums of positive values under a few of many keys. Clearing costs only as much as was added. */
export class Tally {
  /** The keys in use fill the first `length` places. */
  readonly keys: Int32Array;
  readonly sums: Float64Array;
  length = 0;

  constructor(keyCount: number) {
    this.keys = new Int32Array(keyCount);
    this.sums = new Float64Array(keyCount);
  }

  add(key: number, value: number): void {
    if (this.sums[key] === 0 && value > 0) this.keys[this.length++] = key;
    this.sums[key] += value;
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
    while (this.length > 0) this.sums[this.keys[--this.length]] = 0;
  }
}
