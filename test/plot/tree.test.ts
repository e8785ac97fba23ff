import { expect, it } from 'vitest';
import { topics } from '../../fixtures/sampling';
import { macrostateCluster } from '../../src';
import { createRandom } from '../../src/math/random';
import { treePlot } from '../../src/plot';
import { expectSound, hintsOf, textsOf } from './read-svg';

function resultOf(clusterCount: number, ...labellings: number[][]) {
  const levels = labellings.map((labels) => ({
    clusterCount: Math.max(...labels) + 1,
    labels,
    accepted: true,
  }));
  return { clusterCount, levels };
}

/** The bars of each level, from left to right. */
function barsOf(svg: string) {
  const bar = /data-cluster="(.+?)".*?<rect x="(.+?)" y="(.+?)" width="(.+?)".*? fill="(.+?)"/g;
  return svg
    .split('data-level')
    .slice(1)
    .map((row) =>
      Array.from(row.matchAll(bar), ([, label, x, y, width, fill]) => ({
        label: +label,
        x: +x,
        y: +y,
        width: +width,
        fill,
      })),
    );
}

const ribbonCountOf = (svg: string) => svg.split('<path').length - 1;

const nested = resultOf(2, [0, 0, 0, 0, 0, 0, 1, 1, 1, 1], [1, 1, 1, 2, 2, -1, 0, 0, 0, 0]);

it('draws each cluster as wide as it has items, under its parent', () => {
  const svg = treePlot(nested);
  const [coarse, fine] = barsOf(svg);
  expect(coarse.map(({ label }) => label)).toEqual([0, 1]);
  expect(fine.map(({ label }) => label)).toEqual([1, 2, 0, -1]);
  const unit = coarse[0].width / 6;
  expect([...coarse, ...fine].map(({ width }) => Math.round(width / unit))).toEqual([
    6, 4, 3, 2, 4, 1,
  ]);
  expect(ribbonCountOf(svg)).toBe(2 + 4);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['All items (10)', '6', '4']));
  expect(hintsOf(svg)).toEqual(expect.arrayContaining(['Cluster 2 (2)', 'Outliers (1)']));
});

it.each([0, 1])('shades level %i where it is the chosen one, and names its clusters', (k) => {
  const { clusterCount } = nested.levels[k];
  const svg = treePlot({ ...nested, clusterCount }, { clusterNames: ['<b>'] });
  expectSound(svg);
  const [, top, height] =
    /y="(\S+)" width="\S+" height="(\S+)"[^>]*><title>The chosen/.exec(svg) ?? [];
  const isShaded = barsOf(svg).map(([{ y }]) => y > +top && y < +top + +height);
  expect(isShaded).toEqual([k === 0, k === 1]);
  expect(hintsOf(svg).filter((hint) => hint.startsWith('<b>'))).toEqual([`<b> (${[6, 4][k]})`]);
  expect(svg).not.toContain('<b>');
});

it('draws a level that is not accepted hollow', () => {
  const levels = nested.levels.map((level, k) => ({ ...level, accepted: k === 0 }));
  const isHollow = barsOf(treePlot({ ...nested, levels })).map((row) =>
    row.every(({ fill }) => fill === '#ffffff'),
  );
  expect(isHollow).toEqual([false, true]);
});

it('shows every flow between levels that do not nest', () => {
  expect(ribbonCountOf(treePlot(resultOf(2, [0, 0, 0, 1, 1, 1], [0, 0, 1, 1, 2, 2])))).toBe(2 + 4);
});

it.each([
  ['one item', [[1, 2]], 'paper'],
  ['three topics', topics(3, 20, 0.3, createRandom(1)).points, 'paper'],
  ['150 topics', topics(150, 6, 0.3, createRandom(1)).points, 'adaptive'],
] as const)(
  'fits the levels of %s into the least picture',
  { tags: 'slow' },
  (_, points, method) => {
    const result = macrostateCluster({ points }, { method, windows: false });
    const svg = treePlot(result, { width: 320, height: 200, title: 'Levels' });
    expectSound(svg);
    const rows = barsOf(svg);
    expect(rows.map((row) => row.filter(({ label }) => label >= 0).length)).toEqual(
      result.levels.map(({ clusterCount }) => clusterCount),
    );
    expect(Math.max(...rows.flat().map(({ x, width }) => x + width))).toBeLessThan(320);
  },
);

it('refuses what is not a result', () => {
  for (const value of [null, { ...nested, clusterCount: 7 }, resultOf(1, [0], [0, 1])]) {
    expect(() => treePlot(value as never)).toThrow('needs the result');
  }
});
