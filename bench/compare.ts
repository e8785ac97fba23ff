/** Times one workload under this checkout, an earlier release and peers, and keeps the targets' scores. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { MacrostateOptions } from '../src';
import { buildLibrary } from './builds';
import type { Job, Measurement, Peer } from './job';
import { printHeader, printRow } from './timing';
import type { Work } from './workloads';

const RELEASE = '69484de';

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

/** Each job runs this many times, in a process of its own, and the run of the median time counts. */
const RUNS = 3;

function runOnce(job: Job): Measurement {
  const script = fileURLToPath(new URL('job.ts', import.meta.url));
  const output = execFileSync(process.execPath, [...process.execArgv, script, JSON.stringify(job)]);
  return JSON.parse(output.toString()) as Measurement;
}

/** The jobs take turns, so that a slow spell of the machine falls on them all. Ratios are to the first. */
function measure(jobs: Record<string, Job>): Record<string, Measurement> {
  const methods = Object.keys(jobs);
  const rounds = Array.from({ length: RUNS }, () => methods.map((method) => runOnce(jobs[method])));
  const medians = methods.map(
    (_, k) => rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[RUNS >> 1],
  );
  medians.forEach(({ seconds, first, kilobytes, clusters, score }, k) =>
    printRow(
      jobs[methods[k]].work.name,
      methods[k],
      `${figure(seconds)} s`,
      `${figure(first)} s`,
      k > 0 ? `${figure(seconds / medians[0].seconds)}×` : '',
      `${Math.round(kilobytes / 1024)} MiB`,
      clusters,
      score.toFixed(3),
    ),
  );
  return Object.fromEntries(methods.map((method, k) => [method, medians[k]]));
}

interface Comparison {
  options?: MacrostateOptions;
  leastScore?: number;
  /** A bound on the earlier release's time over ours. At 0 the release is timed, with no target. */
  faster?: number;
  /** A bound on our time over that of the worker with two threads. */
  threaded?: number;
  /** A peer's bound is on our time over its time. */
  peers?: [Peer, number?][];
}

/** Gives our measurement, with that of the earlier release where it was taken. */
export function compare(work: Work, comparison: Comparison = {}) {
  const { leastScore = 0.97, faster, threaded, peers = [] } = comparison;
  const options: MacrostateOptions = { method: 'adaptive', ...comparison.options };
  const method = options.method ?? '';
  const own = { work, library: now ?? '', options };
  const jobs: Record<string, Job> = { [method]: own };
  if (release && faster !== undefined) jobs[RELEASE] = { ...own, library: release };
  if (threaded !== undefined) jobs['two threads'] = { ...own, threads: 2 };
  for (const [peer] of peers) {
    const python = MODULES[peer] && pythonWith(MODULES[peer]);
    if (MODULES[peer] && !python) printRow(work.name, peer, 'not installed');
    else jobs[peer] = { work, peer, python };
  }

  const results = measure(jobs);
  const ours = results[method];
  const old: Measurement | undefined = results[RELEASE];
  if (leastScore) target(`${work.name}: ARI`, ours.score, '≥', leastScore);
  if (work.name.includes('100,000 ×'))
    target(`${work.name}: seconds without progress`, ours.silence ?? NaN, '≤', 1);
  if (old && faster)
    target(`${work.name}: times as fast as ${RELEASE}`, old.seconds / ours.seconds, '≥', faster);
  if (threaded) {
    const gain = ours.seconds / results['two threads'].seconds;
    target(`${work.name}: times as fast on two threads`, gain, '≥', threaded);
  }
  for (const [peer, bound] of peers) {
    if (bound && results[peer])
      target(
        `${work.name}: time over that of ${peer}`,
        ours.seconds / results[peer].seconds,
        '≤',
        bound,
      );
  }
  return { ...ours, old };
}

export const startTable = () =>
  printHeader(
    'Work',
    'Method',
    'Time',
    'First call',
    'Over ours',
    'Peak memory',
    'Clusters',
    'ARI',
  );

export function printTargets(): void {
  printHeader('Measure', 'Value', 'Target', 'Met');
  for (const row of targets) printRow(...row);
  if (!release) console.log(`This checkout has no commit ${RELEASE}, so it was skipped.`);
}
