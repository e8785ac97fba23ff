/** One eigenvalue of the whole network, and the isolated subset that it belongs to. */
export interface Eigenvalue {
  rate: number;
  component: number;
}

/** Γ's spectrum, in rising order, from the spectra of its isolated subsets (Appendix B). */
export function mergeSpectra(spectra: readonly (readonly number[])[]): Eigenvalue[] {
  const stationary = spectra.map((_, component) => ({ rate: 0, component }));
  const relaxing = spectra.flatMap((rates, component) =>
    rates.slice(1).map((rate) => ({ rate, component })),
  );
  return [...stationary, ...relaxing.sort((a, b) => a.rate - b.rate)];
}

/** How many clusters each isolated subset has: its own, and one for each entry that names it. */
export function sharesOf(entries: readonly { component: number }[], subsets: number): number[] {
  const shares = new Array<number>(subsets).fill(1);
  for (const { component } of entries) shares[component]++;
  return shares;
}

/**
 * γ_m/γ_{m−1} (Eq. 27). A ratio of two zeros is no gap, and nor is the end of the spectrum, but
 * isolated subsets always have one.
 */
export function gapRatioAt(rates: readonly number[], count: number, subsets?: number): number {
  if (count === subsets) return Infinity;
  return rates[count] > 0 ? rates[count] / rates[count - 1] : 1;
}

/** Rates in the caller's units. Zero stays zero where the unit has overflowed. */
export function inCallerUnits(rates: readonly number[], rateUnit: number): number[] {
  return rates.map((rate) => rate && rate * rateUnit);
}

/** An eigenvalue of a step that is nearer to 0 than this is rounding, in single precision. */
const LEAST_EIGENVALUE = 1e-6;

/** The highest rate, per step, for an unresolved mode. Only a rate below 1 is then a gap ratio of 3 under it. */
const UNRESOLVED_RATE = 3;

/**
 * The rates −ln λ, from the rising values of 1 − λ, where λ is the share of a mode that a step
 * leaves. No process in continuous time has λ ≤ 0: that shows an oscillation, or an error of |λ| or
 * more. Such a mode must not open a false gap, so it gets the rate −ln 2|λ|, at most `UNRESOLVED_RATE`
 * and at least 1 − λ. No rate is lower than the one before it.
 */
export function ratesOfSteps(losses: readonly number[]): number[] {
  let rate = 0;
  return losses.map((loss) => {
    const own =
      loss < 1 - LEAST_EIGENVALUE
        ? -Math.log1p(-loss)
        : Math.max(loss, Math.min(UNRESOLVED_RATE, -Math.log(2 * Math.abs(1 - loss))));
    rate = Math.max(rate, own);
    return rate;
  });
}
