import { rowSums, type SparseMatrix } from '../math/sparse';
import type { Network } from '../network/network';

/**
 * The random walk on a graph: it leaves each node at rate 1, along a tie drawn by its strength.
 * A node with no tie weighs as much as the lightest that has one.
 */
export function graphNetwork(ties: SparseMatrix): Network {
  const degrees = rowSums(ties);
  const lightest = degrees.reduce((least, degree) => Math.min(least, degree || least), Infinity);
  const alone = lightest < Infinity ? lightest : 1;
  return { fluxes: ties, weights: degrees.map((degree) => degree || alone), rateUnit: 1 };
}
