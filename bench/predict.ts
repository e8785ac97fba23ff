/** The cost of predicting a batch, as a share of the cost of fitting that batch. */
import { createModel, macrostateCluster, predict } from '../src';
import { createRandom, normal } from '../src/math/random';
import { adjustedRandIndex } from './score';

const BLOBS = 5;
const BATCHES = [100, 1000, 10_000];
const MODELS = [
  { dimensions: 2, count: 100_000 },
  { dimensions: 10, count: 10_000 },
  { dimensions: 384, count: 10_000 },
];

/** Unit Gaussians, 12 apart along the first axis. Item i is from blob i mod `BLOBS`. */
function blobs(count: number, dimensions: number, seed: number): number[][] {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: dimensions }, (_, a) => normal(random) + (a === 0 ? 12 * (i % BLOBS) : 0)),
  );
}

/** The value of a call, and its least processor time in milliseconds. */
function timed<T>(call: () => T, repeats = 1): [T, number] {
  const start = process.cpuUsage();
  const value = call();
  const { user, system } = process.cpuUsage(start);
  const time = (user + system) / 1000;
  return [value, repeats > 1 ? Math.min(time, timed(call, repeats - 1)[1]) : time];
}

const fit = (points: number[][]) => macrostateCluster({ points }, { method: 'adaptive' });

console.log('| Model | createModel | First call | Batch | predict | Fit | Ratio | ARI |');
console.log('|---|---|---|---|---|---|---|---|');
for (const { dimensions, count } of MODELS) {
  const points = blobs(count, dimensions, 1);
  const result = fit(points);
  const [model, creating] = timed(() => createModel({ points }, result));
  const [, indexing] = timed(() => predict(model, [points[0]]));
  for (const size of BATCHES) {
    const batch = blobs(size, dimensions, 2);
    const repeats = size < 10_000 ? 7 : 2;
    const [{ labels }, predicting] = timed(() => predict(model, batch), repeats);
    const [, fitting] = timed(() => fit(batch), repeats);
    const index = adjustedRandIndex(
      batch.map((_, i) => i % BLOBS),
      labels,
    );
    const ms = (time: number) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
    const cells = [
      `${count} × ${dimensions}`,
      ms(creating),
      ms(indexing),
      size,
      ms(predicting),
      ms(fitting),
    ];
    console.log(
      `| ${[...cells, (predicting / fitting).toFixed(2), index.toFixed(3)].join(' | ')} |`,
    );
  }
}
