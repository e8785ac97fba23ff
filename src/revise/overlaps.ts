/** How last time's clusters, known by their ids, share items with this time's. */

/** The items that an old id and a new cluster have in common. */
export interface Overlap {
  id: number;
  cluster: number;
  shared: number;
  /** Their share of the id's items that are still present, outliers included. */
  ofId: number;
  /** Their share of the cluster's items that had an id. */
  ofCluster: number;
  /** Their share of all the cluster's items. */
  ofAll: number;
}

type Counts = Map<number, number>;

/**
 * Every overlap, the largest first. Its cluster is −1 for items that are now outliers.
 *
 * @param previous The id of each item, or −1.
 */
export function overlapsOf(labels: Int32Array, previous: Float64Array): Overlap[] {
  const sizes: Counts = new Map();
  // Of each cluster, the items that had an id. Of each id, the items that are still present.
  const identified: Counts = new Map();
  const present: Counts = new Map();
  const clustersOf = new Map<number, Counts>();
  labels.forEach((cluster, i) => {
    const id = previous[i];
    addOne(sizes, cluster);
    if (id < 0) return;
    addOne(identified, cluster);
    addOne(present, id);
    const clusters = clustersOf.get(id) ?? new Map();
    addOne(clusters, cluster);
    clustersOf.set(id, clusters);
  });
  const overlaps = [...clustersOf].flatMap(([id, clusters]) =>
    Array.from(clusters, ([cluster, shared]) => ({
      id,
      cluster,
      shared,
      ofId: shared / (present.get(id) ?? shared),
      ofCluster: shared / (identified.get(cluster) ?? shared),
      ofAll: shared / (sizes.get(cluster) ?? shared),
    })),
  );
  // Every tie is broken, so that the order of the items has no effect.
  return overlaps.sort(
    (a, b) =>
      b.shared - a.shared ||
      b.ofId * b.ofCluster - a.ofId * a.ofCluster ||
      a.id - b.id ||
      b.ofAll - a.ofAll ||
      a.cluster - b.cluster,
  );
}

function addOne(counts: Counts, key: number): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
