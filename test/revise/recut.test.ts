import { describe, expect, test } from 'vitest';
import { gaussianGrid } from '../../fixtures/sampling';
import { clusterMembers, createModel, macrostateCluster, predict, recut } from '../../src';
import { createRandom } from '../../src/math/random';
import { adaptive, expectError, times } from '../helpers';

const sample = gaussianGrid(5, 60, 9, 2, createRandom(1));
// Ten copies of the first item, and a stray.
const points = [...sample.points, ...times(10, () => sample.points[0]), [900, 900]];
const result = JSON.parse(JSON.stringify(adaptive({ points })));
const pairsOf = (a, b) => new Set(a.labels.map((label, i) => `${label} ${b.labels[i]}`)).size;

describe('recut to a count', () => {
  test('gives each level again, and leaves its argument as it was', () => {
    const before = structuredClone(result);
    for (const level of result.levels)
      expect(recut(result, { clusterCount: level.clusterCount })).toMatchObject(level);
    expect(result).toEqual(before);
  });

  test('nests from one cluster to every distinct item, with the same outliers', () => {
    let coarser = recut(result, { clusterCount: 1 });
    for (const clusterCount of [2, 7, 20, 50, 120, 299, 300]) {
      const finer = recut(coarser, { clusterCount });
      const sizes = clusterMembers(finer).map((items) => items.length);
      expect(sizes).toEqual([...sizes].sort((a, b) => b - a));
      expect(new Set(finer.labels).size).toBe(clusterCount + 1);
      expect(pairsOf(finer, coarser)).toBe(clusterCount + 1);
      expect([finer.labels[305], finer.labels[310]]).toEqual([finer.labels[0], -1]);
      coarser = finer;
    }
    expectError(() => recut(result, { clusterCount: 301 }), 'TOO_MANY_CLUSTERS', 'only 300');
  });

  test('says that there is nothing to cut where every item is an outlier', () => {
    const tree = { order: [], cuts: [], acceptable: 1, examples: [] };
    const empty = { clusterCount: 0, labels: [-1, -1], tree };
    expectError(() => recut(empty, { clusterCount: 1 }), 'TOO_MANY_CLUSTERS', 'only 0');
  });

  test('halves the largest cluster once the leaves of the tree are reached', () => {
    // Two leaves, of 16 and 48 items.
    const cuts = times(64, (place) => (place === 16 ? 2 : 1));
    const tree = { order: times(64), cuts, acceptable: 2, examples: [] };
    const whole = { clusterCount: 1, labels: times(64, () => 0), tree };
    const sizesAt = (clusterCount) =>
      clusterMembers(recut(whole, { clusterCount })).map((items) => items.length);
    expect([2, 3, 5, 6].map(sizesAt)).toEqual([
      [48, 16],
      [24, 24, 16],
      [16, 12, 12, 12, 12],
      [12, 12, 12, 12, 8, 8],
    ]);
  });
});

describe('merging and splitting', () => {
  test.each([
    [0, 1],
    [0, 4],
    [1, 3],
    [2, 4],
  ])('a split undoes the merge of %d and %d', (a, b) => {
    const merged = recut(result, { merge: [[a, b]] });
    expect(merged.clusterCount).toBe(4);
    expect(clusterMembers(merged)[0]).toEqual(
      times(311).filter((i) => [a, b].includes(result.labels[i])),
    );
    expect(recut(JSON.parse(JSON.stringify(merged)), { split: [0] }).labels).toEqual(result.labels);
  });

  test('merges that overlap make one cluster', () => {
    expect(
      recut(result, {
        merge: [
          [0, 1],
          [1, 2],
        ],
      }).clusterCount,
    ).toBe(3);
  });

  test('a split leaves the other clusters whole, and serves as a level does', () => {
    const split = recut(result, { split: [1, 3, 3] });
    const partsOf = (items) => new Set(items.map((i) => split.labels[i])).size;
    expect(clusterMembers(result).map(partsOf)).toEqual([1, 2, 1, 2, 1]);
    expect(split.accepted).toBe(false);
    expect(predict(createModel({ points }, split), points).labels).toEqual(split.labels);
  });

  test('a name follows its examples, unless it is merged with another', () => {
    const known = times(311, (i) => ({ 0: 'a', 30: 'a', 70: 'b' })[i] ?? null);
    const named = adaptive({ points }, { known });
    const [a, b, other] = [0, 70, 200].map((i) => named.labels[i]);
    const split = recut(named, { split: [a] });
    expect([0, 30, 70].map((i) => split.names[split.labels[i]])).toEqual(['a', 'a', 'b']);
    expect(recut(named, { merge: [[other, a]] }).names[0]).toBe('a');
    expect(recut(named, { merge: [[a, b]] }).names).toEqual([null, null, null, null]);
  });
});

test.each([
  [{}, 'one of clusterCount'],
  [{ clusterCount: 2, split: [0] }, 'one of clusterCount'],
  [{ split: [5] }, 'no cluster 5'],
  [{ split: 0 }, 'such as [0]'],
  [{ merge: [0, 1] }, 'such as [[0, 2]]'],
])('recut refuses %o', (change, words) => {
  expectError(() => recut(result, change), 'INVALID_OPTION', words);
});

test('recut refuses a result with no tree, or a damaged one', () => {
  const change = { clusterCount: 2 };
  expectError(() => recut(macrostateCluster([[0]]), change), 'INVALID_INPUT', "method: 'adaptive'");
  const { order, cuts } = result.tree;
  for (const damage of [
    { order: order.map(() => 0) },
    { cuts: cuts.slice(1) },
    { examples: [[999, 'a']] },
  ]) {
    const damaged = { ...result, tree: { ...result.tree, ...damage } };
    expectError(() => recut(damaged, change), 'INVALID_INPUT', 'damaged');
  }
});
