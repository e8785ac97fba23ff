import { expect, test } from 'vitest';
import { macrostateCluster } from '../../src';
import { dualBasis } from '../../src/minimize/start';
import { expectError, times } from '../helpers';

test('the dual basis of a triangular matrix is its inverse', () => {
  const duals = dualBasis([Float64Array.of(2, 1), Float64Array.of(0, 4)]);
  expect([...duals[0]]).toEqual([0.5, 0]);
  expect([...duals[1]]).toEqual([-0.125, 0.25]);
});

test('modes that only the rarest states tell apart get a clear error', () => {
  // One steep slope, whose equilibrium spans 36 orders.
  const energy = (i) => ((0.014 * i - 1.4) ** 2 - 1) ** 2 + 30 * (0.014 * i - 1.4);
  const rates = times(201, (i) =>
    times(201, (j) => (Math.abs(i - j) === 1 ? Math.exp((energy(i) - energy(j)) / 2) : 0)),
  );
  expectError(() => macrostateCluster({ rates }, { clusterCount: 3 }), 'NOT_CONVERGED', 'weight');
});
