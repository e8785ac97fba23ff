import { describe } from '../api/errors';
import { invalidOption } from '../api/options';
import type { RateFunction } from '../api/types';

/** A rate as a function of x = D/d₀, where d₀² = ⟨d₀²⟩. */
export interface RateLaw {
  rate(x: number): number;
  /** What a rate of 1 is in the caller's units. */
  unit: number;
  /** Rates beyond this x are negligible. */
  reach: number;
}

/** Dropping rates below this moves no eigenvalue by more than about 1e-12 of a typical rate. */
const NEGLIGIBLE_RATE = 1e-13;

/** A pair this fast moves as one to all digits, and a faster one could overflow. */
const FASTEST_RATE = 1e100;

/** The paper's rates (Eq. 16a), or the caller's replacement for them. */
export function rateLaw(d0: number, custom?: RateFunction): RateLaw {
  const { rate, unit } = custom
    ? customLaw(d0, custom)
    : { rate: (x: number) => Math.exp((-x * x) / 2) / (x * x), unit: 1 / d0 / d0 };
  return { rate: (x) => Math.min(rate(x), FASTEST_RATE), unit, reach: reachOf(rate) };
}

function customLaw(d0: number, custom: RateFunction): Omit<RateLaw, 'reach'> {
  const given = (distance: number) => {
    const rate =
      typeof custom === 'function' ? custom(distance, d0 * d0) : Math.exp(-distance / custom.sigma);
    if (typeof rate === 'number' && rate >= 0) return rate;
    throw invalidOption(`rate gave ${describe(rate)} at dissimilarity ${distance}.`);
  };
  const unit = given(d0);
  if (unit === 0 || unit === Infinity) {
    throw invalidOption(
      `rate is ${unit} at ${d0}, the typical dissimilarity of nearest items. Change its scale.`,
    );
  }
  return { rate: (x) => given(x * d0) / unit, unit };
}

/** Where a falling rate becomes negligible, by doubling and bisection. */
function reachOf(rate: (x: number) => number): number {
  let inside = 1;
  let outside = 2;
  while (rate(outside) >= NEGLIGIBLE_RATE && outside < 1e30) {
    inside = outside;
    outside *= 2;
  }
  for (let step = 0; step < 30; step++) {
    const middle = (inside + outside) / 2;
    if (rate(middle) >= NEGLIGIBLE_RATE) inside = middle;
    else outside = middle;
  }
  return outside;
}
