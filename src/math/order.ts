/** Up to this many values are sorted more quickly by insertion. */
const FEW = 24;

/** Sorts by distribution, which takes linear time on values that are spread at all evenly. */
export class Sorter {
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  private readonly starts: Int32Array;

  constructor(capacity: number) {
    this.order = new Int32Array(capacity);
    this.spare = new Int32Array(capacity);
    this.starts = new Int32Array(capacity);
  }

  /**
   * The places of finite values, from the least value to the greatest. Equal values keep their
   * order. The next call overwrites the answer.
   */
  risingOrder(values: Float64Array): Int32Array {
    const { order } = this;
    for (let k = 0; k < values.length; k++) order[k] = k;
    this.distribute(values, 0, values.length);
    // Every value is now within a few places of its own.
    for (let k = 1; k < values.length; k++) {
      const place = order[k];
      const value = values[place];
      let to = k;
      for (; to > 0 && values[order[to - 1]] > value; to--) order[to] = order[to - 1];
      order[to] = place;
    }
    return order.subarray(0, values.length);
  }

  /** Deals a run of the order into one bucket for each value, all equally broad. Crowded ones are dealt again. */
  private distribute(values: Float64Array, start: number, end: number): void {
    const { order, spare, starts } = this;
    if (end - start <= FEW) return;
    let least = Infinity;
    let greatest = -Infinity;
    for (let k = start; k < end; k++) {
      spare[k] = order[k];
      const value = values[order[k]];
      if (value < least) least = value;
      if (value > greatest) greatest = value;
      starts[k] = 0;
    }
    const perUnit = (end - start - 1) / (greatest - least);
    if (!(perUnit > 0 && perUnit < Infinity)) return;

    // A counting sort: `starts` holds first each bucket's size, then its end, and at last its start.
    for (let k = start; k < end; k++) {
      const bucket = start + (((values[spare[k]] - least) * perUnit) | 0);
      starts[bucket]++;
    }
    for (let bucket = start, total = start; bucket < end; bucket++) {
      total += starts[bucket];
      starts[bucket] = total;
    }
    for (let k = end - 1; k >= start; k--) {
      const bucket = start + (((values[spare[k]] - least) * perUnit) | 0);
      const place = starts[bucket] - 1;
      starts[bucket] = place;
      order[place] = spare[k];
    }
    // A bucket's own pass overwrites the starts in its run, so the crowded ones are listed first.
    const crowded: number[][] = [];
    for (let bucket = end - 1, stop = end; bucket >= start; bucket--) {
      if (stop - starts[bucket] > FEW) crowded.push([starts[bucket], stop]);
      stop = starts[bucket];
    }
    for (const [from, to] of crowded) this.distribute(values, from, to);
  }
}
