/** Times one workload under this checkout, an earlier release and peers, and keeps the targets' scores. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MacrostateOptions } from '../src';
import type * as Worker from '../src/worker';
import { buildLibrary } from './builds';
import type { Job, Measurement, Peer } from './job';
import { printHeader, printRow } from './timing';
import { loadWorkload, type Work } from './workloads';

const RELEASE = '6f82e35';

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
export const figure = (value: number) =>
  (Math.abs(value) < 1e-12 ? 0 : value).toLocaleString('en-US', { maximumSignificantDigits: 3 });
const targets: (string | number)[][] = [];

export function target(what: string, value: number, relation: '≤' | '≥', bound: number): void {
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
  /** A bound on the earlier release's time over ours. */
  faster?: number;
  /** A peer's bound is on our time over its time. */
  peers?: [Peer, number?][];
}

export function compare(
  work: Work,
  { leastScore = 0.97, faster, peers = [], ...rest }: Comparison = {},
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

/** Times the worker on one thread and on two, in turn, and keeps the best of two calls each. */
export async function compareThreads(work: Work): Promise<void> {
  const url = new URL('worker.js', pathToFileURL(now ?? ''));
  const { macrostateClusterAsync } = (await import(url.href)) as typeof Worker;
  const { points, metric } = loadWorkload(work);
  const seconds = [Infinity, Infinity];
  for (const threads of [1, 2, 1, 2]) {
    const start = performance.now();
    await macrostateClusterAsync({ points, metric }, { method: 'adaptive', threads });
    seconds[threads - 1] = Math.min(seconds[threads - 1], (performance.now() - start) / 1000);
  }
  printRow(work.name, ...seconds.map((time) => `${figure(time)} s`));
  target(`${work.name}: times as fast on two threads`, seconds[0] / seconds[1], '≥', 1.3);
}

export const startTable = () =>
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

export function printTargets(): void {
  printHeader('Measure', 'Value', 'Target', 'Met');
  for (const row of targets) printRow(...row);
  if (!release) console.log(`This checkout has no commit ${RELEASE}, so it was skipped.`);
}
