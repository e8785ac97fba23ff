import { sumByGroup } from '../math/vectors';

/** How the clusters of a reference fare in another clustering of the same items. */
export interface Matching {
  /** The weight of each reference cluster. */
  sizes: Float64Array;
  /** Its largest Jaccard index with a cluster of the other: shared weight over joint weight. */
  similarities: Float64Array;
  /** The other cluster that stands for it, or −1. None stands for two. */
  partners: Int32Array;
}

/** Labels from 0 to `clusterCount` − 1, with −1 for an outlier. */
interface Labelling {
  clusterCount: number;
  labels: Int32Array;
}

/** Pairs the clusters off, the most similar first. */
export function matchClusters(
  reference: Labelling,
  other: Labelling,
  weights: Float64Array,
): Matching {
  const sizes = sumByGroup(weights, reference.labels, reference.clusterCount);
  const otherSizes = sumByGroup(weights, other.labels, other.clusterCount);
  const pairs = sharedWeights(reference, other, weights).map(({ cluster, partner, weight }) => {
    const jaccard = weight / (sizes[cluster] + (otherSizes[partner] - weight));
    return { cluster, partner, jaccard };
  });
  pairs.sort((a, b) => b.jaccard - a.jaccard);

  const similarities = new Float64Array(reference.clusterCount);
  const partners = new Int32Array(reference.clusterCount).fill(-1);
  const taken = new Set<number>();
  for (const { cluster, partner, jaccard } of pairs) {
    similarities[cluster] = Math.max(similarities[cluster], jaccard);
    if (partners[cluster] >= 0 || taken.has(partner)) continue;
    partners[cluster] = partner;
    taken.add(partner);
  }
  return { sizes, similarities, partners };
}

/** Each pair of clusters that have items in common, with the weight of those items. */
function sharedWeights(reference: Labelling, other: Labelling, weights: Float64Array) {
  const shared = new Map<number, number>();
  weights.forEach((weight, i) => {
    if (reference.labels[i] < 0 || other.labels[i] < 0) return;
    const cell = reference.labels[i] * other.clusterCount + other.labels[i];
    shared.set(cell, (shared.get(cell) ?? 0) + weight);
  });
  return Array.from(shared, ([cell, weight]) => ({
    cluster: Math.floor(cell / other.clusterCount),
    partner: cell % other.clusterCount,
    weight,
  }));
}
