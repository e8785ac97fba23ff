/**
 * Scores both methods on a copy of Gagolewski's clustering-data-v1, with one setting for all sets.
 *   npm run bench:accuracy -- DIR [paper] [adaptive] [given] [generated]
 * The words choose parts of the benchmark. With none, it runs them all.
 */
import { macrostateCluster, type MacrostateOptions } from '../src';
import { benchmarkGenerated } from './generated';
import { listSets, readSet, type PublicSet } from './public-data';
import { scoreAgainst } from './score';
import { printHeader, printRow } from './timing';

/** Larger sets are for the speed benchmark. */
const MOST_ITEMS = 10_000;

/** No constant of the adaptive method was fitted to this battery. */
const HELD_OUT = 'graves/';

/** The index against the reference labelling that fits best, and the clusters found. */
function score({ points, references }: PublicSet, options: MacrostateOptions) {
  const { labels, clusterCount } = macrostateCluster({ points }, options);
  const index = Math.max(...references.map((reference) => scoreAgainst(reference, labels)));
  return { index, clusterCount };
}

const COLUMNS = {
  paper: (set: PublicSet) => score(set, {}),
  adaptive: (set: PublicSet) => score(set, { method: 'adaptive' }),
  // The true count is that of the set's first labelling.
  given: (set: PublicSet) => {
    const clusterCount = new Set(set.references[0].filter((label) => label > 0)).size;
    return score(set, { method: 'adaptive', clusterCount });
  },
};

function benchmarkPublic(directory: string, columns: (keyof typeof COLUMNS)[]): void {
  const rows: { name: string; indices: number[] }[] = [];
  printHeader('Set', 'Items', ...columns.map((column) => `${column}: ARI (clusters)`));
  for (const name of listSets(directory)) {
    const set = readSet(directory, name);
    if (set.points.length > MOST_ITEMS) continue;
    const scores = columns.map((column) => COLUMNS[column](set));
    rows.push({ name, indices: scores.map(({ index }) => index) });
    const cells = scores.map(({ index, clusterCount }) => `${index.toFixed(3)} (${clusterCount})`);
    printRow(name, set.points.length, ...cells);
  }
  printHeader('Sets', 'Count', ...columns.map((column) => `${column}: mean ARI (sets ≥ 0.9)`));
  const summarize = (title: string, part: typeof rows) => {
    const cells = columns.map((_, k) => {
      const indices = part.map((row) => row.indices[k]);
      const mean = indices.reduce((a, b) => a + b, 0) / part.length;
      return `${mean.toFixed(3)} (${indices.filter((index) => index >= 0.9).length})`;
    });
    if (part.length > 0) printRow(title, part.length, ...cells);
  };
  summarize('all', rows);
  summarize(
    'used in tuning',
    rows.filter(({ name }) => !name.startsWith(HELD_OUT)),
  );
  summarize(
    'held out',
    rows.filter(({ name }) => name.startsWith(HELD_OUT)),
  );
}

const [directory, ...words] = process.argv.slice(2);
const parts = [...Object.keys(COLUMNS), 'generated'];
if (!directory || words.some((word) => !parts.includes(word))) {
  console.error(`Usage: npm run bench:accuracy -- DIR [${parts.join('] [')}]`);
  console.error('DIR is a copy of clustering-data-v1.');
  process.exit(2);
}
const isChosen = (part: string) => words.length === 0 || words.includes(part);
const columns = (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).filter(isChosen);
if (columns.length > 0) benchmarkPublic(directory, columns);
if (isChosen('generated')) benchmarkGenerated();
