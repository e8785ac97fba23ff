import { outliersAndMembers } from '../inspect/assignment';
import type { Dissimilarities } from '../dissimilarity/types';
import { compose } from '../math/groups';
import { createRandom } from '../math/random';
import { gather, median } from '../math/vectors';
import type { NeighborTable } from '../neighbors/types';
import { VOTERS } from './vote';

/** The least margin. In many dimensions distances are all but equal, so half as much again is far. */
const LEAST_MARGIN = 1.5;

/** The greatest margin, which in one or two dimensions covers the tail of a Gaussian. */
const GREATEST_MARGIN = 3;

/** A lone outlier reaches this share of the way to its neighbour, so it claims near copies only. */
const LONE_SHARE = 0.1;

/**
 * How far each anchor's vote reaches: a margin times its spacing. No spacing counts as less than
 * the median of its cluster, so that a clump of near copies leaves no hole. An outlier among
 * other outliers marks a region that no cluster holds, so it reaches as far as a member would. A lone
 * one, in a cluster's tail, has a short reach.
 */
export function reachesOf(
  source: Dissimilarities,
  anchors: Int32Array,
  itemLabels: Int32Array,
  clusterCount: number,
): Float64Array {
  const labels = compose(anchors, itemLabels);
  const table = source.select(anchors).nearest(VOTERS, createRandom(0), () => {});
  const { spacings, fellows } = spacingsOf(table, labels);
  const nearest = spacings.map((_, anchor) => table.distances[anchor * table.width]);
  const margin = marginOf(spacings.map((spacing, anchor) => spacing / nearest[anchor]));

  // A cluster that is one item and its copies has no spacing, and borrows that of the others.
  const overall = positiveMedian(spacings.filter((_, anchor) => labels[anchor] >= 0));
  const [, ...clusters] = outliersAndMembers({ labels, clusterCount });
  const floors = clusters.map((members) => positiveMedian(gather(spacings, members)) || overall);

  return spacings.map((spacing, anchor) => {
    const isLone = labels[anchor] < 0 && 2 * fellows[anchor] <= table.width;
    const floor = labels[anchor] < 0 ? 0 : floors[labels[anchor]];
    const reach = isLone
      ? LONE_SHARE * Math.min(nearest[anchor], overall)
      : margin * Math.max(spacing, floor);
    return Math.min(reach, Number.MAX_VALUE);
  });
}

/** How many of an anchor's neighbours share its label, and its spacing: the farthest of those. */
function spacingsOf({ width, indices, distances }: NeighborTable, labels: Int32Array) {
  const spacings = new Float64Array(labels.length);
  const fellows = new Int32Array(labels.length);
  for (let p = 0; p < indices.length; p++) {
    const anchor = Math.floor(p / width);
    if (distances[p] === Infinity || labels[indices[p]] !== labels[anchor]) continue;
    spacings[anchor] = distances[p];
    fellows[anchor]++;
  }
  return { spacings, fellows };
}

/**
 * The more a spacing exceeds the distance to the nearest anchor, the fewer dimensions the data
 * has, and the more widely new items scatter about their neighbours.
 */
function marginOf(spacingOverNearest: Float64Array): number {
  return Math.min(GREATEST_MARGIN, Math.max(LEAST_MARGIN, positiveMedian(spacingOverNearest) ** 2));
}

function positiveMedian(values: Float64Array): number {
  const positive = values.filter((value) => value > 0);
  return positive.length > 0 ? median(positive) : 0;
}
