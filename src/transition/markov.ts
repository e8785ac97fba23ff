import { MacrostateError } from '../api/errors';
import type { RatePairs } from '../input/rates';
import { argMax, gather, scale, sum } from '../math/vectors';
import type { Network } from './network';

/** Opposite fluxes may differ by this share: single-precision rounding, summed round a long cycle. */
const BALANCE_TOLERANCE = 1e-5;

/** The least equilibrium weight, beside a largest of 1, that leaves room to form fluxes. */
const LEAST_WEIGHT = 1e-250;

/** The network of a Markov process, which must obey detailed balance: π_i k_ij = π_j k_ji. */
export function markovNetwork(rates: RatePairs): Network {
  const { size, rowStart, columns } = rates.up;
  const weights = equilibrium(rates);
  const values = new Float64Array(columns.length);
  const rateUnit = rates.up.values[argMax(rates.up.values)] ?? 1;
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const [low, high] = [Math.min(i, columns[p]), Math.max(i, columns[p])];
      const up = weights[low] * (rates.up.values[p] / rateUnit);
      const down = weights[high] * (rates.down.values[p] / rateUnit);
      if (Math.abs(up - down) > BALANCE_TOLERANCE * (up + down)) {
        throw irreversible(
          `round a cycle through states ${low} and ${high}, the product of the rates is ` +
            `${(Math.max(up, down) / Math.min(up, down)).toPrecision(6)} times that of the way back`,
        );
      }
      values[p] = (up + down) / 2;
    }
  }
  return { fluxes: { size, rowStart, columns, values }, weights, rateUnit };
}

/**
 * Follows π_j/π_i = k_ij/k_ji out along a spanning tree, in logarithms. The rates do not say how
 * isolated subsets share the probability, so each gets weight in proportion to its size.
 */
function equilibrium({ up, down }: RatePairs): Float64Array {
  const { size, rowStart, columns } = up;
  const weights = new Float64Array(size);
  const logs = new Float64Array(size).fill(NaN);
  for (let root = 0; root < size; root++) {
    if (!Number.isNaN(logs[root])) continue;
    logs[root] = 0;
    const reached = [root];
    for (const i of reached) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const j = columns[p];
        const [out, back] = (i < j ? [up, down] : [down, up]).map(({ values }) => values[p]);
        if (out === 0 || back === 0) {
          const [from, to] = back === 0 ? [i, j] : [j, i];
          throw irreversible(`it goes from state ${from} to state ${to}, but never back`);
        }
        if (!Number.isNaN(logs[j])) continue;
        logs[j] = logs[i] + Math.log(out) - Math.log(back);
        reached.push(j);
      }
    }
    const subset = gather(logs, Int32Array.from(reached));
    const highest = subset[argMax(subset)];
    const shares = subset.map((log) => Math.exp(log - highest));
    const rare = shares.findIndex((share) => share < LEAST_WEIGHT);
    if (rare >= 0) {
      throw new MacrostateError(
        'INVALID_VALUE',
        `rates: state ${reached[rare]} has an equilibrium probability below ${LEAST_WEIGHT}, ` +
          'which double precision cannot carry. Leave such states out.',
      );
    }
    scale(shares, shares.length / sum(shares)).forEach((share, k) => (weights[reached[k]] = share));
  }
  return weights;
}

function irreversible(evidence: string): MacrostateError {
  return new MacrostateError(
    'IRREVERSIBLE',
    `The process is irreversible: ${evidence}. Only a reversible process, one that obeys ` +
      'detailed balance, has macrostates. From transition counts C, estimate the rates with C + Cᵀ.',
  );
}
