/** Processes that obey detailed balance: π_i k_ij = π_j k_ji. */
import { MacrostateError } from '../api/errors';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { Links } from '../input/rates';
import { compose, DisjointSets, type Grouping } from '../math/groups';
import { Sorter } from '../math/order';
import { argMax, indicesWhere, sumByGroup } from '../math/vectors';
import type { Network } from '../network/network';

/** Opposite fluxes may differ by this share: single-precision rounding, summed round a long cycle. */
const BALANCE_TOLERANCE = 1e-5;

/** The least equilibrium weight, beside a largest of 1, that leaves room to form fluxes. */
const LEAST_WEIGHT = 1e-250;

/** The network of given rates, which must obey detailed balance but for their rounding. */
export function markovNetwork(rates: Links, checkpoint: Checkpoint): Network {
  const strict = balance(rates, checkpoint);
  const error = strict.fault ? roundingError(rates.values) : 0;
  const { logs, subsets, fault } = error > 0 ? balance(rates, checkpoint, error) : strict;
  if (fault) {
    throw new MacrostateError(
      'IRREVERSIBLE',
      `The process is irreversible: ${fault}. { rates } must obey detailed balance. Pass counts ` +
        'or probabilities of a step as { transitions }, which need not, and a graph as { edges }.',
    );
  }
  // The rates do not say how isolated subsets share the probability, so each has its size.
  const sizes = sumByGroup(new Float64Array(rates.size).fill(1), subsets.groupOf, subsets.count);
  const weights = weightsOf(logs, subsets, sizes, (state) => `rates: state ${state}`);
  const rateUnit = rates.values[argMax(rates.values)] ?? 1;
  // This keeps the sum of a link's two rates, so it trusts the larger, which rounding spoils less.
  const fluxes = fluxesOf(
    rates,
    (out, back, i, j) => (out / rateUnit + back / rateUnit) / (1 / weights[i] + 1 / weights[j]),
  );
  return { fluxes, weights, rateUnit };
}

/** One flux for each link, from its values out of state i and back from state j. */
export function fluxesOf(
  links: Links,
  flux: (out: number, back: number, i: number, j: number) => number,
): Network['fluxes'] {
  const { size, rowStart, columns, back } = links;
  const values = new Float64Array(columns.length);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      values[p] = flux(links.values[p], back[p], i, columns[p]);
    }
  }
  return { size, rowStart, columns, values };
}

/** Weights from their logarithms, scaled to the total of each subset. `nameOf` is for messages. */
export function weightsOf(
  logs: Float64Array,
  { count, groupOf }: Grouping,
  totals: Float64Array,
  nameOf: (state: number) => string,
): Float64Array {
  const highest = new Float64Array(count).fill(-Infinity);
  logs.forEach((log, i) => {
    highest[groupOf[i]] = Math.max(highest[groupOf[i]], log);
  });
  const shares = logs.map((log, i) => Math.exp(log - highest[groupOf[i]]));
  const rare = shares.findIndex((share) => !(share >= LEAST_WEIGHT));
  if (rare >= 0) {
    throw new MacrostateError(
      'INVALID_VALUE',
      `${nameOf(rare)} has an equilibrium probability below ${LEAST_WEIGHT}, ` +
        'which double precision cannot carry. Leave such states out.',
    );
  }
  const sums = sumByGroup(shares, groupOf, count);
  return shares.map((share, i) => share * (totals[groupOf[i]] / sums[groupOf[i]]));
}

/**
 * The logarithms of the equilibrium, by π_j/π_i = k_ij/k_ji along a spanning forest, and the first
 * evidence that the other links disagree with it. Each rate may be off by `error`.
 */
