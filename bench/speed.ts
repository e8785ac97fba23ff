/**
 * Time and memory beside peers and beside the first release, as ratios in one run.
 *   npm run bench -- [DIR] [PART…]     DIR holds the folders real-data and clustering-data-v1.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EigenvalueDecomposition } from 'ml-matrix';
import { dissimilarityMatrix, macrostateCluster, minimizeUncertainty } from '../src';
import { slowModes, transitionMatrix, type MacrostateOptions } from '../src';
import { buildLibrary } from './builds';
import type { Job, Measurement, Peer } from './job';
import { FOLDERS } from './suites';
import { printHeader, printRow, timed } from './timing';
import { sixGaussians, type Work } from './workloads';

const RELEASE = '3dfb716';
const PARTS = {
  plane: benchmarkPlane,
  embeddings: benchmarkEmbeddings,
  many: benchmarkMany,
  paper: benchmarkPaper,
};
const isPart = (word: string): word is keyof typeof PARTS => Object.hasOwn(PARTS, word);
const parts = process.argv.slice(2).filter(isPart);
const directory = process.argv.slice(2).find((word) => !isPart(word));

const folder = mkdtempSync(join(tmpdir(), 'macrostate-builds-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const [now, release] = [await buildLibrary(folder), await buildLibrary(folder, RELEASE)];

const MODULES: Partial<Record<Peer, string>> = {
  'scikit-learn': 'sklearn',
  'umap-leiden': 'umap, igraph',
};
const pythonWith = (modules: string) =>
  [process.env.PYTHON, '/usr/bin/python3', 'python3'].find(
    (command) => command && spawnSync(command, ['-c', `import ${modules}`]).status === 0,
  );
const figure = (value: number) =>
  (Math.abs(value) < 1e-12 ? 0 : value).toLocaleString('en-US', { maximumSignificantDigits: 3 });
const targets: (string | number)[][] = [];

function target(what: string, value: number, relation: '≤' | '≥', bound: number): void {
  const isMet = relation === '≤' ? value <= bound : value >= bound;
  targets.push([what, figure(value), `${relation} ${figure(bound)}`, isMet ? 'yes' : 'NO']);
}

function measure(method: string, job: Job, ours?: Measurement): Measurement {
  const script = fileURLToPath(new URL('job.ts', import.meta.url));
  const output = execFileSync(process.execPath, [...process.execArgv, script, JSON.stringify(job)]);
  const result = JSON.parse(output.toString()) as Measurement;
  const { seconds, first, kilobytes, clusters, score } = result;
  const ratio = ours ? `${figure(seconds / ours.seconds)}×` : '';
  const memory = `${Math.round(kilobytes / 1024)} MiB`;
  printRow(
    job.work.name,
    method,
    `${figure(seconds)} s`,
    `${figure(first)} s`,
    ratio,
    memory,
    clusters,
    score.toFixed(3),
  );
  return result;
}

interface Comparison {
  options?: MacrostateOptions;
  leastScore?: number;
  /** Bounds on the first release's time, and on its memory, over ours. */
  faster?: number;
  leaner?: number;
  /** A peer's bound is on our time over its time. */
  peers?: [Peer, number?][];
}

function compare(
  work: Work,
  { leastScore = 0.97, faster, leaner, peers = [], ...rest }: Comparison = {},
) {
  const options: MacrostateOptions = { method: 'adaptive', ...rest.options };
  const ours = measure(options.method ?? '', { work, library: now ?? '', options });
  if (leastScore) target(`${work.name}: ARI`, ours.score, '≥', leastScore);
  if (work.name.includes('100,000 ×'))
    target(`${work.name}: seconds without progress`, ours.silence ?? NaN, '≤', 1);
  if (release && faster !== undefined) {
    const old = measure(RELEASE, { work, library: release, options }, ours);
    if (faster)
      target(`${work.name}: times as fast as ${RELEASE}`, old.seconds / ours.seconds, '≥', faster);
    if (leaner)
      target(
        `${work.name}: times as lean as ${RELEASE}`,
        old.kilobytes / ours.kilobytes,
        '≥',
        leaner,
      );
  }
  for (const [peer, bound] of peers) {
    const python = MODULES[peer] && pythonWith(MODULES[peer]);
    if (MODULES[peer] && !python) {
      printRow(work.name, peer, 'not installed');
      continue;
    }
    const ratio = ours.seconds / measure(peer, { work, peer, python }, ours).seconds;
    if (bound) target(`${work.name}: time over that of ${peer}`, ratio, '≤', bound);
  }
  return ours;
}

const whole = (count: number) => count.toLocaleString('en-US');
const gaussians = (count: number, dimensions: number): Work => ({
  name: `${whole(count)} × ${dimensions}`,
  call: ['sixGaussians', count, dimensions],
});
const publicSets = (suite: keyof typeof FOLDERS, ...names: string[]): Work[] =>
  directory ? names.map((name) => ({ name, directory: join(directory, FOLDERS[suite]) })) : [];
