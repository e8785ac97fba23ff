/** The adaptive method on public graphs, and on random ones. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { plantedGraph } from '../fixtures/graphs';
import { repeat } from '../fixtures/sampling';
import { macrostateCluster } from '../src';
import { readNumbers } from './public-data';
import { howMany, mean } from './score';
import { leastOnRenumbering } from './stability';
import { fit, FOLDERS, type Case } from './suites';
import { printHeader, printRow } from './timing';

const SUFFIX = '.edges.gz';
const DRAWS = 40;
const method = 'adaptive';

export function readGraphs(directory: string): Case[] {
  const folder = join(directory, FOLDERS.real, 'graph');
  const files = readdirSync(folder).filter((file) => file.endsWith(SUFFIX));
  return files.map((file) => {
    const name = file.slice(0, -SUFFIX.length);
    const reference = readNumbers(join(folder, `${name}.labels0.gz`)).flat();
    const rows = readNumbers(join(folder, file));
    const [from, to, values] = repeat(3, (column) => rows.map((row) => row[column]));
    const edges = { size: reference.length, from, to, values };
    return { name, source: name, input: { edges }, references: [reference] };
  });
}

export function benchmarkGraphs(directory: string): void {
  printHeader('Graph', 'Nodes', 'Clusters', 'Coarsest level', 'ARI');
  const indices = readGraphs(directory).map((graph) => {
    const { result, index } = fit(graph);
    const { labels, clusterCount, levels } = result;
    printRow(graph.name, labels.length, clusterCount, levels[0].clusterCount, index.toFixed(3));
    return index;
  });
  printRow('mean', '', '', '', mean(indices).toFixed(3));

  const dolphins = readGraphs(directory).find(({ name }) => name === 'dolphins');
  if (dolphins)
    console.log(`\nRenumbering dolphins: least ARI ${leastOnRenumbering(dolphins).toFixed(3)}`);

  const degrees = [3, 6, 15];
  printHeader(
    `Random graphs left whole, of ${DRAWS}`,
    ...degrees.map((degree) => `degree ${degree}`),
  );
  for (const size of [40, 200, 1000]) {
    const isWhole = (degree: number, seed: number) => {
      const { edges } = plantedGraph(1, size, degree, 0, seed);
      const { labels } = macrostateCluster({ edges }, { method });
      return edges.from.every((node, k) => labels[node] === labels[edges.to[k]]);
    };
    printRow(
      `${size} nodes`,
      ...degrees.map((degree) => howMany(DRAWS, (seed) => isWhole(degree, seed))),
    );
  }
}
