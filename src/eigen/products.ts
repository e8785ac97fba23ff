/** The slow modes from products with Γ alone, for a Γ whose factor would fill in. */
import type { Eigenpair } from '../math/dense';
import type { Network } from '../network/network';
import { productWork } from './laplacian';
import { filtered, reflect, type Operator } from './operators';

/** The slow pairs of S by way of an operator, or `null` where its products run out. */
type Attempt = (operator: Operator, tolerance: number, products: number) => Eigenpair[] | null;

interface Demand {
  count: number;
  /** At least ‖S‖. */
  bound: number;
  tolerance: number;
  products: number;
}

/** A filter of a lower degree saves less than the rough solution that it needs would cost. */
const LEAST_DEGREE = 6;

/** The tolerance of the rough solution, which tells the filter where to cut. */
const ROUGH = 0.03;

/** The most that a filter may amplify a mode. Beyond that, its rounding errors swamp the last wanted mode. */
const MOST_GAIN = 1e5;

/** Where a product costs far less than the rest of a Lanczos step, several go into each, as a filter. */
export function solveByProducts(network: Network, demand: Demand, attempt: Attempt) {
  const { count, bound, tolerance, products } = demand;
  const plain = reflect(network, bound);
  const affordable = (6 * count * network.fluxes.size) / productWork(network.fluxes);
  if (affordable >= LEAST_DEGREE) {
    const rough = attempt(plain, ROUGH, products);
    if (!rough) return null;
    // Rough rates are too high, so the wanted ones lie below the last of them.
    const ceiling = (1 + ROUGH) * rough.reduce((most, { value }) => Math.max(most, value), 0);
    const cut = 1 - ceiling / bound;
    const degree = Math.floor(
      Math.min(affordable, Math.acosh(MOST_GAIN) / Math.acosh(2 / cut - 1)),
    );
    if (degree >= LEAST_DEGREE) {
      const pairs = attempt(filtered(plain, cut, degree), tolerance, products / 2);
      if (!pairs || pairs.every(({ value }) => value < ceiling)) return pairs;
    }
  }
  return attempt(plain, tolerance, products);
}
