import { describe, MacrostateError } from '../api/errors';
import { LIMITS } from '../api/limits';
import { checkOptions, invalidOption } from '../api/options';
import { invalidValue, isList } from '../input/rows';
import { readLabels } from '../inspect/assignment';
import { overlapsOf, type Overlap } from './overlaps';

/** Settings of `trackClusters`. */
export interface TrackingOptions {
  /**
   * The `nextId` of the last call. Without it, new ids start above the largest in `previousIds`,
   * and so may repeat one that ended earlier, or whose items have all been removed.
   */
  nextId?: number;
}

/** What became of the clusters, by id. Every list is in rising order. */
export interface ClusterChanges {
  /** The ids that go on. */
  kept: number[];
  /** The new ids, those of the parts of a split among them. */
  born: number[];
  /** Each old id whose items now make up several clusters. */
  split: { from: number; into: number[] }[];
  /** Each cluster that holds most of several old ones. */
  merged: { from: number[]; into: number }[];
  /** The ids in `previousIds` that do not go on, those lost in a merge among them. */
  ended: number[];
}

/** Lasting ids for the clusters of one fit. */
export interface TrackedClusters {
  /** The id of each cluster. Item i has the id `ids[labels[i]]`, unless it is an outlier. */
  ids: number[];
  /** Above every id given so far. Save it, and pass it to the next call. */
  nextId: number;
  changes: ClusterChanges;
}

/** Less than this share of a cluster is a few strays, which must not carry an id off with them. */
const SUBSTANTIAL = 0.25;

/** More than this share is most of a cluster or of an id. */
const MAJORITY = 1 / 2;

/** Ids stay this far below the last exact integer, so that new ones are distinct. */
const MAX_ID = 2 ** 52;

const isId = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_ID;

/**
 * Gives the clusters of a new fit the ids of last time's. An id goes to the cluster that shares the
 * most items with it, and any other cluster takes a new id. Rows may come, go and change places.
 *
 * @param clustering A result, a level, or any `{ labels, clusterCount }`.
 * @param previousIds For each of its items, the id last time; `null` or −1 for a new item or an
 *   outlier. The labels of the first fit serve as the first ids.
 * @throws {MacrostateError} For bad labels or ids, or a `nextId` that is already in use.
 */
export function trackClusters(
  clustering: { labels: ArrayLike<number>; clusterCount: number },
  previousIds: ArrayLike<number | null | undefined>,
  options: TrackingOptions = {},
): TrackedClusters {
  const given = checkOptions(options, { nextId: ['a whole number from 0 to 2⁵²', isId] });
  const { labels, clusterCount } = readClustering(clustering);
  const previous = readIds(previousIds, labels.length);
  const largest = previous.reduce((a, b) => Math.max(a, b), -1);
  let { nextId = largest + 1 } = given;
  if (nextId <= largest) {
    throw invalidOption(
      `nextId is ${nextId}, but previousIds holds ${largest}. Pass the nextId of the last call.`,
    );
  }
  const overlaps = overlapsOf(labels, previous);
  const inherited = inheritIds(overlaps);
  const ids: number[] = [];
  for (let cluster = 0; cluster < clusterCount; cluster++) {
    ids.push(inherited.get(cluster) ?? nextId);
    if (!inherited.has(cluster)) nextId++;
  }
  return { ids, nextId, changes: changesOf(overlaps, ids) };
}

/**
 * The old id of each cluster that inherits one. An overlap passes an id on only if, both for the id
 * and for the cluster, it is substantial or the largest. The overlaps come largest first.
 */
function inheritIds(overlaps: Overlap[]): Map<number, number> {
  const mostOfId = new Map<number, number>();
  const mostOfCluster = new Map<number, number>();
  const inherited = new Map<number, number>();
  const taken = new Set<number>();
  for (const { id, cluster, shared, ofId, ofCluster } of overlaps) {
    if (!mostOfId.has(id)) mostOfId.set(id, shared);
    if (!mostOfCluster.has(cluster)) mostOfCluster.set(cluster, shared);
    const matters =
      (ofId >= SUBSTANTIAL || shared === mostOfId.get(id)) &&
      (ofCluster >= SUBSTANTIAL || shared === mostOfCluster.get(cluster));
    if (cluster < 0 || !matters || taken.has(id) || inherited.has(cluster)) continue;
    inherited.set(cluster, id);
    taken.add(id);
  }
  return inherited;
}

function changesOf(overlaps: Overlap[], ids: number[]): ClusterChanges {
  const before = new Set(overlaps.map(({ id }) => id));
  const after = new Set(ids);
  const partsOf = new Map<number, number[]>();
  const sourcesOf = new Map<number, number[]>();
  for (const { id, cluster, ofId, ofCluster, ofAll } of overlaps) {
    if (cluster < 0) continue;
    const isHeir = ids[cluster] === id;
    // A cluster of new items and a few strays is no part of the one that they strayed from.
    const isPart = ofCluster > MAJORITY && Math.max(ofId, ofAll) >= SUBSTANTIAL;
    if (isHeir || isPart) append(partsOf, id, ids[cluster]);
    if (isHeir || ofId > MAJORITY) append(sourcesOf, ids[cluster], id);
  }
  return {
    kept: rising(ids.filter((id) => before.has(id))),
    born: ids.filter((id) => !before.has(id)),
    split: withSeveral(partsOf).map(([from, into]) => ({ from, into: rising(into) })),
    merged: withSeveral(sourcesOf).map(([into, from]) => ({ from: rising(from), into })),
    ended: rising([...before].filter((id) => !after.has(id))),
  };
}

function append(lists: Map<number, number[]>, key: number, value: number): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The entries whose lists have more than one value, by rising key. */
function withSeveral(lists: Map<number, number[]>): [number, number[]][] {
  return [...lists].filter(([, list]) => list.length > 1).sort(([a], [b]) => a - b);
}

function rising(values: number[]): number[] {
  return values.sort((a, b) => a - b);
}

function readClustering(clustering: unknown) {
  const { labels, clusterCount } = Object(clustering) as { labels: unknown; clusterCount: number };
  if (!isList(labels)) {
    const message = `clustering.labels must be an array, not ${describe(labels)}.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  if (!isId(clusterCount) || clusterCount > LIMITS.items) {
    throw invalidValue('clustering.clusterCount', clusterCount, 'it must be a count of clusters');
  }
  return { labels: readLabels(labels, clusterCount, 'clustering'), clusterCount };
}

function readIds(ids: unknown, itemCount: number): Float64Array {
  if (!isList(ids) || ids.length !== itemCount) {
    const found = isList(ids) ? `has ${ids.length} values` : `is ${describe(ids)}`;
    throw new MacrostateError(
      'INVALID_INPUT',
      `previousIds ${found}, but the clustering has ${itemCount} items. Give one id for each of ` +
        'those, in their present order, with null for a new item.',
    );
  }
  return Float64Array.from(ids, (id, i) => {
    if (id === null || id === undefined || id === -1) return -1;
    // Adding 0 turns −0 into 0.
    if (isId(id)) return id + 0;
    throw invalidValue(`previousIds[${i}]`, id, 'an id must be a whole number, or null or −1');
  });
}
