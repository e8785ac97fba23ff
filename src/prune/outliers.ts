import type { Block } from '../accept/types';
import type { Grouping } from '../math/groups';
import { gather, range, sumByGroup } from '../math/vectors';
import { strongestWindows } from '../minimize/windows';

/** The states of the clusters that count fewer than `minSize` items. */
export function smallClusters(blocks: readonly Block[], sizes: Float64Array, minSize: number) {
  const states: number[] = [];
  for (const block of blocks) {
    const labels = strongestWindows(block.values);
    const totals = sumByGroup(gather(sizes, block.states), labels, block.values.length);
    labels.forEach((label, k) => {
      if (totals[label] < minSize) states.push(block.states[k]);
    });
  }
  return states;
}

/** The states of the groups that count fewer than `minSize` items. */
export function smallGroups({ count, groupOf }: Grouping, sizes: Float64Array, minSize: number) {
  const totals = sumByGroup(sizes, groupOf, count);
  return range(sizes.length).filter((state) => totals[groupOf[state]] < minSize);
}
