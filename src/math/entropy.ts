/** The Kullback–Leibler divergence of an event's chance p from its chance q. */
export function divergence(p: number, q: number): number {
  return (p && p * Math.log(p / q)) + (p < 1 ? (1 - p) * Math.log((1 - p) / (1 - q)) : 0);
}
