/** The adaptive method on public graphs, and on random ones. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { plantedGraph } from '../fixtures/graphs';
import { repeat } from '../fixtures/sampling';
import { macrostateCluster } from '../src';
import { readNumbers } from './public-data';
import { howMany, mean, scoreAgainst } from './score';
import { FOLDERS } from './suites';
import { printHeader, printRow } from './timing';

const SUFFIX = '.edges.gz';
const DRAWS = 40;
const method = 'adaptive';

export function benchmarkGraphs(directory: string): void {
  const folder = join(directory, FOLDERS.real, 'graph');
  printHeader('Graph', 'Nodes', 'Clusters', 'ARI');
  const files = readdirSync(folder).filter((file) => file.endsWith(SUFFIX));
  const indices = files.map((file) => {
    const name = file.slice(0, -SUFFIX.length);
    const reference = readNumbers(join(folder, `${name}.labels0.gz`)).flat();
    const rows = readNumbers(join(folder, file));
    const [from, to, values] = repeat(3, (column) => rows.map((row) => row[column]));
    const result = macrostateCluster(
      { edges: { size: reference.length, from, to, values } },
      { method },
    );
    const index = scoreAgainst(reference, result.labels);
    printRow(name, reference.length, result.clusterCount, index.toFixed(3));
    return index;
  });
  printRow('mean', '', '', mean(indices).toFixed(3));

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
