/** The answers come from 60-digit eigenvalues and from a list of every vertex of the polytope. */
import { describe, expect, it } from 'vitest';
import cases from '../fixtures/exact-cases.json';
import { macrostateCluster, slowModes, transitionMatrix } from '../src';
import { expectClose, expectValid, falling, FORMS, times } from './helpers';

describe.each(Object.keys(cases))('%s', (name) => {
  const { points, meanNearestSquared, eigenvalues, optima } = cases[name];
  const expectEigenvalues = (found) =>
    eigenvalues.forEach((rate, n) =>
      expectClose(found[n], rate, 1e-6 * rate + 1e-9 / meanNearestSquared),
    );

  describe.each(Object.keys(FORMS))('as %s', (form) => {
    const input = FORMS[form](points);

    it('has the exact ⟨d₀²⟩ and eigenvalues', () => {
      const transition = transitionMatrix(input);
      expectClose(transition.meanNearestSquared / meanNearestSquared, 1, 1e-12);
      expectEigenvalues(slowModes(transition, 8).eigenvalues);
    });

    for (const { clusterCount, gapRatio, objective, certainties, sizes } of optima) {
      it(`has the global minimum at m = ${clusterCount}`, { tags: 'slow' }, () => {
        const result = macrostateCluster(input, { clusterCount });
        expectValid(result, points.length);
        expectEigenvalues(result.eigenvalues);
        expectClose(result.objective, objective, 1e-5);
        expectClose(falling(result.certainties), certainties, 1e-5);
        const count = (label) => result.labels.filter((other) => other === label).length;
        expect(times(clusterCount, count)).toEqual(sizes);
        expect(result.accepted).toBe(gapRatio > 3 && Math.min(...certainties) > 0.68);
        // A larger gap stands on an eigenvalue that is a numerical zero.
        if (gapRatio < 1e9) expectClose(result.gapRatio / gapRatio, 1, 1e-4);
        else expect(result.gapRatio).toBeGreaterThan(1e9);
      });
    }
  });

  it('has the same minima whatever the seed', { tags: 'slow' }, () => {
    for (const { clusterCount, objective } of optima) {
      const found = times(8, (seed) => macrostateCluster({ points }, { clusterCount, seed }));
      for (const result of found) expectClose(result.objective, objective, 1e-5);
    }
  });
});

it.each([
  // Without its first item, which is a cluster by itself, C(4) has a gap of 4.34.
  ['line-two-groups', 4],
  ['two-arcs', 4],
  ['four-in-5d', 4],
  ['uniform-square', 1],
])('chooses the largest acceptable m up to 4 of %s, which is %i', (name, clusterCount) => {
  const { points } = cases[name];
  expect(macrostateCluster({ points }, { maxClusters: 4 }).clusterCount).toBe(clusterCount);
});