const startTable = () =>
  printHeader(
    'Work',
    'Method',
    'Time',
    'First call',
    'Over adaptive',
    'Peak memory',
    'Clusters',
    'ARI',
  );

function benchmarkPlane(): void {
  startTable();
  compare(gaussians(2000, 2), { peers: [['hdbscan-ts', 1 / 200]] });
  compare(gaussians(10_000, 2), {
    faster: 2.5,
    peers: [['scikit-learn', 1], ['density-clustering'], ['ml-kmeans']],
  });
  const plane = compare(gaussians(100_000, 2), {
    faster: 1.3,
    peers: [['scikit-learn', 1], ['ml-kmeans']],
  });
  const million = compare(gaussians(1_000_000, 2), { faster: 1, leaner: 1 });
  target('1,000,000 × 2: time over 100,000 × 2', million.seconds / plane.seconds, '≤', 15);
  target('1,000,000 × 2: peak GiB', million.kilobytes / 2 ** 20, '≤', 3);
  for (const work of publicSets('shapes', 'sipu/birch1', 'sipu/birch2')) {
    const birch = compare(work, { leastScore: 0.9 });
    target(`${work.name}: time over 100,000 × 2`, birch.seconds / plane.seconds, '≤', 10);
  }
}

function benchmarkEmbeddings(): void {
  startTable();
  const topics = (count: number): Work => ({
    name: `50 topics, ${whole(count)} × 384`,
    call: ['embeddedTopics', count, 50],
  });
  compare(topics(10_000), { faster: 2.5, peers: [['umap-leiden']] });
  compare(topics(100_000), { faster: 2, peers: [['umap-leiden']] });
  const wide = compare(gaussians(10_000, 384), { peers: [['scikit-learn', 2]] });
  const wider = compare(gaussians(100_000, 384));
  target('100,000 × 384: time over 10,000 × 384', wider.seconds / wide.seconds, '≤', 20);
  for (const work of publicSets('real', 'text/banking77_use', 'text/clinc150_use')) {
    compare(work, { leastScore: 0, faster: 0, peers: [['umap-leiden']] });
  }
}

function benchmarkMany(): void {
  startTable();
  const [few, small, many] = [
    [100_000, 50],
    [10_000, 100],
    [100_000, 1000],
  ].map(([count, topics]) =>
    compare(
      {
        name: `${whole(topics)} topics, ${whole(count)} × 64`,
        call: ['fullTopics', count, topics],
      },
      { options: { windows: false }, leastScore: 0.95 },
    ),
  );
  target('1,000 topics: time over 50 of as many items', many.seconds / few.seconds, '≤', 2);
  target('1,000 topics: time over 100 of the same size', many.seconds / small.seconds, '≤', 15);
  target('1,000 topics: peak GiB', many.kilobytes / 2 ** 20, '≤', 1);
}

function benchmarkPaper(): void {
  startTable();
  const large = compare(gaussians(10_000, 2), {
    options: { method: 'paper' },
    leastScore: 0,
    faster: 1 / 1.5,
  });
  target("10,000 × 2, 'paper': peak MB", (large.kilobytes * 1024) / 1e6, '≤', 500);

  const D = dissimilarityMatrix({ points: sixGaussians(1000, 2).points });
  const call = timed(() => macrostateCluster(D));
  const dense = timed(() => new EigenvalueDecomposition(D, { assumeSymmetric: true }));
  target('1,000 × 1,000 D: dense eigensolver over the call', dense.seconds / call.seconds, '≥', 20);

  const points = sixGaussians(120, 2).points.filter((_, i) => i % 3 < 2);
  const { eigenvectors } = slowModes(transitionMatrix({ points }), 4);
  const descent = timed(() => minimizeUncertainty(eigenvectors));
  const walks = timed(() => minimizeUncertainty(eigenvectors, { minimizer: 'random-walk' }));
  target('500,000 random walks over descent', walks.seconds / descent.seconds, '≥', 100);
  target(
    'Φ of descent less Φ of walks',
    descent.value.objective - walks.value.objective,
    '≤',
    1e-9,
  );

  printHeader('Work', 'Method', 'Time');
  printRow('1,000 × 1,000 D', 'paper, the whole call', `${figure(call.seconds)} s`);
  printRow('1,000 × 1,000 D', 'ml-matrix EigenvalueDecomposition', `${figure(dense.seconds)} s`);
  printRow('80 items, m = 4', 'descent', `${figure(descent.seconds)} s`);
  printRow('80 items, m = 4', '500,000 random walks', `${figure(walks.seconds)} s`);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
if (!directory) console.log('No folder of public data was given, so those sets are skipped.');
if (!release) console.log(`This checkout has no commit ${RELEASE}, so it is skipped.`);
for (const part of parts.length > 0 ? parts : Object.keys(PARTS).filter(isPart)) PARTS[part]();
printHeader('Measure', 'Value', 'Target', 'Met');
for (const row of targets) printRow(...row);
