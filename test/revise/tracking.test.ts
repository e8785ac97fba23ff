import { expect, it } from 'vitest';
import { macrostateCluster, trackClusters, type TrackingOptions } from '../../src';
import { createRandom } from '../../src/math/random';
import { expectRefusal, gaussianBlobs } from '../inspect/samples';

/** Each group is so many items, with their id last time and their label now. */
function track(groups: [number, number | null, number][], options?: TrackingOptions) {
  const items = groups.flatMap((group) => Array.from({ length: group[0] }, () => group));
  const labels = items.map(([, , label]) => label);
  const previous = items.map(([, id]) => id);
  return trackClusters({ labels, clusterCount: Math.max(...labels) + 1 }, previous, options);
}

const NONE = { kept: [], born: [], split: [], merged: [], ended: [] };

it('follows clusters that change their numbers, gain items and lose a few', () => {
  // prettier-ignore
  const found = track([[20, 7, 0], [1, 7, 1], [10, 3, 1], [30, null, 1], [2, -1, 0], [1, 3, -1]]);
  expect(found).toEqual({ ids: [7, 3], nextId: 8, changes: { ...NONE, kept: [3, 7] } });
});

it('leaves the id of a split with the largest part', () => {
  // prettier-ignore
  const { ids, changes } = track([[30, 0, 0], [40, 0, 1], [5, 0, 2]]);
  expect(ids).toEqual([1, 0, 2]);
  const split = [{ from: 0, into: [0, 1, 2] }];
  expect(changes).toEqual({ ...NONE, kept: [0], born: [1, 2], split });
});

it('gives a merge the id of the largest part, and ends the others', () => {
  // prettier-ignore
  const { changes } = track([[10, 0, 0], [40, 1, 0], [20, 2, 0]]);
  const merged = [{ from: [0, 1, 2], into: 1 }];
  expect(changes).toEqual({ ...NONE, kept: [1], ended: [0, 2], merged });
});

it.each([
  [9, []],
  [11, [{ from: [0, 1], into: 0 }]],
])('reports a merge only where most of a cluster moves: %i items of 20', (moved, merged) => {
  // prettier-ignore
  const { changes } = track([[40, 0, 0], [moved, 1, 0], [20 - moved, 1, 1]]);
  expect(changes.merged).toEqual(merged);
});

it('lets no stray carry an id to a cluster of new items', () => {
  // prettier-ignore
  const { ids, changes } = track([[30, 0, -1], [1, 0, 0], [50, null, 0]]);
  expect(ids).toEqual([1]);
  expect(changes).toEqual({ ...NONE, born: [1], ended: [0] });
});

it('does not reuse the id of a cluster whose items were all removed, given nextId', () => {
  // prettier-ignore
  expect(track([[5, 0, 0], [5, null, 1]], { nextId: 2 })).toMatchObject({ ids: [0, 2], nextId: 3 });
});

it('starts from nothing', () => {
  // prettier-ignore
  expect(track([[2, null, 1], [2, null, 0]]).ids).toEqual([0, 1]);
  const empty = trackClusters({ labels: [], clusterCount: 0 }, []);
  expect(empty).toEqual({ ids: [], nextId: 0, changes: NONE });
});

it('never revives an id in a long run of random changes, whatever the order of the items', () => {
  const random = createRandom(1);
  const below = (bound: number) => Math.floor(random() * bound);
  let previous: number[] = new Array(80).fill(-1);
  let nextId = 0;
  const used = new Set<number>();
  for (let day = 0; day < 200; day++) {
    const clusterCount = 1 + below(8);
    previous = previous.map((id) => (random() < 0.1 ? -1 : id));
    const labels = previous.map((id) =>
      id < 0 || random() < 0.3 ? below(clusterCount + 1) - 1 : id % clusterCount,
    );
    const found = trackClusters({ labels, clusterCount }, Object.freeze(previous), { nextId });
    const reversed = { labels: Int32Array.from(labels).reverse(), clusterCount };
    expect(trackClusters(reversed, [...previous].reverse(), { nextId })).toEqual(found);
    const { kept, born, ended } = found.changes;
    expect(new Set(found.ids).size).toBe(clusterCount);
    expect([...kept, ...born].sort()).toEqual([...found.ids].sort());
    expect([...kept, ...ended].sort()).toEqual([...new Set(previous)].filter((x) => x >= 0).sort());
    expect(born.filter((id) => used.has(id))).toEqual([]);
    for (const id of born) used.add(id);
    [previous, nextId] = [labels.map((label) => found.ids[label] ?? -1), found.nextId];
  }
});

it('keeps the ids of a refit with rows added, removed and reordered', () => {
  const { points } = gaussianBlobs(200, 2, 20, 1, 4);
  const old = points.slice(0, 150);
  const before = macrostateCluster({ points: old }, { method: 'adaptive' });
  const rows = points.slice(21).reverse();
  const after = macrostateCluster({ points: rows }, { method: 'adaptive' });
  const previous = rows.map((row) => before.labels[old.indexOf(row)] ?? null);
  const { ids } = trackClusters(after, previous);
  expect(after.labels.map((label, i) => (previous[i] === null ? null : ids[label]))).toEqual(
    previous,
  );
});

it('names what is wrong with the arguments', () => {
  const sound = { labels: [0, 1], clusterCount: 2 };
  const use = (clustering: unknown, ids: unknown, options?: object) => () =>
    trackClusters(clustering as never, ids as never, options);
  expectRefusal(use(null, []), 'INVALID_INPUT', /clustering.labels/);
  expectRefusal(use({ labels: [0] }, [0]), 'INVALID_VALUE', /clusterCount/);
  expectRefusal(use({ ...sound, clusterCount: 1 }, [0, 0]), 'INVALID_VALUE', /labels\[1\]/);
  expectRefusal(use(sound, [0]), 'INVALID_INPUT', /1 values.*2 items/);
  for (const id of [NaN, -2, 0.5, '1', 2 ** 53]) {
    expectRefusal(use(sound, [0, id]), 'INVALID_VALUE', /previousIds\[1\]/);
  }
  expectRefusal(use(sound, [0, 4], { nextId: 4 }), 'INVALID_OPTION', /holds 4/);
  expectRefusal(use(sound, [0, 4], { nextId: -1 }), 'INVALID_OPTION', /whole number/);
});
