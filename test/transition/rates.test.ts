import { describe, expect, it } from 'vitest';
import { macrostateCluster, transitionMatrix } from '../../src';
import { blobs, expectClose, expectError, FORMS, matrixOf, paperRates, ratesOf } from '../helpers';
import { total, uniformPoints } from '../helpers';

const points = uniformPoints(40, 2);
const D = matrixOf(points);
const offDiagonal = (rate) => D.map((row, i) => row.map((d, j) => (i === j ? 0 : rate(d))));

describe("the paper's rates", () => {
  it.each(Object.keys(FORMS))('follow Eq. 16 for %s', (form) => {
    expectClose(ratesOf(transitionMatrix(FORMS[form](points))), paperRates(D), 1e-8);
  });

  it('are not stored where they are negligible', () => {
    const { fluxes } = transitionMatrix({ points: blobs([5, 5], 100).points });
    expect(fluxes.rowStart[10]).toBe(2 * 5 * 4);
  });

  it.each([
    [7.15, 6],
    [7.25, 4],
  ])('end near 7.2√⟨d₀²⟩: pairs %d apart have %i rates', (apart, count) => {
    const { fluxes } = transitionMatrix({ points: [[-1], [0], [apart], [apart + 1]] });
    expect(fluxes.rowStart[4]).toBe(count);
  });

  it('leave an item with no neighbour out of ⟨d₀²⟩', () => {
    const neighbors = { indices: [[1], [0], [2]], distances: [[3], [3], [0]] };
    expectClose(transitionMatrix({ neighbors }).meanNearestSquared, 9);
  });

  it('merge copies, and measure ⟨d₀²⟩ to the nearest distinct item', () => {
    const { stateOf, weights, meanNearestSquared } = transitionMatrix({
      points: [[0], [1], [0], [3]],
    });
    expect(Array.from(stateOf, (state) => weights[state])).toEqual([2, 1, 2, 1]);
    expectClose(meanNearestSquared, (1 + 1 + 1 + 4) / 4);
  });

  it('go to an item in proportion to its weight', () => {
    const pair = Math.exp(-1 / 2) / 4;
    const transition = transitionMatrix({ condensed: [2] }, { weights: [1, 3] });
    expectClose(ratesOf(transition), [
      [0, 3 * pair],
      [pair, 0],
    ]);
  });
});

describe('the rate option', () => {
  it('gives exp(−D/σ)', () => {
    const transition = transitionMatrix(D, { rate: { sigma: 0.05 } });
    expectClose(
      ratesOf(transition),
      offDiagonal((d) => Math.exp(-d / 0.05)),
      1e-12,
    );
  });

  it('passes D and ⟨d₀²⟩ to a function', () => {
    const rate = (d, mean) => Math.exp((-d * d) / 2 / mean) / (d * d);
    expectClose(ratesOf(transitionMatrix({ points }, { rate })), paperRates(D), 1e-8);
  });

  it.each([
    ['a step', (d) => Number(d < 0.3)],
    ['a power law', (d) => 1 / d],
  ])('takes %s', (_, rate) => {
    expectClose(ratesOf(transitionMatrix({ points }, { rate })), offDiagonal(rate));
  });

  it('clusters with other rates', { tags: 'slow' }, () => {
    const { points, labels } = blobs([30, 20], 2);
    const result = macrostateCluster({ points }, { rate: { sigma: 0.15 } });
    expect(result.labels).toEqual(labels);
    expect(total(result.certainties)).toBeGreaterThan(1.9);
  });

  it.each([() => NaN, () => -1, () => '1', () => 0, { sigma: 1e-9 }])('refuses %o', (rate) => {
    expectError(() => macrostateCluster(D, { rate }), 'INVALID_OPTION', 'rate');
  });
});
