/** What distances alone show, and what is said when the walk finds less than they suggest. */
import { describe, expect, test } from 'vitest';
import { FEATURELESS, featureless } from '../../../fixtures/generated';
import { around, gaussian, labelled, topics } from '../../../fixtures/sampling';
import { readDissimilarities } from '../../../src/input/read';
import { createRandom } from '../../../src/math/random';
import { isClumped } from '../../../src/methods/adaptive/dimension';
import { surpriseOf } from '../../../src/methods/adaptive/groups/gaps';
import { looksSquared } from '../../../src/methods/adaptive/groups/squares';
import { adaptive, euclidean, matrixOf, times, uniformPoints, warningCodes } from '../../helpers';

const carryOn = () => {};

function listed(input) {
  const source = readDissimilarities(input, carryOn);
  return { source, table: source.nearest(23, createRandom(0), carryOn) };
}

test.each([
  [1, 4],
  [3, 2],
  [10, 1.5],
])(
  'the chance of a gap after %i steps, at volume %f, is what simulation finds',
  (steps, volume) => {
    const random = createRandom(steps);
    const exponential = () => -Math.log(1 - random());
    const isGap = () => exponential() > volume * Math.max(...times(steps, exponential));
    const share = times(40_000, isGap).filter(Boolean).length / 40_000;
    expect(surpriseOf(steps, volume)).toBeCloseTo(-Math.log(share), 1);
  },
);

test.each([1, 2, 5])('squares are told from distances in %i dimensions', (dimensions) => {
  const points = uniformPoints(150, dimensions);
  const isSquared = (metric) => {
    const { source, table } = listed(matrixOf(points, metric));
    return looksSquared(source, table);
  };
  expect(isSquared(euclidean)).toBe(false);
  expect(isSquared((a, b) => Number(euclidean(a, b).toPrecision(3)))).toBe(false);
  expect(isSquared((a, b) => euclidean(a, b) ** 2)).toBe(true);
});

test('many small topics are clumped, and no featureless shape is', () => {
  const { points } = topics(50, 6, 1, createRandom(1));
  expect(isClumped(listed({ points }).table)).toBe(true);
  const isShapeClumped = (shape) => isClumped(listed({ points: featureless(shape, 300, 1) }).table);
  expect(Object.keys(FEATURELESS).filter(isShapeClumped)).toEqual([]);
});

describe('a cluster that takes nearly everything', () => {
  test('gets a warning that points to a level, where small clusters lie beside it', () => {
    const random = createRandom(1);
    const crumbs = times(6, () => around(gaussian(20, random), 8, 0.02, random));
    const { points } = labelled([around(gaussian(20, random), 400, 0.1, random), ...crumbs]);
    const { warnings, levels, clusterCount } = adaptive({ points });
    expect(warningCodes({ warnings })).toEqual(['POSSIBLE_UNDERSPLIT']);
    const [, place, count] = warnings[0].message.match(/levels\[(\d)\], which has (\d+) clusters/);
    expect(levels[place].clusterCount).toBe(Number(count));
    expect(Number(count)).toBeGreaterThan(clusterCount);
    expect(adaptive({ points }, { clusterCount }).warnings).toEqual([]);
  });

  test('seldom gets one where the data is featureless', { tags: 'slow' }, () => {
    const results = Object.keys(FEATURELESS).flatMap((shape) =>
      times(30, (seed) => adaptive({ points: featureless(shape, 300, seed) })),
    );
    const warned = results.filter(({ warnings }) => warnings.length > 0);
    expect(warned.length).toBeLessThan(0.06 * results.length);
  });
});

test('groups that nearly touch are joined by faint links, and far ones are isolated', () => {
  const runsAt = (starts) => ({ points: starts.flatMap((start) => times(6, (k) => [start + k])) });
  const near = adaptive(runsAt([0, 9, 18]));
  expect(near.clusterCount).toBe(3);
  expect(near.gapRatio).toBeLessThan(Infinity);
  expect(adaptive(runsAt([0, 9, 18]), { maxClusters: 2 }).clusterCount).toBe(2);
  expect(adaptive(runsAt([0, 900, 1800])).gapRatio).toBe(Infinity);
});
