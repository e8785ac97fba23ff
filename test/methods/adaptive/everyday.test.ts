import { describe, expect, test } from 'vitest';
import { isRightOn } from '../../../bench/everyday';
import { adjustedRandIndex } from '../../../bench/score';
import { drawEveryday, EVERYDAY } from '../../../fixtures/everyday';
import {
  gaussian,
  gaussianGrid,
  jittered,
  labelled,
  shifted,
  topics,
  withCopies,
} from '../../../fixtures/sampling';
import { macrostateKinetics } from '../../../src';
import { createRandom } from '../../../src/math/random';
import {
  adaptive,
  expectValid,
  matrixOf,
  neighborsOf,
  partition,
  permutation,
  times,
  warningCodes,
} from '../../helpers';

const indexOf = ({ points, labels }, metric = 'euclidean') =>
  adjustedRandIndex(labels, adaptive({ points, metric }).labels);

// A rate of 90% falls below 16 of 20 about once in 23 trials. The benchmark has the rates themselves.
test.each(Object.keys(EVERYDAY))('is right on: %s', { tags: 'slow' }, (name) => {
  const draws = drawEveryday(name, 0).labels.length > 10_000 ? 5 : 20;
  const right = times(draws, (seed) => isRightOn(name, seed)).filter(Boolean);
  expect(right.length).toBeGreaterThanOrEqual(0.8 * draws);
});

// In these draws four clusters stand out too, and five are only a quarter more.
test.each([5, 12, 16])('keeps a level that stands out beside another, in draw %d', (seed) => {
  expect(isRightOn('5 families of 6 kinds, as a level', seed)).toBe(true);
});

describe('near-copies', () => {
  const random = createRandom(1);

  test.each([1, 2, 29])('are merged where every item has %d', (copies) => {
    const sample = withCopies(
      gaussianGrid(3, 40, 12, 10, random),
      times(120),
      copies,
      0.01,
      random,
    );
    expect(indexOf(sample)).toBe(1);
  });

  test('are merged where there are more of them than neighbours', () => {
    expect(
      indexOf(withCopies(topics(4, 100, 0.8, random), [0, 150], 50, 0.02, random), 'cosine'),
    ).toBe(1);
  });

  test('are offered as a level, and as a count that is asked for', { tags: 'slow' }, () => {
    const { input } = drawEveryday('3×50 in 10-D, each item five times', 1);
    expect(adaptive(input).levels.at(-1)).toMatchObject({ clusterCount: 150, accepted: false });
    const finer = adaptive(input, { clusterCount: 160 });
    expect(new Set(finer.labels).size).toBe(160);
    expect(macrostateKinetics(input, finer).populations.length).toBe(160);
  });

  test('are a cluster where they lie apart from the rest', () => {
    const knot = jittered(
      times(8, () => [15, 0]),
      0.001,
      random,
    );
    expect(indexOf(labelled([times(300, () => gaussian(2, random)), knot]))).toBe(1);
  });
});

test.each([3, 6, 20])(
  'a large Gaussian in %d dimensions stays whole beside tiny groups',
  { tags: 'slow' },
  (dimensions) => {
    const random = createRandom(dimensions);
    const tiny = (size, axis) =>
      jittered(
        times(size, () => times(dimensions, (a) => (a === axis ? 9 : 0))),
        0.4,
        random,
      );
    expect(
      indexOf(
        labelled([times(2000, () => gaussian(dimensions, random)), tiny(20, 0), tiny(12, 1)]),
      ),
    ).toBeGreaterThan(0.97);
  },
);

