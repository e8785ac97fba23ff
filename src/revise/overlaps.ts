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

/**
 * Every overlap, the largest first. Its cluster is −1 for items that are now outliers.
 *
 * @param previous The id of each item, or −1.
 */
export function overlapsOf(labels: Int32Array, previous: Float64Array): Overlap[] {
  const [sizes, identified, present] = [0, 0, 0].map(() => new Map<number, number>());
  const clustersOf = new Map<number, Map<number, number>>();
  const count = (counts: Map<number, number>, key: number) =>
    counts.set(key, (counts.get(key) ?? 0) + 1);
  labels.forEach((cluster, i) => {
    const id = previous[i];
    count(sizes, cluster);
    if (id < 0) return;
    count(identified, cluster);
    count(present, id);
    clustersOf.set(id, count(clustersOf.get(id) ?? new Map(), cluster));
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
  // No tie is left to the order of the items.
  return overlaps.sort(
    (a, b) =>
      b.shared - a.shared ||
      b.ofId * b.ofCluster - a.ofId * a.ofCluster ||
      a.id - b.id ||
      b.ofAll - a.ofAll ||
      a.cluster - b.cluster,
  );
}
