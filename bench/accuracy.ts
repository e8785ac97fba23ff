/**
 * Scores both methods on public and generated data, with one setting for all sets.
 *   npm run bench:accuracy -- DIR [PART…]
 * DIR holds the folders real-data and clustering-data-v1. With no part named, all but the last run.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { benchmarkConstants } from './constants';
import { benchmarkEveryday, benchmarkFeatureless, benchmarkSeparation } from './generated';
import { benchmarkGraphs, readGraphs } from './graphs';
import { benchmarkLarge } from './large';
import { benchmarkObvious } from './obvious';
import { benchmarkSamples, samplesOf } from './samples';
import { mean, standardError } from './score';
import { benchmarkStability } from './stability';
import { benchmarkSteering } from './steering';
import { bestIndex, fit, FOLDERS, readPeers, readSuite, type Case } from './suites';
import { printHeader, printRow } from './timing';
import { benchmarkWindows } from './windows';

const [directory, ...words] = process.argv.slice(2);

const PEERS = ['umap_hdbscan', 'leiden'];

/** A set this far below every peer is a failure, however good the mean is. */
const FAR_BELOW = 0.15;

function scoreAdaptive(set: Case) {
  const { result, index } = fit(set);
  // The true count is that of the set's first labelling.
  const clusterCount = new Set(set.references[0].filter((label) => label > 0)).size;
  const best = Math.max(...result.levels.map(({ labels }) => bestIndex(set, labels)));
  return { count: result.clusterCount, indices: [index, fit(set, { clusterCount }).index, best] };
}

function scorePaper(set: Case) {
  const { result, index } = fit(set, { method: 'paper' });
  return { count: result.clusterCount, indices: [index] };
}

function benchmarkSuite(sets: Case[], score: typeof scorePaper, titles: string[]): void {
  const peers = readPeers(directory);
  const peerTitles = peers.has(sets[0].name) ? PEERS : [];
  printHeader('Set', 'Clusters', ...titles, ...peerTitles);
  const rows = sets.map((set) => {
    const { count, indices } = score(set);
    indices.push(...peerTitles.map((peer) => peers.get(set.name)?.[peer] ?? NaN));
    printRow(set.name, count, ...indices.map((index) => index.toFixed(3)));
    return { name: set.name, indices };
  });

  printHeader('Mean ARI (sets ≥ 0.9)', 'Sets', ...titles, ...peerTitles);
  for (const prefix of ['', ...new Set(sets.map(({ name }) => name.split('/')[0]))]) {
    const part = rows.filter(({ name }) => name.startsWith(prefix));
    const columns = part[0].indices.map((_, k) => part.map(({ indices }) => indices[k]));
    const cells = columns.map(
      (column) => `${mean(column).toFixed(3)} (${column.filter((index) => index >= 0.9).length})`,
    );
    printRow(prefix || 'all', part.length, ...cells);
  }
  if (peerTitles.length === 0) return;
  peerTitles.forEach((peer, k) => {
    const leads = rows.map(({ indices }) => indices[0] - indices[titles.length + k]);
    const error = standardError(leads).toFixed(3);
    console.log(
      `\nLead over ${peer}: ${mean(leads).toFixed(3)}, with a standard error of ${error}`,
    );
  });
  const failures = rows.filter(
    ({ indices }) => indices[0] < Math.min(...indices.slice(titles.length)) - FAR_BELOW,
  );
  console.log(
    `\n${FAR_BELOW} below both peers: ${failures.map(({ name }) => name).join(', ') || 'none'}`,
  );
}

const real = () => readSuite(directory, 'real');
const shapes = () => readSuite(directory, 'shapes');
const TITLES = ['adaptive', 'count given', 'best level'];

const PARTS: Record<string, () => void> = {
  real: () => benchmarkSuite(real(), scoreAdaptive, TITLES),
  samples: () => benchmarkSamples(real()),
  large: () => benchmarkLarge(directory),
  shapes: () => benchmarkSuite(shapes(), scoreAdaptive, TITLES),
  paper: () => benchmarkSuite(shapes(), scorePaper, ['paper']),
  stability: () => benchmarkStability(real()),
  windows: () => benchmarkWindows(directory, real()),
  steering: () => benchmarkSteering(real()),
  graphs: () => benchmarkGraphs(directory),
  obvious: benchmarkObvious,
  featureless: benchmarkFeatureless,
  everyday: benchmarkEveryday,
  separation: benchmarkSeparation,
  constants() {
    const sets = real();
    const samples = samplesOf(sets, 300, 0);
    benchmarkConstants({ real: sets, samples, shapes: shapes(), graphs: readGraphs(directory) });
  },
};

const names = Object.keys(PARTS);
const hasData =
  directory && Object.values(FOLDERS).some((folder) => existsSync(join(directory, folder)));
if (!hasData || words.some((word) => !names.includes(word))) {
  console.error(`Usage: npm run bench:accuracy -- DIR [${names.join('] [')}]`);
  console.error(`DIR holds the folders ${Object.values(FOLDERS).join(' and ')}.`);
  process.exit(2);
}
for (const name of words.length > 0 ? words : names.slice(0, -1)) PARTS[name]();