describe('whole numbers', () => {
  const rounded = ({ points, labels }, scale) => ({
    points: points.map((point) => point.map((x) => Math.round(scale * x))),
    labels,
  });

  test('count by their copies', () => {
    const random = createRandom(2);
    expect(indexOf(rounded(gaussianGrid(2, 1000, 7, 1, random), 4))).toBeGreaterThan(0.95);
    expect(indexOf(rounded(gaussianGrid(3, 300, 7, 2, random), 2))).toBeGreaterThan(0.95);
  });

  test.each([1, 2, 3])('have ties that are no gaps (seed %d)', (seed) => {
    const random = createRandom(seed);
    const bits = times(400, () => times(20, () => Number(random() < 0.3)));
    expect(adaptive({ points: bits }).clusterCount).toBe(1);
    expect(adaptive(rounded(gaussianGrid(1, 500, 0, 5, random), 1)).clusterCount).toBe(1);
  });

  test('in one column give the same clusters in any order', () => {
    const { points } = drawEveryday('Four customer segments, one integer column', 1).input;
    const order = permutation(points.length);
    const { labels } = adaptive({ points });
    expect(partition(adaptive({ points: order.map((i) => points[i]) }).labels)).toEqual(
      partition(order.map((i) => labels[i])),
    );
  });

  test('are a category where there are two of them', () => {
    const random = createRandom(3);
    expect(
      indexOf(labelled([0, 1].map((flag) => times(300, () => [random(), random(), flag])))),
    ).toBe(1);
  });
});

test.each([5, 10])('lists of %d neighbours find clusters, and invent none', (depth) => {
  const countOf = (count) => {
    const { points } = gaussianGrid(count, 390 / count, 7, 10, createRandom(depth));
    return adaptive({ neighbors: neighborsOf(matrixOf(points), depth + 1) }).clusterCount;
  };
  expect([countOf(1), countOf(3)]).toEqual([1, 3]);
});

describe('warnings', () => {
  test('do not speak of a limit that the caller cannot lift, and the levels reach the fine clusters', () => {
    const { points, labels } = topics(100, 8, 1, createRandom(1));
    const result = adaptive({ points, metric: 'cosine' });
    expect(result.warnings).toEqual([]);
    expect(result.levels[0].clusterCount).toBeLessThan(6);
    expect(
      Math.max(...result.levels.map((level) => adjustedRandIndex(labels, level.labels))),
    ).toBeGreaterThan(0.7);
  });

  test('say where a division came close, and the levels hold it', () => {
    const samples = times(30, (seed) => gaussianGrid(2, 60, 3.5, 2, createRandom(seed)));
    const close = samples
      .map((sample) => ({ ...sample, result: adaptive({ points: sample.points }) }))
      .filter(({ result }) => warningCodes(result).includes('NEAR_MISS'));
    expect(close.length).toBeGreaterThan(2);
    for (const { result, labels } of close) {
      const [whole, halves] = result.levels;
      expect([result.clusterCount, whole.accepted, halves.accepted]).toEqual([1, true, false]);
      expect(adjustedRandIndex(labels, halves.labels)).toBeGreaterThan(0.5);
    }
  });

  test('say where noise drops most of the items', () => {
    const random = createRandom(4);
    const core = shifted(
      jittered(
        times(150, () => [0, 0]),
        0.3,
        random,
      ),
      [50, 50],
    );
    const points = [...core, ...times(250, () => [100 * random(), 100 * random()])];
    const result = adaptive({ points }, { noise: true });
    expectValid(result, points.length);
    expect(result.labels.slice(0, 150).filter((label) => label === 0).length).toBeGreaterThan(130);
    expect(warningCodes(result)).toContain('MOSTLY_NOISE');
  });
});

test('tiny isolated groups give way to a clusterCount that they would use up', () => {
  const random = createRandom(5);
  const { points, labels } = gaussianGrid(3, 200, 6, 2, random);
  const crumbs = [100, 200, 300].flatMap((x) =>
    jittered(
      times(4, () => [x, 0]),
      0.5,
      random,
    ),
  );
  const result = adaptive({ points: [...points, ...crumbs] }, { clusterCount: 3 });
  expect(adjustedRandIndex(labels, result.labels.slice(0, 600))).toBeGreaterThan(0.95);
  expect(result.outliers).toEqual(times(12, (k) => 600 + k));
});
