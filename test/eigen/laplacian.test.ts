import { it } from 'vitest';
import { laplacianOf } from '../../src/eigen/laplacian';
import { expectClose, times, total, uniformPoints } from '../helpers';
import { networkOf } from './graphs';

it.each([
  [2, 1],
  [8, 1],
  [13, 0.6],
  [31, 0.9],
  [31, 0.1],
])('multiplies by the Laplacian of %i states, with %d of their links', (size, share) => {
  const cells = uniformPoints(size, size);
  const fluxOf = (i, j) => Math.max(0, share - cells[Math.min(i, j)][Math.max(i, j)]);
  const edges = times(size, (j) => times(j, (i) => [i, j, fluxOf(i, j)]))
    .flat()
    .filter(([, , flux]) => flux > 0);
  const laplacian = laplacianOf(networkOf(size, edges).fluxes);
  for (const x of [times(size, Math.sin), times(size, Math.sqrt)]) {
    const expected = x.map((here, i) => total(x.map((there, j) => fluxOf(i, j) * (here - there))));
    expectClose(laplacian([Float64Array.from(x)])[0], expected, 1e-12);
  }
});
