/**
 * Scores the maps of `layout` and of umap-js on real data, and times `layout` on 100,000 items.
 *   npx tsx bench/layout.ts DIR [maps] [scale]
 * DIR holds the folder real-data. With no part named, both run.
 */
import { UMAP } from 'umap-js';
import { topics } from '../fixtures/sampling';
import { macrostateCluster, type MacrostateInput } from '../src';
import { readDissimilarities } from '../src/input/read';
import { createRandom } from '../src/math/random';
import { layout } from '../src/plot';
import { mean } from './score';
import { readSuite } from './suites';
import { printHeader, printRow, timed } from './timing';
import { sixGaussians } from './workloads';

const [directory, ...parts] = process.argv.slice(2);

const NEAREST = 10;

/** Each item's nearest others. */
function nearestOf(input: MacrostateInput): Int32Array[] {
  const source = readDissimilarities(input, () => {});
  const { indices } = source.nearest(NEAREST, createRandom(0), () => {});
  return Array.from({ length: source.size }, (_, i) =>
    indices.subarray(i * NEAREST, (i + 1) * NEAREST),
  );
}

/** umap-js with its defaults. Unit rows have the neighbours that the cosine gives. */
function umap(points: number[][], metric: unknown): number[][] {
  const unit = (row: number[], length = Math.hypot(...row)) => row.map((value) => value / length);
  const rows = metric === 'cosine' ? points.map((row) => unit(row)) : points;
  return new UMAP({ random: createRandom(0) }).fit(rows);
}

/** "Class" is the share of nearest items in the map with the same label; "kept", of true neighbours. */
function compareMaps(): void {
  const titles = ['layout', 'umap-js'].flatMap((name) => [`${name}: class`, 'kept', 'seconds']);
  printHeader('Set', ...titles);
  const print = (name: string, figures: number[]) =>
    printRow(name, ...figures.map((value) => value.toFixed(3)));
  const rows = readSuite(directory, 'real').flatMap(({ name, input, references: [labels] }) => {
    if (!('points' in input)) return [];
    const truth = nearestOf(input);
    const makers = [() => layout(input), () => umap(input.points as number[][], input.metric)];
    const figures = makers.flatMap((make) => {
      const { value: points, seconds } = timed(make);
      const found = nearestOf({ points });
      const share = (holds: (i: number, j: number) => boolean) =>
        mean(found.map((row, i) => row.filter((j) => holds(i, j)).length / NEAREST));
      return [
        share((i, j) => labels[i] === labels[j]),
        share((i, j) => truth[i].includes(j)),
        seconds,
      ];
    });
    print(name, figures);
    return [figures];
  });
  print(
    `Mean of ${rows.length}`,
    titles.map((_, k) => mean(rows.map((row) => row[k]))),
  );
}

function timeAtScale(): void {
  printHeader('100,000 items', 'layout (s)', 'Clustering (s)', 'Ratio');
  const inputs: Record<string, () => MacrostateInput> = {
    'Six Gaussians, 2 dimensions': () => ({ points: sixGaussians(100_000, 2).points }),
    'Six Gaussians, 384 dimensions': () => ({ points: sixGaussians(100_000, 384).points }),
    '50 topics, 64 dimensions': () => ({
      points: topics(50, 2000, 0.8, createRandom(1)).points,
      metric: 'cosine',
    }),
  };
  for (const [name, generate] of Object.entries(inputs)) {
    const input = generate();
    const mapping = timed(() => layout(input)).seconds;
    const clustering = timed(() => macrostateCluster(input, { method: 'adaptive' })).seconds;
    printRow(name, ...[mapping, clustering, mapping / clustering].map((value) => value.toFixed(2)));
  }
}

if (!directory) throw new Error('Name the folder that holds real-data.');
for (const [name, run] of Object.entries({ maps: compareMaps, scale: timeAtScale })) {
  if (parts.length === 0 || parts.includes(name)) run();
}
