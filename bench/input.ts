/** Places and a Markov chain from public data. Usage: tsx bench/input.ts DIRECTORY. */
import { join } from 'node:path';
import { macrostateCluster } from '../src';
import { readNumbers, readRows } from './public-data';
import { scoreAgainst } from './score';
import { FOLDERS } from './suites';
import { printHeader, printRow } from './timing';

const REGIONS = ['California', 'Alaska', 'Hawaii', 'Chile', 'Indonesia'];

function benchmarkEarthquakes(folder: string): void {
  const data = readRows(join(folder, 'geo', 'earthquakes.csv'));
  const points = data.map(({ longitude, latitude }) => [+longitude, +latitude]);
  const { labels } = macrostateCluster(
    { points, metric: 'haversine' },
    { method: 'adaptive', noise: true },
  );
  const labelsIn = (name: string) => labels.filter((_, i) => data[i].region === name);
  printHeader('Earthquakes', 'Clustered', 'Shares a cluster with');
  for (const name of REGIONS) {
    const all = labelsIn(name);
    const kept = all.filter((label) => label >= 0);
    const clusters = new Set(kept);
    const neighbors = data.filter((_, i) => clusters.has(labels[i])).map(({ region }) => region);
    const others = [...new Set(neighbors)].filter((other) => other !== name);
    printRow(name, (kept.length / all.length).toFixed(2), others.join(', '));
  }
}

function benchmarkButane(folder: string): void {
  const read = (part: string) => readNumbers(join(folder, 'markov', `butane.${part}.gz`));
  const { clusterCount, labels } = macrostateCluster({ transitions: read('counts') });
  printHeader('Butane', 'Macrostates', 'ARI');
  const score = scoreAgainst(read('labels0').flat(), labels);
  printRow('against pyGPCCA', String(clusterCount), score.toFixed(3));
}

if (!process.argv[2]) throw new Error('Name the directory of the public data.');
benchmarkEarthquakes(join(process.argv[2], FOLDERS.real));
benchmarkButane(join(process.argv[2], FOLDERS.real));
