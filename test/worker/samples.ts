import { createRandom } from '../../src/math/random';

/** Three evenly filled cubes of 80, 70 and 60 items, `separation` sides apart on the first axis. */
export function blobs(dimensions: number, separation = 10): { points: number[][] } {
  const random = createRandom(dimensions);
  const item = (blob: number) =>
    Array.from({ length: dimensions }, (_, a) => random() + (a === 0 ? blob * separation : 0));
  return {
    points: [80, 70, 60].flatMap((length, blob) => Array.from({ length }, () => item(blob))),
  };
}

/** A call that would run for days unless it is stopped. */
export const ENDLESS = {
  input: blobs(3, 1),
  options: { clusterCount: 4, minimizer: 'random-walk', trials: 1e13 },
} as const;

/** Three groups in many dimensions: just enough for threads to share the search. */
export function largeEnoughToShare() {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pointAt = (i) => Array.from({ length: 128 }, (_, a) => random() + +(a % 3 === i % 3));
  return { points: Array.from({ length: 9000 }, (_, i) => pointAt(i)) };
}
