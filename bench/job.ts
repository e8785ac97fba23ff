/** Runs one method on one workload, in a process of its own so that its peak memory is its own. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Library from '../src';
import type * as Worker from '../src/worker';
import { scoreAgainst } from './score';
import { loadWorkload, type Work, type Workload } from './workloads';

export type Peer = keyof typeof PEERS | 'scikit-learn' | 'umap-leiden';

/** A build of the library, given by its path, or a peer. */
export type Job = { work: Work } & (
  | { library: string; options: Library.MacrostateOptions; threads?: number }
  | { peer: Peer; python?: string }
);

export interface Measurement {
  /** The least time of a call, and that of the first. */
  seconds: number;
  first: number;
  /** The longest time between two reports of progress. */
  silence?: number;
  kilobytes: number;
  score: number;
  clusters: number;
  /** The verdict on each count that the library examined. */
  verdicts?: string;
}

type Run = Omit<Measurement, 'score' | 'clusters'> & { labels: number[] };

/** Work on at most this many numbers is called three times, so that its time is not that of compiling the code. */
const SMALL_WORK = 50_000;

const PEERS = {
  async 'ml-kmeans'(points: number[][]) {
    const { kmeans } = await import('ml-kmeans');
    return () => kmeans(points, 6, { seed: 1 }).clusters;
  },
  async 'hdbscan-ts'(points: number[][]) {
    const { HDBSCAN } = await import('hdbscan-ts');
    return () => new HDBSCAN({ minClusterSize: 15 }).fit(points);
  },
  async 'density-clustering'(points: number[][]) {
    const { DBSCAN } = (await import('density-clustering')).default;
    // The radius that holds 15 items two deviations from a centre.
    const radius = Math.sqrt((2 * 15 * 6 * Math.exp(2)) / points.length);
    return () => {
      const labels = points.map(() => -1);
      new DBSCAN()
        .run(points, radius, 15)
        .forEach((members, label) => members.forEach((i) => (labels[i] = label)));
      return labels;
    };
  },
};

function runInPython(
  peer: Peer,
  { points, metric = 'euclidean' }: Workload,
  python = 'python3',
): Run {
  const folder = mkdtempSync(join(tmpdir(), 'macrostate-bench-'));
  try {
    const file = join(folder, 'points');
    writeFileSync(file, Float64Array.from(points.flat()));
    const script = fileURLToPath(new URL('peers.py', import.meta.url));
    const words = [script, peer, file, String(points[0].length), metric];
    return JSON.parse(execFileSync(python, words, { maxBuffer: Infinity }).toString()) as Run;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runHere(calls: number, call: () => number[] | Promise<number[]>): Promise<Run> {
  const timedCall = async () => {
    const start = performance.now();
    const labels = await call();
    return { labels, seconds: (performance.now() - start) / 1000 };
  };
  const { labels, seconds: first } = await timedCall();
  // Later calls would add the garbage of earlier ones to the peak.
  const kilobytes = process.resourceUsage().maxRSS;
  const times = [first];
  while (times.length < calls) times.push((await timedCall()).seconds);
  return { seconds: Math.min(...times), first, kilobytes, labels };
}

async function run(job: Job, workload: Workload): Promise<Run> {
  const { points, metric } = workload;
  const calls = points.length * points[0].length <= SMALL_WORK ? 3 : 1;
  if ('peer' in job) {
    const { peer, python } = job;
    if (peer === 'scikit-learn' || peer === 'umap-leiden')
      return runInPython(peer, workload, python);
    return runHere(calls, await PEERS[peer](points));
  }
  const url = pathToFileURL(job.library);
  const { macrostateCluster } = (await import(url.href)) as typeof Library;
  const { macrostateClusterAsync } = (await import(
    new URL('worker.js', url).href
  )) as typeof Worker;
  let last = 0;
  let silence = 0;
  let verdicts = '';
  const onProgress = () => {
    silence = Math.max(silence, (performance.now() - last) / 1000);
    last = performance.now();
  };
  const { threads } = job;
  const options = { ...job.options, onProgress };
  const outcome = await runHere(calls, async () => {
    last = performance.now();
    const result = threads
      ? await macrostateClusterAsync({ points, metric }, { ...options, threads })
      : macrostateCluster({ points, metric }, options);
    verdicts = result.candidates.map(({ verdict }) => verdict).join();
    return result.labels;
  });
  return { ...outcome, silence, verdicts };
}

const job = JSON.parse(process.argv[2]) as Job;
const workload = loadWorkload(job.work);
const { labels, ...costs } = await run(job, workload);
const clusters = new Set(labels.filter((label) => label >= 0)).size;
const measurement: Measurement = {
  ...costs,
  clusters,
  score: scoreAgainst(workload.reference, labels),
};
console.log(JSON.stringify(measurement));
