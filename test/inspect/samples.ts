import { expect } from 'vitest';
import { MacrostateError, type ErrorCode } from '../../src';
import { createRandom, normal } from '../../src/math/random';

/** Unit Gaussians with centres `gap` apart. Item i is from blob i mod `blobs`. */
export function gaussianBlobs(
  count: number,
  dimensions: number,
  gap: number,
  seed: number,
  blobs = 3,
) {
  const random = createRandom(seed);
  const truth = Array.from({ length: count }, (_, i) => i % blobs);
  const points = truth.map((blob) =>
    Array.from({ length: dimensions }, (_, a) => normal(random) + (a === 0 ? gap * blob : 0)),
  );
  return { points, truth };
}

/** Jittered 5×5 grids of unit spacing, one at each offset along the first axis. */
export function patches(offsets: number[], seed = 1): number[][] {
  const random = createRandom(seed);
  return offsets.flatMap((offset) =>
    Array.from({ length: 25 }, (_, k) => [
      offset + (k % 5) + 0.2 * random(),
      Math.floor(k / 5) + 0.2 * random(),
    ]),
  );
}

export const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, k) => x - b[k]));

export const distancesTo = (from: number[][], to: number[][]) =>
  from.map((a) => to.map((b) => distance(a, b)));

export const condensedOf = (points: number[][]) =>
  distancesTo(points, points).flatMap((row, i) => row.slice(i + 1));

/** The `width` nearest of `to`, for each of `from`. */
export function neighborsIn(from: number[][], to: number[][], width: number) {
  const rows = distancesTo(from, to);
  const indices = rows.map((row) =>
    [...row.keys()].sort((a, b) => row[a] - row[b]).slice(0, width),
  );
  return { indices, distances: indices.map((row, i) => row.map((j) => rows[i][j])) };
}

export const total = (values: number[]) => values.reduce((a, b) => a + b, 0);

export function expectClose(
  found: number[] | number[][],
  expected: number[] | number[][],
  tolerance: number,
) {
  const [a, b] = [found.flat(), expected.flat()];
  expect(a.length).toBe(b.length);
  expect(a.reduce((worst, x, k) => Math.max(worst, Math.abs(x - b[k])), 0)).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectRefusal(call: () => unknown, code: ErrorCode, message: RegExp) {
  let thrown: unknown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(MacrostateError);
  expect(thrown).toMatchObject({ code, message: expect.stringMatching(message) });
}
