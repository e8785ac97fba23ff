import { describe, expect, it } from 'vitest';
import { fixtures } from '../../fixtures';
import { dissimilarityMatrix, macrostateCluster, type MacrostateInput } from '../../src';
import { layout, scatterPlot, strengthPlot } from '../../src/plot';
import { createRandom, normal } from '../../src/math/random';
import { blobs } from '../worker/samples';
import { expectSound, hintsOf, marksOf, textsOf } from './read-svg';

const OUTLIER_COLOR = '#222222';
const spread = (values: number[]) => Math.max(...values) - Math.min(...values);

/** Items on a line, with the labels and strengths given. */
function assigned(labels: number[], strengths: number[] = labels.map(() => 1)) {
  const clusterCount = labels.reduce((most, label) => Math.max(most, label + 1), 0);
  return [
    { points: labels.map((_, i) => [i, i % 7]) },
    { clusterCount, labels, strengths },
  ] as const;
}

describe('has a mark for each item', () => {
  const { points } = blobs(2);
  const ring = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => (i >> 1 === j >> 1 ? 1 : 1e-3)));
  it.each<[string, MacrostateInput]>([
    ...fixtures.map(({ name, generate }): [string, MacrostateInput] => [
      name,
      { points: generate().points },
    ]),
    ['one point', { points: [[3, 4]] }],
    ['a matrix of one item', [[0]]],
    ['copies', { points: new Array(9).fill([1, 2, 3]) }],
    ['tiny units', { points: points.map((row) => row.map((value) => value * 1e-100)) }],
    ['a large offset', { points: points.map((row) => row.map((value) => value + 1e13)) }],
    ['a condensed matrix', { condensed: [1, Infinity, Infinity, Infinity, Infinity, 1] }],
    ['rates', { rates: ring }],
    [
      'a chain with an unvisited state',
      {
        transitions: [
          [5, 1, 0],
          [1, 5, 0],
          [0, 0, 0],
        ],
      },
    ],
    [
      'items',
      {
        items: ['a', 'bb', 'cccc'],
        metric: (a: string, b: string) => Math.abs(a.length - b.length),
      },
    ],
    ['a graph with a lone node', { edges: { size: 5, from: [0, 2], to: [1, 3] } }],
  ])('of %s', { tags: 'slow' }, (_, input) => {
    const result = macrostateCluster(input, { windows: false });
    const layouts = ['auto', 'map', 'eigenvectors'] as const;
    const scatters = layouts.map((layout) => scatterPlot(input, result, { layout }));
    for (const svg of [...scatters, strengthPlot(result)]) {
      expectSound(svg);
      expect(marksOf(svg)).toHaveLength(result.labels.length);
    }
  });
});

it('keeps a far outlier from squeezing the clusters', () => {
  const input = { points: [...blobs(2).points, [1e6, 0]] };
  const svg = scatterPlot(input, macrostateCluster(input));
  const members = marksOf(svg).filter(({ stroke }) => stroke !== OUTLIER_COLOR);
  expect(spread(members.map(({ x }) => x))).toBeGreaterThan(300);
  expect(textsOf(svg).join()).toMatch(/outliers on the frame.*Outliers \(1\)/);
});

it.each([
  ['isolated subsets', 'auto', 100],
  ['linked clusters', 'auto', 1.6],
  ['isolated subsets', 'eigenvectors', 100],
  ['linked clusters', 'eigenvectors', 1.6],
] as const)(
  'spreads %s of a plain D out by the layout %s, each clear of the others',
  { tags: 'slow' },
  (_, layout, separation) => {
    const D = dissimilarityMatrix({ points: [...blobs(3, separation).points, [1e6, 0, 0]] });
    const marks = marksOf(scatterPlot(D, macrostateCluster(D), { layout }));
    const colors = new Set(marks.map(({ stroke }) => stroke).filter((c) => c !== OUTLIER_COLOR));
    expect(colors.size).toBe(3);
    for (const color of colors) {
      const [own, others] = [true, false].map((is) =>
        marks.filter((m) => is === (m.stroke === color)),
      );
      expect(spread(own.map(({ x }) => x))).toBeGreaterThan(20);
      expect(spread(own.map(({ y }) => y))).toBeGreaterThan(20);
      expect(own.some((a) => others.some((b) => Math.hypot(a.x - b.x, a.y - b.y) < 5))).toBe(false);
    }
  },
);

it('draws a map that is ready as it would its own, and a level as it would a result', () => {
  const input = blobs(3);
  const { clusterCount, labels, levels } = macrostateCluster(input);
  const [level] = levels.filter((each) => each.clusterCount === clusterCount);
  const certain = { clusterCount, labels, strengths: labels.map(() => 1) };
  expect(scatterPlot(input, level, { layout: layout(input, { seed: 7 }) })).toBe(
    scatterPlot(input, certain, { seed: 7 }),
  );
});

