/** Runs one method on one workload, in a process of its own so that its peak memory is its own. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import densityClustering from 'density-clustering';
import { HDBSCAN } from 'hdbscan-ts';
import { kmeans } from 'ml-kmeans';
import { macrostateCluster } from '../src';
import { readSet } from './public-data';
import { scoreAgainst } from './score';
import { timed } from './timing';
import { sixGaussians, type Workload } from './workloads';

export interface Job {
  method: keyof typeof METHODS | 'scikit-learn';
  data: { count: number; dimensions: number } | { directory: string; name: string };
  python?: string;
}

export interface Measurement {
  seconds: number;
  kilobytes: number;
  score: number;
  clusters: number;
}

const METHODS = {
  adaptive: (points: number[][]) => macrostateCluster({ points }, { method: 'adaptive' }).labels,
  paper: (points: number[][]) => macrostateCluster({ points }).labels,
  'ml-kmeans': (points: number[][]) => kmeans(points, 6, { seed: 1 }).clusters,
  'hdbscan-ts': (points: number[][]) => new HDBSCAN({ minClusterSize: 15 }).fit(points),
  'density-clustering': (points: number[][]) => {
    // The radius that holds 15 items two deviations from a centre.
    const radius = Math.sqrt((2 * 15 * 6 * Math.exp(2)) / points.length);
    const labels = points.map(() => -1);
    new densityClustering.DBSCAN()
      .run(points, radius, 15)
      .forEach((members, label) => members.forEach((i) => (labels[i] = label)));
    return labels;
  },
};

function runScikitLearn(points: number[][], python = 'python3') {
  const folder = mkdtempSync(join(tmpdir(), 'macrostate-bench-'));
  try {
    const file = join(folder, 'points');
    writeFileSync(file, Float64Array.from(points.flat()));
    const script = fileURLToPath(new URL('sklearn_peer.py', import.meta.url));
    const output = execFileSync(python, [script, file, String(points[0].length)], {
      maxBuffer: Infinity,
    });
    return JSON.parse(output.toString()) as {
      seconds: number;
      kilobytes: number;
      labels: number[];
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runHere(method: keyof typeof METHODS, points: number[][]) {
  const { value: labels, seconds } = timed(() => METHODS[method](points));
  return { seconds, kilobytes: process.resourceUsage().maxRSS, labels };
}

function load(data: Job['data']): Workload {
  if ('count' in data) return sixGaussians(data.count, data.dimensions);
  const { points, references } = readSet(data.directory, data.name);
  return { points, reference: references[0] };
}

const { method, data, python } = JSON.parse(process.argv[2]) as Job;
const { points, reference } = load(data);
const { labels, ...costs } =
  method === 'scikit-learn' ? runScikitLearn(points, python) : runHere(method, points);
const clusters = new Set(labels.filter((label) => label >= 0)).size;
const measurement: Measurement = { ...costs, clusters, score: scoreAgainst(reference, labels) };
console.log(JSON.stringify(measurement));
