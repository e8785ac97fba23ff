import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { transitionMatrix } from '../../../src';
import { leastBarrier } from '../../../src/methods/adaptive/ladder';
import { relax, STEP_TIME } from '../../../src/methods/adaptive/relax';
import { widthMeter } from '../../../src/methods/adaptive/width';
import { connectedModes } from '../../../src/eigen/slow-modes';
import { createRandom } from '../../../src/math/random';
import { forEachPair, fromPairs } from '../../../src/math/sparse';
import { lumpDown } from '../../../src/transition/lump';
import { median, range } from '../../../src/math/vectors';
import { expectClose, times, total, uniformPoints } from '../../helpers';

const networkOf = (count) =>
  transitionMatrix({ points: uniformPoints(count, 2) }, { method: 'adaptive' });
const modesOf = (network, count) =>
  connectedModes(network, count, { random: createRandom(1), checkpoint() {} });

test.each([20, 80])(
  'the width of a 4 × %d lattice is its 4 rows, whatever its length',
  (length) => {
    const size = 4 * length;
    const fluxes = fromPairs(size, (visit) => {
      for (let i = 0; i < size; i++) {
        if (i % 4 < 3) visit(i, i + 1, 1);
        if (i + 4 < size) visit(i, i + 4, 1);
      }
    });
    const network = { fluxes, weights: new Float64Array(size).fill(4), rateUnit: 1 };
    const { flux } = widthMeter(lumpDown(network, size), modesOf(network, 4))(range(size));
    // A cut that is part of the way through a column also severs up to three links across it.
    expect(flux).toBeGreaterThan(3.7);
    expect(flux).toBeLessThan(5.5);
  },
);

test('lumping keeps the weight and the fluxes between lumps, and can only raise the rates', () => {
  const network = networkOf(1500);
  const top = lumpDown(network, 200);
  expect(top.counts.length).toBeLessThanOrEqual(200);
  expect(total(top.counts)).toBe(1500);
  expect(total(top.network.weights) / total(network.weights)).toBeCloseTo(1, 12);

  const { level, stateOf } = top.finer;
  const difference = Matrix.zeros(top.counts.length, top.counts.length);
  const add = (a, b, flux) => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (low < high) difference.set(low, high, difference.get(low, high) + flux);
  };
  forEachPair(level.network.fluxes, (i, j, flux) => add(stateOf[i], stateOf[j], flux));
  forEachPair(top.network.fluxes, (a, b, flux) => add(a, b, -flux));
  expect(difference.norm()).toBeLessThan(1e-9);

  const [fine, lumped] = [network, top.network].map((each) => modesOf(each, 5).rates);
  for (let n = 1; n < 5; n++) expect(lumped[n]).toBeGreaterThan(fine[n]);
});

test('relaxing damps a mode by its rate, and leaves the constant alone', () => {
  const network = networkOf(200);
  const { rates, vectors } = modesOf(network, 3);
  const window = vectors[2].map((value) => 100 + value);
  relax(network, [window], 5);
  const damping = (1 - STEP_TIME * rates[2]) ** 5;
  expectClose([...window], [...vectors[2].map((value) => 100 + damping * value)], 1e-7);
});

test('a step in the ladder vouches for barriers that a smooth run does not', () => {
  const ladder = (...barriers) => barriers.map((barrier) => ({ barrier, component: 0 }));
  expect(leastBarrier(ladder(0.9, 0.9, 0.85, 0.05, -1))).toBe(0.85);
  expect(leastBarrier(ladder(0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1))).toBe(Infinity);
  expect(leastBarrier(ladder(Infinity, 0.2))).toBe(1);
  expect(leastBarrier([])).toBe(Infinity);
});

test('the median by selection is that of sorting', () => {
  const random = createRandom(1);
  for (let length = 1; length < 60; length++) {
    const values = times(length, () => Math.floor(8 * random()));
    expect(median(values)).toBe(values.toSorted((a, b) => a - b)[(length - 1) >> 1]);
  }
});
