import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gaussianGrid, repeat, topics } from '../../fixtures/sampling';
import { dissimilarityMatrix, type MacrostateInput, type Progress } from '../../src';
import { createRandom } from '../../src/math/random';
import { layout } from '../../src/plot';

const distance = (a: number[], b: number[]) => Math.hypot(...a.map((value, k) => value - b[k]));
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

function nearest(points: number[][], i: number, count: number): number[] {
  const distances = points.map((point) => distance(point, points[i]));
  const others = [...points.keys()].filter((j) => j !== i);
  return others.sort((a, b) => distances[a] - distances[b]).slice(0, count);
}

/** The share of each item's nearest in the map that have its label. */
function purity(map: number[][], labels: number[], count = 10): number {
  return mean(map.flatMap((_, i) => nearest(map, i, count).map((j) => +(labels[i] === labels[j]))));
}

it('draws round clusters of 50 dimensions round, and apart', () => {
  const { points, labels } = gaussianGrid(4, 100, 10, 50, createRandom(1));
  const map = layout({ points });
  expect(purity(map, labels)).toBeGreaterThan(0.98);
  for (const label of new Set(labels)) {
    const own = map.filter((_, i) => labels[i] === label);
    const widths = repeat(12, (k) => {
      const along = own.map(([x, y]) => x * Math.cos(k / 4) + y * Math.sin(k / 4));
      return Math.max(...along) - Math.min(...along);
    });
    expect(Math.max(...widths) / Math.min(...widths)).toBeLessThan(2);
  }
});

it.each([
  [150, 6],
  [3, 4],
])('keeps %i groups of %i apart, and their items too', { tags: 'slow' }, (count, size) => {
  const { points, labels } = topics(count, size, 0.3, createRandom(2));
  const map = layout({ points, metric: 'cosine' });
  expect(purity(map, labels, size - 1)).toBeGreaterThan(0.98);
  const spacing = mean(map.map((place, i) => distance(place, map[nearest(map, i, 1)[0]])));
  const width = Math.max(...map.map((place) => distance(place, map[0])));
  expect(spacing).toBeGreaterThan(width / 500);
});

it('keeps a cluster whole where one column is rounded', () => {
  const random = createRandom(7);
  const points = repeat(600, (k) => [random(), random(), k % 3]);
  const values = points.map((point) => point[2]);
  // On islands, all of an item's nearest would have its value.
  expect(purity(layout({ points }), values)).toBeLessThan(0.98);
});

it('keeps the order along a curve', () => {
  const points = repeat(300, (k) => [Math.cos(k / 10), Math.sin(k / 10), k / 30]);
  const map = layout({ points });
  const steps = map.map((_, i) => Math.abs(nearest(map, i, 1)[0] - i));
  expect(steps.filter((step) => step <= 3).length).toBeGreaterThan(290);
});

describe('shows the groups of', () => {
  const { points, labels } = topics(4, 25, 0.5, createRandom(3));
  const D = dissimilarityMatrix({ points });
  const indices = points.map((_, i) => nearest(points, i, 8));
  const distances = indices.map((row, i) => row.map((j) => D[i][j]));
  const links = labels.map((a) => labels.map((b) => (a === b ? 1 : 0.01)));
  const from = indices.flatMap((row, i) => row.map(() => i));
  it.each<[string, MacrostateInput]>([
    ['a matrix', D],
    ['a condensed matrix', { condensed: D.flatMap((row, i) => row.slice(i + 1)) }],
    ['a matrix in tiny units', D.map((row) => row.map((value) => value * 1e-200))],
    ['a flat array', { points: { data: Float32Array.from(points.flat()), dims: [100, 64] } }],
    ['neighbours', { neighbors: { indices, distances } }],
    ['a graph', { edges: { size: 100, from, to: indices.flat() } }],
    ['rates', { rates: links }],
    ['transitions', { transitions: links }],
    ['items', { items: [...points.keys()], metric: (i: number, j: number) => D[i][j] }],
    [
      'similarities',
      {
        neighbors: {
          indices,
          distances: distances.map((row) => row.map((d) => 1 - d / 20)),
          kind: 'similarity',
        },
      },
    ],
  ])('%s', (_, input) => {
    expect(purity(layout(input), labels)).toBeGreaterThan(0.98);
  });
});

it('keeps unlinked nodes in sight, and off the rest', () => {
  const from = repeat(50, (k) => k);
  const map = layout({ edges: { size: 60, from, to: from.map((k) => (k + 1) % 50) } });
  const ring = map.slice(0, 50);
  const width = Math.max(...ring.map((place) => distance(place, ring[0])));
  for (const lone of map.slice(50)) {
    const gap = Math.min(...ring.map((place) => distance(place, lone)));
    expect(gap).toBeGreaterThan(width / 20);
    expect(gap).toBeLessThan(2 * width);
  }
});

it('puts the states that a chain never visits around the rest', () => {
  const transitions = repeat(8, (i) => repeat(8, (j) => Number(i < 5 && j < 5)));
  const radii = layout({ transitions }).map((place) => Math.hypot(...place));
  expect(Math.min(...radii.slice(5))).toBeGreaterThan(Math.max(...radii.slice(0, 5)));
});

it('lays two clusters side by side', () => {
  const map = layout({ points: topics(2, 30, 0.3, createRandom(6)).points });
  const [dx, dy] = [0, 1].map((axis) =>
    mean(map.map((place, i) => (i < 30 ? 1 : -1) * place[axis])),
  );
  expect(Math.abs(dx)).toBeGreaterThan(10 * Math.abs(dy));
});

it('gives any few points finite places, which only copies share', () => {
  const row = fc.array(fc.constantFrom(0, 1, 1 + 1e-9, 1e9), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 20 }), (points) => {
    const map = layout({ points });
    expect(map.flat().filter(Number.isFinite)).toHaveLength(2 * points.length);
    const firstEqual = (rows: number[][]) =>
      rows.map((a) => rows.findIndex((b) => `${a}` === `${b}`));
    expect(firstEqual(map)).toEqual(firstEqual(points));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('depends on the seed, and on nothing else', () => {
  const { points } = topics(3, 10, 0.5, createRandom(4));
  expect(layout({ points }, { seed: 'a' })).toEqual(layout({ points }, { seed: 'a' }));
  expect(layout({ points }, { seed: 'a' })).not.toEqual(layout({ points }));
});

it('reports its progress, and stops when told', () => {
  const input = { points: topics(3, 10, 0.5, createRandom(5)).points };
  const reports: Progress[] = [];
  layout(input, { onProgress: (progress) => reports.push(progress) });
  const fractions = reports.flatMap(({ stage, fraction }) =>
    stage === 'minimize' ? fraction : [],
  );
  expect(fractions.length).toBeGreaterThan(20);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ stage: 'done', fraction: 1 });

  const controller = new AbortController();
  const onProgress = ({ stage }: Progress) => stage === 'minimize' && controller.abort();
  expect(() => layout(input, { onProgress, signal: controller.signal })).toThrow('aborted');
});

it('names what is wrong with a call', () => {
  expect(() => layout({ points: [[0], [NaN]] })).toThrow('row 1, column 0');
  expect(() => layout([[0]], { clusterCount: 2 } as never)).toThrow('"clusterCount"');
});
