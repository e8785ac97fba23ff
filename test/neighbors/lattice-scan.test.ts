import { expect, it } from 'vitest';
import { queryLattice } from '../../src/neighbors/lattice-scan';
import { makePoints, NORMS, recallOf, type Shape } from './oracle';

// In a plane, rounding comes near its worst case. The far point makes neighbours a few steps apart.
it.each(NORMS)('answers %s queries exactly where rounding reverses their order', (norm) => {
  const square: Shape = (_i, _axis, random) => random();
  const withFarPoint: Shape = (i, _axis, random) => random() + (i === 5 ? 300 : 0);
  const points = makePoints(100, 2, withFarPoint, norm);
  const queries = makePoints(2000, 2, square, norm, 2);
  for (const width of [1, 3])
    expect(recallOf(queryLattice(points, queries, width), points, queries)).toBe(1);
});