it('tells each item and cluster by a tooltip and an attribute', () => {
  const [input, clustering] = assigned([1, 0, -1]);
  const names = { itemNames: ['<i>a</i>', 'b', 'c'], clusterNames: ['first'] };
  expect(hintsOf(scatterPlot(input, clustering, { clusterNames: ['first'] }))).toEqual([
    'first',
    'Cluster 1',
    'Outliers',
  ]);
  for (const svg of [scatterPlot(input, clustering, names), strengthPlot(clustering, names)]) {
    expectSound(svg);
    expect(svg).not.toContain('<i>');
    expect(hintsOf(svg)).toEqual(['b\nfirst', '<i>a</i>\nCluster 1', 'c\nOutliers']);
    const fromLeft = marksOf(svg).sort((a, b) => a.x - b.x);
    expect(fromLeft.map(({ item, cluster }) => [item, cluster])).toEqual([
      [0, 1],
      [1, 0],
      [2, -1],
    ]);
  }
});

it('draws places by longitude and latitude', () => {
  const points = [
    [-170, 60],
    [170, -40],
  ];
  const svg = scatterPlot({ points, metric: 'haversine' }, { clusterCount: 2, labels: [0, 1] });
  const [west, east] = marksOf(svg);
  expect((east.x - west.x) / (east.y - west.y)).toBeCloseTo(340 / 100, 1);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['Longitude', 'Latitude']));
  expect(textsOf(svg).filter((text) => text === '100')).toHaveLength(1);
});

it('draws weak items paler, and lower in the plot of strengths', () => {
  const [input, clustering] = assigned([0, 0, 0], [1, 0.8, 0.5]);
  const fills = marksOf(scatterPlot(input, clustering)).map(({ fill }) => fill);
  expect(fills).toEqual(['#0072b2', '#99c7e0', '#ffffff']);
  const [high, middle, low] = marksOf(strengthPlot(clustering)).map(({ y }) => y);
  expect((low - middle) / (middle - high)).toBeCloseTo(1.5, 1);
});

it('groups strengths by cluster on request', () => {
  const [, clustering] = assigned([1, -1, 0, 1, 0]);
  const marks = marksOf(strengthPlot(clustering, { order: 'cluster' })).sort((a, b) => a.x - b.x);
  const [blue, orange] = ['#0072b2', '#e69f00'];
  expect(marks.map(({ stroke }) => stroke)).toEqual([blue, blue, orange, orange, OUTLIER_COLOR]);
});

it.each([640, 320])('numbers 100 clusters, and cuts their legend to fit %i pixels', (width) => {
  const labels = Array.from({ length: 100 }, (_, label) => label);
  const svg = scatterPlot(...assigned(labels), { width });
  expectSound(svg);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(labels.map(String)));
  expect(textsOf(svg).at(-1)).toMatch(/^\d+ more$/);
});

it('stays small at 100,000 items, and still shows a lone outlier', { tags: 'slow' }, () => {
  const random = createRandom(1);
  const points = Array.from({ length: 100_000 }, () => [normal(random), normal(random)]);
  const labels = points.map((_, i) => (i === 54_321 ? -1 : i % 100));
  const clustering = { clusterCount: 100, labels, strengths: labels.map(() => random()) };
  for (const svg of [scatterPlot({ points }, clustering), strengthPlot(clustering)]) {
    expect(svg.length).toBeLessThan(800_000);
    expect(marksOf(svg).filter(({ stroke }) => stroke === OUTLIER_COLOR)).toHaveLength(1);
  }
});

it("keeps users' words as text", () => {
  const words = `<a b="c">&'`;
  const options = {
    title: words,
    xLabel: words,
    yLabel: words,
    clusterNames: [words, '\0\ud800😀'],
  };
  const svg = scatterPlot(...assigned([0, 1]), options);
  expectSound(svg);
  expect(svg).not.toContain('<a');
  expect(textsOf(svg).filter((text) => text.startsWith(words))).toHaveLength(5);
  expect(textsOf(svg)).toContain('\ufffd\ufffd😀 (1)');
});

it('names what is wrong with a call', () => {
  const [input, clustering] = assigned([0, 0]);
  expect(() => scatterPlot({ points: [[0]] }, clustering)).toThrow('1 items, but');
  expect(() => scatterPlot([[0]], clustering)).toThrow('1 items, but');
  expect(() => scatterPlot(input, clustering, { layout: [[0, 0]] })).toThrow('layout has 1 items');
  expect(() => scatterPlot(input, clustering, { layout: [[0], [1]] })).toThrow('[x, y]');
  expect(() => scatterPlot(input, clustering, { itemNames: ['a'] })).toThrow('1 names, but');
  expect(() => strengthPlot({ clusterCount: 1, labels: [0] } as never)).toThrow('no strengths');
  expect(() => scatterPlot(input, null as never)).toThrow('needs the result');
  expect(() => strengthPlot({ ...clustering, labels: [0, 5] })).toThrow('needs the result');
  expect(() => strengthPlot(clustering, { width: '9"' as never })).toThrow('width must be');
  expect(() => strengthPlot(clustering, { titel: '' } as never)).toThrow('"titel"');
});

it('draws strengths from a typed array as from a plain one', () => {
  const [, clustering] = assigned([0, 0, 1, -1], [1, 0.7, 0.5, 0]);
  const typed = { ...clustering, strengths: Float64Array.from(clustering.strengths) };
  expect(strengthPlot(typed as never)).toBe(strengthPlot(clustering));
});
