/** The adaptive method on generated data. */
import { EVERYDAY, withStrays } from '../fixtures/everyday';
import { embeddings, FEATURELESS, featureless, overlapping } from '../fixtures/generated';
import { gaussianGrid, repeat } from '../fixtures/sampling';
import { macrostateCluster, outlierScores } from '../src';
import { createRandom } from '../src/math/random';
import { isRightOn } from './everyday';
import { adjustedRandIndex, areaUnderCurve, errorsAmongWeakest, howMany, mean } from './score';
import { printHeader, printRow } from './timing';

const DRAWS = 100;
const method = 'adaptive';

const spread = (values: number[]) => [Math.min(...values), mean(values)].map((v) => v.toFixed(3));

export function benchmarkFeatureless(): void {
  const columns = [
    [100, DRAWS],
    [400, DRAWS],
    [2000, DRAWS],
    [25_000, 5],
  ];
  printHeader('One cluster', ...columns.map(([size, draws]) => `${size} items, of ${draws} draws`));
  for (const shape of Object.keys(FEATURELESS)) {
    const isWhole = (size: number, seed: number) =>
      macrostateCluster({ points: featureless(shape, size, seed) }, { method }).clusterCount === 1;
    printRow(
      shape,
      ...columns.map(([size, draws]) => howMany(draws, (seed) => isWhole(size, seed))),
    );
  }
}

export function benchmarkEveryday(): void {
  printHeader('Input', `Right, in ${DRAWS} draws`);
  for (const name of Object.keys(EVERYDAY))
    printRow(
      name,
      howMany(DRAWS, (seed) => isRightOn(name, seed)),
    );

  printHeader('Measure, over 20 draws', 'Least', 'Mean');
  const indices = repeat(20, (seed) => {
    const { points, labels } = embeddings(seed);
    return adjustedRandIndex(
      labels,
      macrostateCluster({ points, metric: 'cosine' }, { method }).labels,
    );
  });
  printRow('12 groups in 384-D, cosine: ARI', ...spread(indices));
  const shares = repeat(20, (seed) => {
    const { points, labels } = overlapping(4.5, seed);
    return errorsAmongWeakest(labels, macrostateCluster({ points }, { method }));
  });
  printRow('3 Gaussians 4.5 apart: share of errors in the weakest tenth', ...spread(shares));
  for (const dimensions of [2, 50]) {
    const areas = repeat(20, (seed) => {
      const { points, labels } = withStrays(dimensions, seed);
      const scores = outlierScores({ points }, macrostateCluster({ points }, { method }));
      return areaUnderCurve(scores, (i) => labels[i] < 0);
    });
    printRow(`2% of far strays in ${dimensions}-D: AUC of outlierScores`, ...spread(areas));
  }
}

/** The least separation of two unit Gaussians, in steps of 0.25, that gives two clusters in 18 of 20 draws. */
export function benchmarkSeparation(): void {
  const sizes = [20, 50, 200, 1000];
  printHeader('Dimensions', ...sizes.map((size) => `2×${size}`));
  for (const dimensions of [1, 2, 10, 50]) {
    const isFound = (size: number, apart: number, seed: number) => {
      const { points } = gaussianGrid(2, size, apart, dimensions, createRandom(`pair ${seed}`));
      return macrostateCluster({ points }, { method }).clusterCount === 2;
    };
    const needed = (size: number) =>
      repeat(30, (k) => 2.5 + k / 4).find(
        (apart) => howMany(20, (seed) => isFound(size, apart, seed)) >= 18,
      );
    printRow(dimensions, ...sizes.map((size) => needed(size) ?? 'over 9.75'));
  }
}
