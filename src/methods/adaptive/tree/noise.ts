/** How sparse each item's surroundings are, beside those that are usual in its own cluster. */
import { membersOf } from '../../../math/groups';
import { argMax, gather, median } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import { dimensionsOf } from '../dimension';
import { farRatio, PARAMETERS } from '../parameters';

export interface Sparsity {
  /** log(the item's spacing / its cluster's usual one). A background is compared with the clusters in it. */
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

  const { noiseFence, cornerSparsity, touchReach, backgroundShare, enclosingShare } = PARAMETERS;
  const dimensions = dimensionsOf(table);
  const far = Math.log(farRatio(dimensions));
  const sparsest = argMax(quartiles.map(({ middle }) => middle));
  /** The usual spacing of the nearest far denser cluster that item i touches, or `null` for none. */
  const denserBeside = (i: number, middle: number) => {
    for (let p = i * width; p < (i + 1) * width; p++) {
      const touches = Math.log(distances[p] / touchReach) <= logs[i];
      if (!touches) break;
      const usual = quartiles[labels[indices[p]]]?.middle;
      if (usual < middle - far) return usual;
    }
    return null;
  };
  // For a background, the usual spacing of the far denser clusters that lie in it. For others, `null`.
  const hosts = clusters.map((items, label) => {
    const { middle } = quartiles[label];
    const touched: number[] = [];
    for (const i of items) {
      // Strays that happen to be in a cluster do not speak for it.
      if (logs[i] > middle + far) continue;
      const usual = denserBeside(i, middle);
      if (usual !== null) touched.push(usual);
    }
    // A compact cluster touches a denser one with one side at most. What lies inside a wide background
    // is touched by a whole neighbourhood of it, and what lies at its edge by half of one.
    const encloses = label === sparsest && touched.length > enclosingShare * width;
    return encloses || touched.length > backgroundShare * items.length ? median(touched) : null;
  });

  // An even cluster has almost no spread, but at its corner the density is still lower.
  const leastFence = Math.log(cornerSparsity) / dimensions;
  // A cluster that is one state with no link has no spacing, and is typical of itself.
  const over = (item: number, usual: number) => logs[item] - usual || 0;
  return {
    excess: (item) => over(item, hosts[labels[item]] ?? quartiles[labels[item]].middle),
    isSparse(item) {
      const { lower, middle } = quartiles[labels[item]];
      return over(item, middle) > Math.max(leastFence, noiseFence * (middle - lower));
    },
    isBackground: (item) => hosts[labels[item]] !== null,
  };
}

/** The mean dissimilarity of the neighbours in an item's own cluster, or with none, that of its last neighbour. */
function spacingOf(
  { width, indices, distances }: NeighborTable,
  labels: Int32Array,
  i: number,
): number {
  let total = 0;
  let count = 0;
  let last = Infinity;
  for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
    last = distances[p];
    if (labels[indices[p]] !== labels[i]) continue;
    total += last;
    count++;
  }
  return count > 0 ? total / count : last;
}
