/**
 * Time and memory beside peers and beside an earlier release, as ratios in one run.
 *   npm run bench -- [DIR] [PART…]     DIR holds the folders real-data and clustering-data-v1.
 */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { EigenvalueDecomposition } from 'ml-matrix';
import { dissimilarityMatrix, macrostateCluster, minimizeUncertainty } from '../src';
import { slowModes, transitionMatrix } from '../src';
import { compare, figure, printTargets, startTable, target } from './compare';
import { hasFashion, NO_FASHION } from './fashion';
import { FOLDERS } from './suites';
import { printHeader, printRow, timed } from './timing';
import { sixGaussians, type Work } from './workloads';

const PARTS = {
  plane: benchmarkPlane,
  embeddings: benchmarkEmbeddings,
  peers: benchmarkWidePeers,
  many: benchmarkMany,
  paper: benchmarkPaper,
};
const isPart = (word: string): word is keyof typeof PARTS => Object.hasOwn(PARTS, word);
const parts = process.argv.slice(2).filter(isPart);
const directory = process.argv.slice(2).find((word) => !isPart(word));

const whole = (count: number) => count.toLocaleString('en-US');
const gaussians = (count: number, dimensions: number): Work => ({
  name: `${whole(count)} × ${dimensions}`,
  call: ['sixGaussians', count, dimensions],
});
const topics = (count: number, dimensions: number): Work => ({
  name: `50 topics, ${whole(count)} × ${whole(dimensions)}`,
  call: ['embeddedTopics', count, 50, dimensions],
});
const publicSets = (suite: keyof typeof FOLDERS, ...names: string[]): Work[] =>
  directory ? names.map((name) => ({ name, directory: join(directory, FOLDERS[suite]) })) : [];

function benchmarkPlane(): void {
  startTable();
  compare(gaussians(2000, 2), {
    peers: [['hdbscan-ts', 1 / 200], ['density-clustering'], ['ml-kmeans']],
  });
  compare(gaussians(10_000, 2), {
    faster: 1,
    peers: [['scikit-learn', 1], ['density-clustering'], ['ml-kmeans']],
  });
  const plane = compare(gaussians(100_000, 2), {
    faster: 1,
    peers: [['scikit-learn', 1], ['ml-kmeans']],
  });
  const million = compare(gaussians(1_000_000, 2), {
    faster: 1,
    peers: [['ml-kmeans']],
  });
  target('1,000,000 × 2: time over 100,000 × 2', million.seconds / plane.seconds, '≤', 15);
  target('1,000,000 × 2: peak MiB', million.kilobytes / 1024, '≤', 850);
  for (const work of publicSets('shapes', 'sipu/birch1', 'sipu/birch2')) {
    const birch = compare(work, { leastScore: 0.9 });
    target(`${work.name}: time over 100,000 × 2`, birch.seconds / plane.seconds, '≤', 10);
  }
}

function benchmarkEmbeddings(): void {
  startTable();
  compare(topics(20_000, 1536), { faster: 2, threaded: 0 });
  const { kilobytes, old } = compare(topics(100_000, 384), { faster: 1.5, threaded: 1.2 });
  if (old) target('100,000 × 384: peak memory over the release', kilobytes / old.kilobytes, '≤', 1);
  if (!hasFashion) return console.log(NO_FASHION);
  const work: Work = { name: 'Fashion-MNIST', call: ['readFashion'] };
  const fashion = compare(work, { leastScore: 0, faster: 2, threaded: 1.2 });
  if (fashion.old) target('Fashion-MNIST: ARI lost', fashion.old.score - fashion.score, '≤', 0.02);
}

function benchmarkWidePeers(): void {
  startTable();
  compare(topics(10_000, 384), { faster: 1, peers: [['umap-leiden']] });
  const wide = compare(gaussians(10_000, 384), { peers: [['scikit-learn', 2], ['ml-kmeans']] });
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
    faster: 1,
  });
  target("10,000 × 2, 'paper': peak MB", (large.kilobytes * 1024) / 1e6, '≤', 500);

  for (const work of publicSets('real', 'cell/sc_pbmc_facs', 'text/snips_use')) {
    const { verdicts, old } = compare(work, {
      options: { method: 'paper' },
      leastScore: 0,
      faster: 3,
    });
    if (old) target(`${work.name}: the same verdicts`, Number(verdicts === old.verdicts), '≥', 1);
  }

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
for (const part of parts.length > 0 ? parts : Object.keys(PARTS).filter(isPart)) PARTS[part]();
printTargets();
