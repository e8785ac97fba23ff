/** The adaptive method on generated data: no clusters, embeddings, and overlapping groups. */
import { embeddings, FEATURELESS, featureless, overlapping } from '../fixtures/generated';
import { macrostateCluster } from '../src';
import { adjustedRandIndex, errorsAmongWeakest } from './score';
import { printHeader, printRow } from './timing';

const SIZES = [100, 400, 2000];
const DRAWS = 100;
const method = 'adaptive';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const spread = (values: number[]) =>
  [Math.min(...values), values.reduce((a, b) => a + b) / values.length].map((v) => v.toFixed(3));

export function benchmarkGenerated(): void {
  printHeader(`One cluster, in ${DRAWS} draws`, ...SIZES.map((size) => `${size} items`));
  for (const shape of Object.keys(FEATURELESS)) {
    const isWhole = (size: number, seed: number) =>
      macrostateCluster({ points: featureless(shape, size, seed) }, { method }).clusterCount === 1;
    printRow(shape, ...SIZES.map((size) => seeds(DRAWS).filter((s) => isWhole(size, s)).length));
  }

  printHeader('Measure, over 20 draws', 'Least', 'Mean');
  const indices = seeds(20).map((seed) => {
    const { points, labels } = embeddings(seed);
    const result = macrostateCluster({ points, metric: 'cosine' }, { method });
    return adjustedRandIndex(labels, result.labels);
  });
  printRow('12 groups in 384-D, cosine: ARI', ...spread(indices));
  const shares = seeds(20).map((seed) => {
    const { points, labels } = overlapping(4.5, seed);
    return errorsAmongWeakest(labels, macrostateCluster({ points }, { method }));
  });
  printRow('3 Gaussians 4.5 apart: share of errors in the weakest tenth', ...spread(shares));
}
