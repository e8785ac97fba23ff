import alea from 'seedrandom/lib/alea.js';

/** Uniform draws from [0, 1). */
export type Random = () => number;

/** A private stream of draws: the same seed gives the same stream on every platform. */
export function createRandom(seed: number | string): Random {
  return alea(String(seed));
}

/** One draw from the standard normal distribution (Box and Muller). */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** At most `count` of the items: one from each of so many equal runs. */
export function drawEvenly(items: Int32Array, count: number, random: Random): Int32Array {
  if (items.length <= count) return items;
  const startOf = (run: number) => Math.floor((run * items.length) / count);
  return new Int32Array(count).map(
    (_, run) => items[startOf(run) + Math.floor(random() * (startOf(run + 1) - startOf(run)))],
  );
}

/** At most `most` of the places below `count`, in order, and the same at every call. */
export function sampleOf(count: number, most: number): number[] {
  const random = createRandom(0);
  const places: number[] = [];
  for (let i = 0; i < count; i++) {
    if (random() * (count - i) < most - places.length) places.push(i);
  }
  return places;
}
