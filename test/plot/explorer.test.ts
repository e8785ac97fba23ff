import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { explorerPage, scatterPlot, strengthPlot } from '../../src/plot';
import { drawNames } from '../../src/plot/explorer/view/names';
import { byCluster, byColumn } from '../../src/plot/explorer/view/coloring';
import { times } from '../helpers';
import { marksOf, textsOf } from './read-svg';

const dataOf = (html: string) => JSON.parse(html.split(/<\/?script[^>]*>/)[1]);
const two = { clusterCount: 2, labels: [0, 0, 1, 1] };
const points = times(4, (i) => [i + 9 * (i >> 1), i]);

it('carries any text, each edge once, and the notices', () => {
  const edges = { size: 4, from: [0, 1, 2, 1], to: [1, 0, 3, 2] };
  const texts = ['</script>', '<!--', 'a', 'b'];
  const html = explorerPage({ edges }, two, { texts });
  expect(dataOf(html).columns[0].cells).toEqual(texts);
  expect(dataOf(html).edges).toEqual([0, 1, 1, 2, 2, 3]);
  expect(html).toMatch(/d3-zoom\s+Copyright/);
});

it('names places by their other columns, and still carries their coordinates', () => {
  const places = times(60, (i) => [50 * (i % 2) + i / 100, 10 + 20 * (i % 2) + i / 200]);
  const rows = places.map(([lon, lat], i) => ({ lon, lat, land: ['Chad', 'Iran'][i % 2] }));
  const level = { clusterCount: 2, labels: times(60, (i) => i % 2) };
  const data = dataOf(explorerPage({ points: places, metric: 'haversine' }, level, { rows }));
  expect(data.levels[0].clusters[0].traits.map(({ column }) => column)).toEqual(['land']);
  expect(data.columns.map(({ name }) => name)).toEqual(['lon', 'lat', 'land']);
});

it('colours numbers by quantile, and sets gaps apart', () => {
  const { shades, legend } = byColumn({ name: 'n', cells: [...times(12, (i) => `${2 ** i}`), ''] });
  expect(shades).toEqual([...times(12, (i) => 1 + (i >> 1)), 0]);
  expect(legend[1][1]).toBe('from 4');
});

it('gives each of 64 categories a colour of its own', () => {
  const { colors, shades } = byColumn({ name: 'zone', cells: times(128, (i) => `zone ${i % 64}`) });
  expect(new Set(shades.map((shade) => colors[shade])).size).toBe(64);
});

it('refuses what does not match, and too many items', () => {
  expect(() => explorerPage({ points }, two, { texts: ['a'] })).toThrow(/texts/);
  expect(() => explorerPage({ points: points.slice(1) }, two)).toThrow(/3 items/);
  const many = { clusterCount: 1, labels: times(200_001, () => 0) };
  expect(() => explorerPage({ points }, many)).toThrow(/200,?000/);
});

it('is left out of a bundle that only draws SVG', { tags: 'slow' }, () => {
  const bundled = (name: string) =>
    buildSync({
      stdin: { contents: `export { ${name} } from './src/plot';`, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text;
  expect(bundled('explorerPage')).toContain('d3-zoom');
  expect(bundled('scatterPlot')).not.toMatch(/d3-zoom|doctype/);
});

it('gives a cluster the colour that it has in every plot', () => {
  const labels = times(30, (i) => i);
  const result = { clusterCount: 30, labels, strengths: labels.map(() => 1) };
  const { colors, shades } = byCluster(labels, 30);
  expect(new Set(colors).size).toBe(31);
  const grid = labels.map((i) => [i % 6, Math.floor(i / 6)]);
  for (const svg of [scatterPlot({ points: grid }, result), strengthPlot(result)]) {
    const marks = marksOf(svg).sort((a, b) => a.cluster - b.cluster);
    expect(marks.map(({ stroke }) => stroke)).toEqual(shades.map((shade) => colors[shade]));
  }
});

it('scatterPlot writes whole names on the map', () => {
  const clusterNames = ['questions about the weather this week', 'lost cards and blocked accounts'];
  expect(textsOf(scatterPlot({ points }, two, { clusterNames }))).toEqual(
    expect.arrayContaining(clusterNames),
  );
});

it('takes edges beside points for other data, as the fit does', () => {
  const record = { points, edges: [[0, 1]] };
  expect(explorerPage(record, two)).toBe(explorerPage({ points }, two));
});

it('gives a small cluster no label on a map where a much larger one has found no room', () => {
  const context = {
    canvas: { clientWidth: 390, clientHeight: 390 },
    measureText: () => ({ width: 100 }),
    strokeText() {},
    fillText() {},
  };
  const sizes = [300, 250, 220, 200, 157, 100, 6];
  const names = sizes.map((size, item) => ({ text: `${size}`, item, size, zoom: 0 }));
  // The five largest crowd one place, which has room for four names.
  const placeOf = (item) => (item < 5 ? [200, 100] : [200, 50 * item]);
  expect(drawNames(context, names, placeOf)).toEqual(['300', '250', '220', '200', '100']);
});
