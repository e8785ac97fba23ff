/**
 * Time and memory beside peers, as ratios in one run.
 *   npm run bench [-- DIR]     DIR is a copy of clustering-data-v1, for the two birch sets.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { EigenvalueDecomposition } from 'ml-matrix';
import { dissimilarityMatrix, macrostateCluster, minimizeUncertainty } from '../src';
import { slowModes, transitionMatrix } from '../src';
import type { Job, Measurement } from './job';
import { printHeader, printRow, timed } from './timing';
import { sixGaussians } from './workloads';

const [directory] = process.argv.slice(2);
const python = [process.env.PYTHON, '/usr/bin/python3', 'python3'].find(
  (command) => command && spawnSync(command, ['-c', 'import sklearn']).status === 0,
);
const figure = (value: number) =>
  (Math.abs(value) < 1e-12 ? 0 : value).toLocaleString('en-US', { maximumSignificantDigits: 3 });
const targets: (string | number)[][] = [];

function target(what: string, value: number, relation: '≤' | '≥', bound: number): void {
  const isMet = relation === '≤' ? value <= bound : value >= bound;
  targets.push([what, figure(value), `${relation} ${bound}`, isMet ? 'yes' : 'NO']);
}

function measure(method: Job['method'], data: Job['data'], ours?: Measurement): Measurement {
  const script = fileURLToPath(new URL('job.ts', import.meta.url));
  const job = JSON.stringify({ method, data, python });
  const output = execFileSync(process.execPath, [...process.execArgv, script, job]);
  const result = JSON.parse(output.toString()) as Measurement;
  printRow(
    nameOf(data),
    method,
    `${figure(result.seconds)} s`,
    ours ? `${figure(result.seconds / ours.seconds)}×` : '',
    `${Math.round(result.kilobytes / 1024)} MiB`,
    result.clusters,
    result.score.toFixed(3),
  );
  return result;
}

function nameOf(data: Job['data']): string {
  return 'name' in data ? data.name : `${figure(data.count)} × ${data.dimensions}`;
}

/** Ours and the peers on the six Gaussians. A peer's bound is on our time over its time. */
function compare(count: number, dimensions: number, peers: [Job['method'], number?][] = []) {
  const data = { count, dimensions };
  const ours = measure('adaptive', data);
  target(`${nameOf(data)}: ARI`, ours.score, '≥', 0.97);
  for (const [peer, bound] of peers) {
    if (peer === 'scikit-learn' && !python) continue;
    const ratio = ours.seconds / measure(peer, data, ours).seconds;
    if (bound) target(`${nameOf(data)}: time over that of ${peer}`, ratio, '≤', bound);
  }
  return ours;
}

function benchmarkScale(): void {
  if (!python) console.log('scikit-learn is not installed (python3-sklearn), so it is skipped.');
  if (!directory) console.log('No copy of clustering-data-v1 was given, so birch is skipped.');
  printHeader('Work', 'Method', 'Time', 'Over adaptive', 'Peak memory', 'Clusters', 'ARI');
  compare(2000, 2, [['hdbscan-ts', 1 / 200], ['density-clustering'], ['ml-kmeans']]);
  compare(10_000, 2, [['scikit-learn', 1], ['density-clustering'], ['ml-kmeans']]);
  const paper = measure('paper', { count: 10_000, dimensions: 2 });
  target("10,000 × 2, 'paper': peak MB", (paper.kilobytes * 1024) / 1e6, '≤', 500);
  const plane = compare(100_000, 2, [['scikit-learn', 1], ['ml-kmeans']]);
  const million = compare(1_000_000, 2, [['ml-kmeans']]);
  target('1,000,000 × 2: time over 100,000 × 2', million.seconds / plane.seconds, '≤', 15);
  target('1,000,000 × 2: peak GiB', million.kilobytes / 2 ** 20, '≤', 3);
  const wide = compare(10_000, 384, [['scikit-learn', 2], ['ml-kmeans']]);
  const wider = compare(100_000, 384);
  target('100,000 × 384: time over 10,000 × 384', wider.seconds / wide.seconds, '≤', 20);
  for (const name of directory ? ['sipu/birch1', 'sipu/birch2'] : []) {
    const birch = measure('adaptive', { directory, name });
    target(`${name}: ARI`, birch.score, '≥', 0.9);
    target(`${name}: time over 100,000 × 2`, birch.seconds / plane.seconds, '≤', 10);
  }
}

function benchmarkPaper(): void {
  const D = dissimilarityMatrix({ points: sixGaussians(1000, 2).points });
  const whole = timed(() => macrostateCluster(D));
  const dense = timed(() => new EigenvalueDecomposition(D, { assumeSymmetric: true }));
  target(
    '1,000 × 1,000 D: dense eigensolver over the call',
    dense.seconds / whole.seconds,
    '≥',
    20,
  );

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
  printRow('1,000 × 1,000 D', 'paper, the whole call', `${figure(whole.seconds)} s`);
  printRow('1,000 × 1,000 D', 'ml-matrix EigenvalueDecomposition', `${figure(dense.seconds)} s`);
  printRow('80 items, m = 4', 'descent', `${figure(descent.seconds)} s`);
  printRow('80 items, m = 4', '500,000 random walks', `${figure(walks.seconds)} s`);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
benchmarkScale();
benchmarkPaper();
printHeader('Measure', 'Value', 'Target', 'Met');
for (const row of targets) printRow(...row);
