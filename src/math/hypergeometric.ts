/** Fisher's exact test, for draws from a population of `size` items. */
export function hypergeometric(size: number) {
  const logFactorials = new Float64Array(size + 1);
  for (let n = 2; n <= size; n++) logFactorials[n] = logFactorials[n - 1] + Math.log(n);
  const logChoose = (n: number, k: number) =>
    logFactorials[n] - logFactorials[k] - logFactorials[n - k];

  /** The chance that `drawn` items include at least `hits` of the `marked` ones. */
  return (hits: number, drawn: number, marked: number): number => {
    const logDraws = logChoose(size, drawn);
    let chance = 0;
    for (let k = hits; k <= Math.min(drawn, marked); k++) {
      const term = Math.exp(logChoose(marked, k) + logChoose(size - marked, drawn - k) - logDraws);
      chance += term;
      // Beyond the mean the terms only fall.
      if (k * size > drawn * marked && term <= Number.EPSILON * chance) break;
    }
    return chance;
  };
}