export function balance(links: Links, checkpoint: Checkpoint, error = 0) {
  const { size, rowStart, columns, values, back } = links;
  const step = rowsBetweenReports(columns.length / size);
  const doubtOf = (p: number) => error / values[p] + error / back[p];
  const isUsable =
    error > 0
      ? surestForest(links, doubtOf, checkpoint)
      : (p: number) => values[p] > 0 && back[p] > 0;
  const logs = new Float64Array(size);
  const doubts = new Float64Array(size);
  const subsets = { count: 0, groupOf: new Int32Array(size).fill(-1) };
  const { groupOf } = subsets;
  const queue = new Int32Array(size);
  for (let root = 0, next = 0, end = 0; root < size; root++) {
    if (groupOf[root] >= 0) continue;
    groupOf[root] = subsets.count++;
    queue[end++] = root;
    while (next < end) {
      if (next % step === step - 1) checkpoint(0);
      const i = queue[next];
      next++;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const j = columns[p];
        if (groupOf[j] >= 0 || !isUsable(p, i)) continue;
        groupOf[j] = groupOf[i];
        queue[end++] = j;
        logs[j] = logs[i] + Math.log(values[p]) - Math.log(back[p]);
        doubts[j] = doubts[i] + doubtOf(p);
      }
    }
  }

  const faultAt = (p: number, i: number, j: number) => {
    // The log of how far the flux out exceeds the flux back, at the least that rounding allows.
    const excess = (error: number) =>
      logs[i] + Math.log(values[p] - error) - logs[j] - Math.log(back[p] + error);
    const allowed = 2 * (BALANCE_TOLERANCE + doubts[i] + doubts[j]);
    if (groupOf[i] === groupOf[j] && !(excess(error) > allowed)) return null;
    if (back[p] === 0) return `it goes from state ${i} to state ${j}, but never back`;
    return (
      `round a cycle through states ${Math.min(i, j)} and ${Math.max(i, j)}, the product of the ` +
      `rates is ${Math.exp(excess(0)).toPrecision(6)} times that of the way back`
    );
  };
  let fault: string | null = null;
  for (let i = 0; i < size && !fault; i++) {
    if (i % step === step - 1) checkpoint(0);
    for (let p = rowStart[i]; p < rowStart[i + 1] && !fault; p++) {
      if (values[p] > 0) fault = faultAt(p, i, columns[p]);
    }
  }
  return { logs, subsets, fault };
}

/** Returns a test for the links of the spanning forest whose rates rounding has spoilt the least (Kruskal). */
function surestForest(links: Links, doubtOf: (p: number) => number, checkpoint: Checkpoint) {
  const { size, rowStart, columns } = links;
  const rowOf = new Int32Array(columns.length);
  for (let i = 0; i < size; i++) rowOf.fill(i, rowStart[i], rowStart[i + 1]);
  const places = indicesWhere(
    columns.length,
    (p) => rowOf[p] < columns[p] && doubtOf(p) < Infinity,
  );
  const sets = new DisjointSets(size);
  const chosen = new Set<number>();
  const keyOf = (p: number, i: number) => Math.min(i, columns[p]) * size + Math.max(i, columns[p]);
  checkpoint(0);
  const doubts = new Float64Array(places.length).map((_, k) => doubtOf(places[k]));
  const order = new Sorter(places.length).risingOrder(doubts);
  checkpoint(0);
  for (const p of compose(order, places)) {
    if (sets.join(rowOf[p], columns[p])) chosen.add(keyOf(p, rowOf[p]));
  }
  return (p: number, i: number) => chosen.has(keyOf(p, i));
}

/** Values with fewer decimals are more likely exact than rounded. */
const FEWEST_DECIMALS = 4;

/** Rounding to more decimals cannot be told from floating-point error. */
const MOST_DECIMALS = 14;

/**
 * Half the last decimal place, where the values were rounded to one, and otherwise 0. Exact values
 * such as 1 and 1e-8 are told apart by having no long run of digits that ends at that place.
 */
function roundingError(values: Float64Array): number {
  const isWhole = (x: number) => Math.abs(x - Math.round(x)) <= 4 * Number.EPSILON * x;
  for (let decimals = FEWEST_DECIMALS; decimals <= MOST_DECIMALS; decimals++) {
    const steps = 10 ** decimals;
    if (!values.every((value) => isWhole(value * steps))) continue;
    const isLong = (value: number) => value * steps >= 1000 && !isWhole((value * steps) / 10);
    return values.some(isLong) ? 0.5 / steps : 0;
  }
  return 0;
}
