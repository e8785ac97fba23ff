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
