import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { transitionMatrix } from '../../src';
import { connectedModes } from '../../src/eigen/slow-modes';
import { createRandom } from '../../src/math/random';
import { forEachPair } from '../../src/math/sparse';
import { lumpDown, lumpNetwork } from '../../src/network/lump';
import { times, total, uniformPoints } from '../helpers';

const networkOf = (count) =>
  transitionMatrix({ points: uniformPoints(count, 2) }, { method: 'adaptive' });
const modesOf = (network, count) =>
  connectedModes(network, count, { random: createRandom(1), checkpoint() {} });

test('lumping sums the fluxes between groups', () => {
  const network = networkOf(300);
  const groupOf = Int32Array.from(times(300), (state) => state % 17);
  const difference = Matrix.zeros(17, 17);
  const add = (a, b, flux) => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (low < high) difference.set(low, high, difference.get(low, high) + flux);
  };
  forEachPair(network.fluxes, (i, j, flux) => add(groupOf[i], groupOf[j], flux));
  forEachPair(lumpNetwork(network, { count: 17, groupOf }).fluxes, (a, b, flux) =>
    add(a, b, -flux),
  );
  expect(difference.norm()).toBeLessThan(1e-9);
});

test('lumping keeps the weight, and can only raise the rates', () => {
  const network = networkOf(1500);
  const top = lumpDown(network, 200);
  expect(top.weights.length).toBeLessThanOrEqual(200);
  expect(total(top.weights) / total(network.weights)).toBeCloseTo(1, 12);
  const [fine, lumped] = [network, top].map((each) => modesOf(each, 5).rates);
  for (let n = 1; n < 5; n++) expect(lumped[n]).toBeGreaterThan(fine[n]);
});
