import { describe, expect, it } from 'vitest';
import { dissimilarityMatrix, findOutliers, macrostateCluster, minimizeUncertainty } from '../src';
import { slowModes, testAcceptability, transitionMatrix } from '../src';
import { blobs, blockRates, denseEigenvalues, expectClose, expectError, falling } from './helpers';
import { FORMS, matrixOf, paperRates, times, uniformPoints } from './helpers';

it('the stages, composed, give the result of the one call', () => {
  const { points } = blobs([30, 25, 20], 1.3);
  const modes = slowModes(transitionMatrix(dissimilarityMatrix({ points })), 4);
  const { windows, certainties } = minimizeUncertainty(modes.eigenvectors.slice(0, 3));
  const { clustering, ...candidate } = macrostateCluster({ points }).candidates[1];
  expect(findOutliers(windows)).toEqual([]);
  expectClose(falling(certainties), falling(clustering.certainties), 1e-7);
  expect(testAcceptability(modes.eigenvalues, certainties)).toEqual({
    ...candidate,
    gapRatio: expect.closeTo(candidate.gapRatio, 5),
  });
});

describe('dissimilarityMatrix', () => {
  it.each(Object.keys(FORMS))('gives D from %s, copies included', (form) => {
    const points = [...uniformPoints(9, 3), ...uniformPoints(2, 3)];
    expectClose(dissimilarityMatrix(FORMS[form](points)), matrixOf(points), 1e-14);
  });

  it('refuses rates', () => {
    expectError(() => dissimilarityMatrix({ rates: [[0]] }), 'INVALID_INPUT', '{ rates }');
  });
});

describe('slowModes', () => {
  it.each([2, 10])('matches a dense solve of the whole Γ in %i dimensions', (dimensions) => {
    const points = uniformPoints(60, dimensions);
    const { eigenvalues } = slowModes(transitionMatrix({ points }), 12);
    expectClose(eigenvalues, denseEigenvalues(paperRates(matrixOf(points))).slice(0, 12), 1e-7);
  });

  it('gives a zero for each isolated subset, and no more modes than states', () => {
    const transition = transitionMatrix({ rates: blockRates([3, 2], 0) });
    expectClose(slowModes(transition, 9).eigenvalues, [0, 0, 2, 3, 3]);
    expect(slowModes(transition, 1).eigenvalues).toEqual([0]);
  });

  it('starts with the scaled indicator of each isolated subset', () => {
    const { eigenvectors } = slowModes(transitionMatrix({ rates: blockRates([3, 2], 0) }), 2);
    const [a, b] = [Math.sqrt(5 / 3), Math.sqrt(5 / 2)];
    expectClose(eigenvectors, [
      [a, a, a, 0, 0],
      [0, 0, 0, b, b],
    ]);
  });

  it('gives each copy its value and its share of the equilibrium', () => {
    const modes = slowModes(transitionMatrix({ points: [[0], [1], [0]] }), 2);
    expectClose(
      modes.equilibrium,
      times(3, () => 1 / 3),
    );
    expectClose(modes.eigenvectors, [
      [1, 1, 1],
      [-Math.SQRT1_2, Math.SQRT2, -Math.SQRT1_2],
    ]);
  });

  it('names a bad argument', () => {
    expectError(() => slowModes([[0]], 1), 'INVALID_INPUT', 'transitionMatrix');
    expectError(() => slowModes(transitionMatrix([[0]])), 'INVALID_OPTION', 'count');
    expectError(() => slowModes(transitionMatrix([[0]]), 0), 'INVALID_OPTION', 'count');
  });
});

describe('findOutliers', () => {
  const windows = [
    [0.9, 0.8, 0.1, 0.7],
    [0.1, 0.2, 0.9, 0.3],
  ];

  it('lists the items of the clusters that are too small', () => {
    expect(findOutliers(windows)).toEqual([2]);
    expect(findOutliers(windows, { minClusterSize: 1 })).toEqual([]);
    expect(findOutliers(windows, { weights: [1, 1, 2, 1] })).toEqual([]);
  });
});

describe('testAcceptability', () => {
  it.each([
    [[0, 1, 3.52], [0.71, 0.7], 'accepted'],
    [[0, 1, 3], [1, 1], 'no-gap'],
    [[0, 1, 9], [1, 0.68], 'uncertain'],
    [[0, 0, 1], [1, 1], 'accepted'],
    [[0, 0, 0], [1, 1], 'no-gap'],
  ])('judges eigenvalues %j and certainties %j as %s', (eigenvalues, certainties, verdict) => {
    const accepted = verdict === 'accepted';
    expect(testAcceptability(eigenvalues, certainties)).toMatchObject({ verdict, accepted });
  });

  it('takes other thresholds', () => {
    const options = { minGapRatio: 1.5, minCertainty: 0.5 };
    expect(testAcceptability([0, 1, 2], [0.6, 0.6], options).accepted).toBe(true);
  });

  it('needs γ_m', () => {
    expectError(() => testAcceptability([0, 1], [1, 1]), 'INVALID_INPUT', '3 eigenvalues');
  });
});
