/** The Kullback–Leibler divergence of an event's chance p from its chance q. */
export function divergence(p: number, q: number): number {
  const ofEvent = p === 0 ? 0 : p * Math.log(p / q);
  const ofRest = p < 1 ? (1 - p) * Math.log((1 - p) / (1 - q)) : 0;
  return ofEvent + ofRest;
}
