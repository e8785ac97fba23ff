import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { transitionMatrix } from '../../src';
import { connectedModes } from '../../src/eigen/slow-modes';
import { createRandom } from '../../src/math/random';
import { forEachPair } from '../../src/math/sparse';
import { lumpDown } from '../../src/transition/lump';
import { total, uniformPoints } from '../helpers';

const networkOf = (count) =>
  transitionMatrix({ points: uniformPoints(count, 2) }, { method: 'adaptive' });
const modesOf = (network, count) =>
  connectedModes(network, count, { random: createRandom(1), checkpoint() {} });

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
