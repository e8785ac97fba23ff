import { createRandom, normal } from '../src/math/random';

/** Points, and the group that each was drawn from, counted from 1. */
export interface Workload {
  points: number[][];
  reference: number[];
}

/** Six unit Gaussians on a 3×2 grid: 6 apart in the plane, and 12 apart in many dimensions. */
export function sixGaussians(count: number, dimensions: number): Workload {
  const random = createRandom(1);
  const spacing = dimensions > 100 ? 12 : 6;
  const points = Array.from({ length: count }, (_, i) => {
    const point = Array.from({ length: dimensions }, () => normal(random));
    point[0] += spacing * (i % 3);
    point[1] += spacing * (i % 2);
    return point;
  });
  return { points, reference: points.map((_, i) => 1 + (i % 6)) };
}
