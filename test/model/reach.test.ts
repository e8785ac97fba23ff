import { expect, it } from 'vitest';
import { createModel, predict } from '../../src';
import { patches } from '../inspect/samples';
import { times } from '../helpers';

const grid = patches([0]);

/** The labels of new items, under a model of these clusters. */
function labelsUnder(clusters: number[][][], items: number[][]): number[] {
  const labels = clusters.flatMap((points, cluster) => points.map(() => cluster));
  const model = createModel({ points: clusters.flat() }, { labels, clusterCount: clusters.length });
  return predict(model, items).labels;
}

it('a clump of near copies leaves no hole in its cluster, and reaches as that cluster does', () => {
  // The clump is all the voters of the items around it.
  const clump = times(12, (k) => [2.6 + 1e-6 * k, 2.6]);
  const around = times(8, (k) => [2.6 + 0.2 * Math.cos(k), 2.6 + 0.2 * Math.sin(k)]);
  // Most items are in a far tighter cluster, whose spacing is no guide to the other's.
  const tight = patches([0, 5, 10]).map(([x, y]) => [100 + x / 1000, y / 1000]);
  expect(labelsUnder([[...grid, ...clump], tight], [...around, [100, 0.2]])).toEqual([
    ...around.map(() => 0),
    -1,
  ]);
});

it('a cluster of exact copies reaches as the other clusters do', () => {
  const items = [0.5, 20].map((offset) => [100 + offset, 0]);
  expect(labelsUnder([grid, times(12, () => [100, 0])], items)).toEqual([1, -1]);
});
