/** `encodeTable` beside plain standardizing. Usage: tsx bench/tables.ts DIRECTORY (of public data). */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { customers } from '../fixtures/tables';
import { encodeTable, macrostateCluster, standardize, type MacrostateOptions } from '../src';
import { listSets, readRows, readSet } from './public-data';
import { adjustedRandIndex, mean, scoreAgainst } from './score';
import { FOLDERS } from './suites';
import { printHeader, printRow } from './timing';

const DRAWS = 10;

const labelsOf = (points: number[][], options?: MacrostateOptions) =>
  macrostateCluster({ points }, { method: 'adaptive', ...options }).labels;

function benchmarkCustomers(): void {
  const cases = {
    clean: {},
    'two unrelated categories': { unrelated: true },
    'a tenth of the cells empty': { gapShare: 0.1 },
    'one cell in 200 wild': { wildShare: 0.005 },
  };
  printHeader('1,200 customers', 'Mean ARI', 'Least');
  for (const [name, faults] of Object.entries(cases)) {
    const scores = Array.from({ length: DRAWS }, (_, seed) => {
      const { rows, labels } = customers(300, seed, faults);
      return adjustedRandIndex(labels, labelsOf(encodeTable(rows).points));
    });
    printRow(name, mean(scores).toFixed(3), Math.min(...scores).toFixed(3));
  }
}

function benchmarkPenguins(folder: string): void {
  const data = readRows(join(folder, 'table', 'penguins.csv'));
  const names = data.map(({ species }) => species);
  const species = names.map((name) => 1 + names.indexOf(name));
  const columns = Object.keys(data[0]).filter((name) => /_(mm|g)$/.test(name));
  const { points } = encodeTable(data, { columns });
  printHeader('Penguins, clusterCount: 3', 'ARI');
  for (const method of ['adaptive', 'paper'] as const) {
    const labels = labelsOf(points, { method, clusterCount: 3 });
    printRow(method, scoreAgainst(species, labels).toFixed(3));
  }
}

function benchmarkFiles(folder: string): void {
  printHeader('File', 'Clusters', 'ARI');
  for (const file of readdirSync(join(folder, 'csv'))) {
    const data = readRows(join(folder, 'csv', file));
    const classes = data.map((row) => row.class);
    const reference = classes.map((name) => 1 + classes.indexOf(name));
    const labels = labelsOf(encodeTable(data, { columns: { class: 'ignore' } }).points);
    printRow(file, Math.max(...labels) + 1, scoreAgainst(reference, labels).toFixed(3));
  }
}

function benchmarkScaling(folder: string): void {
  printHeader(
    'ARI',
    'standardize',
    'encodeTable',
    'standardize, count given',
    'encodeTable, count given',
  );
  const scores = listSets(folder)
    .filter((name) => name.startsWith('table/'))
    .map((name) => {
      const {
        points,
        references: [reference],
      } = readSet(folder, name);
      const encodings = [standardize(points).points, encodeTable(points).points];
      const row = [undefined, new Set(reference).size].flatMap((clusterCount) =>
        encodings.map((each) => scoreAgainst(reference, labelsOf(each, { clusterCount }))),
      );
      printRow(name, ...row.map((score) => score.toFixed(3)));
      return row;
    });
  printRow('mean', ...scores[0].map((_, k) => mean(scores.map((row) => row[k])).toFixed(3)));
}

benchmarkCustomers();
if (process.argv[2]) {
  benchmarkPenguins(join(process.argv[2], FOLDERS.real));
  benchmarkFiles(join(process.argv[2], FOLDERS.real));
  benchmarkScaling(join(process.argv[2], FOLDERS.real));
}
