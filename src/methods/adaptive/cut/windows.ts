/** The windows of a clustering, which are sums of the committors of its clusters or of finer ones. */
import { measuredBlock } from '../../../accept/blocks';
import type { Block } from '../../../accept/types';
import type { Grouping } from '../../../math/groups';
import { SLOTS, type Mixture } from '../committors';

/** One block for each group of `parents`, on the states where its window is not 0. */
export function windowsOf(
  { clusters, shares }: Mixture,
  { count, groupOf: parentOf }: Grouping,
  weights: Float64Array,
): Block[] {
  const starts = new Int32Array(count + 1);
  for (let first = 0; first < shares.length; first += SLOTS) {
    for (let q = first; q < first + SLOTS && shares[q] > 0; q++)
      starts[parentOf[clusters[q]] + 1]++;
  }
  for (let parent = 0; parent < count; parent++) starts[parent + 1] += starts[parent];

  const states = new Int32Array(starts[count]);
  const values = new Float64Array(starts[count]);
  const ends = starts.slice();
  for (let i = 0; i < weights.length; i++) {
    for (let q = i * SLOTS, last = q + SLOTS; q < last && shares[q] > 0; q++) {
      const parent = parentOf[clusters[q]];
      // Several of a state's clusters can have one parent. Their shares add up in one entry.
      const hasEntry = ends[parent] > starts[parent] && states[ends[parent] - 1] === i;
      if (!hasEntry) ends[parent]++;
      const entry = ends[parent] - 1;
      states[entry] = i;
      values[entry] = Math.min(1, values[entry] + shares[q]);
    }
  }
  return Array.from({ length: count }, (_, parent) => {
    const from = starts[parent];
    const to = ends[parent];
    return measuredBlock(states.subarray(from, to), [values.subarray(from, to)], weights);
  });
}
