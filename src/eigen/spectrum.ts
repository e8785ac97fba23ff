/** One eigenvalue of the whole network, and the isolated subset that it belongs to. */
export interface Level {
  rate: number;
  component: number;
}

/** Γ's spectrum, in rising order, from the spectra of its isolated subsets (Appendix B). */
export function mergeSpectra(spectra: readonly (readonly number[])[]): Level[] {
  const stationary = spectra.map((_, component) => ({ rate: 0, component }));
  const relaxing = spectra.flatMap((rates, component) =>
    rates.slice(1).map((rate) => ({ rate, component })),
  );
  return [...stationary, ...relaxing.sort((a, b) => a.rate - b.rate)];
}

/** γ_m/γ_{m−1} (Eq. 27). A ratio of two zeros is no gap, and nor is the end of the spectrum. */
export function gapRatioAt(rates: readonly number[], count: number): number {
  return rates[count] > 0 ? rates[count] / rates[count - 1] : 1;
}
