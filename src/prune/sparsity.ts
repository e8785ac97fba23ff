/** How sparse each item's surroundings are, beside those that are usual in its own cluster. */
import { membersOf } from '../math/groups';
import { argMax, gather, median } from '../math/vectors';
import { inverseDimension } from '../neighbors/dimension';
import type { NeighborTable } from '../neighbors/types';

/** A cluster is far denser than another where its items are this many times closer together. */
const FAR_DENSER = 3;

/** An item touches a cluster that is within this many times its spacing from its own. */
const TOUCH = 2;

/** A compact cluster touches a denser one with one side at most. The background touches it all round. */
const BACKGROUND_SHARE = 1 / 3;

/** A cluster is touched by a neighbourhood of items where it lies among them, and by half at their edge. */
const ENCLOSING_SHARE = 2 / 3;

/** Noise lies this many quartile ranges above the median: 3.4 deviations of a normal distribution. */
const FENCE = 5;

/** An even cluster has almost no spread, but at its rim or corner the density is still a quarter. */
const LEAST_FENCE = Math.log(4);

export interface Sparsity {
  /** The logarithm of an item's spacing over the usual one. In the background, over that of the clusters in it. */
  excess(item: number): number;
  /** Whether the item is too sparse to be in the tail of its own cluster. */
  isSparse(item: number): boolean;
  /** Whether the item's cluster is only what lies around denser ones. */
  isBackground(item: number): boolean;
}

/** Items labelled −1 are in no cluster, and may not be asked about. */
export function sparsityOf(table: NeighborTable, labels: Int32Array): Sparsity {
  const { width, indices, distances } = table;
  const logs = Float64Array.from(labels, (_, i) => Math.log(spacingOf(table, labels, i)));
  const groupOf = labels.map((label) => label + 1);
  const clusters = membersOf({ count: groupOf[argMax(groupOf)] + 1, groupOf }).slice(1);
  // The lower half sets the spread, since the upper half may be full of noise.
  const quartiles = clusters.map((items) => {
    const sorted = gather(logs, items).sort();
    return { lower: sorted[(sorted.length - 1) >> 2], middle: sorted[(sorted.length - 1) >> 1] };
  });

  const sparsest = argMax(quartiles.map(({ middle }) => middle));
  const hosts = clusters.map((items, label) => {
    const bound = quartiles[label].middle - Math.log(FAR_DENSER);
    const touched = Array.from(items).flatMap((i) => {
      // Strays that happen to be in a cluster do not speak for it.
      if (logs[i] > quartiles[label].middle + Math.log(FAR_DENSER)) return [];
      for (
        let p = i * width;
        p < (i + 1) * width && Math.log(distances[p] / TOUCH) <= logs[i];
        p++
      ) {
        const usual = quartiles[labels[indices[p]]]?.middle;
        if (usual < bound) return usual;
      }
      return [];
    });
    const encloses = label === sparsest && touched.length > ENCLOSING_SHARE * width;
    return encloses || touched.length > BACKGROUND_SHARE * items.length ? median(touched) : null;
  });

  const leastFence = LEAST_FENCE * inverseDimension(table);
  // A cluster that is one state with no link has no spacing, and is typical of itself.
  const over = (item: number, usual: number) => logs[item] - usual || 0;
  return {
    excess: (item) => over(item, hosts[labels[item]] ?? quartiles[labels[item]].middle),
    isSparse(item) {
      const { lower, middle } = quartiles[labels[item]];
      return over(item, middle) > Math.max(leastFence, FENCE * (middle - lower));
    },
    isBackground: (item) => labels[item] >= 0 && hosts[labels[item]] !== null,
  };
}

/** The mean dissimilarity of the neighbours in an item's own cluster, or else that of its last. */
function spacingOf(
  { width, indices, distances }: NeighborTable,
  labels: Int32Array,
  i: number,
): number {
  let [total, count, last] = [0, 0, Infinity];
  for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
    last = distances[p];
    if (labels[indices[p]] !== labels[i]) continue;
    total += last;
    count++;
  }
  return count > 0 ? total / count : last;
}
