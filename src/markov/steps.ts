/** A Markov chain, given by the counts or probabilities of its steps, as a reversible process. */
import { MacrostateError } from '../api/errors';
import type { Checkpoint } from '../api/options';
import type { Warning } from '../api/types';
import type { Links } from '../input/rates';
import type { Steps } from '../input/transitions';
import { compose, membersOf, placesIn, renumber, type Grouping } from '../math/groups';
import { rowSums, submatrix } from '../math/sparse';
import { argMax, gather, invert, range, spread, sumByGroup } from '../math/vectors';
import { communicatingClasses } from './classes';
import { balance, fluxesOf, weightsOf } from './balance';
import type { Network } from '../network/network';
import { stationaryLogs } from './stationary';

/** A message lists this many of the states that it is about. */
const NAMED_STATES = 5;

/** The part of a chain that has an equilibrium. */
export interface Recurrence {
  /** The caller's states that the chain can leave and come back to, or stays in for ever. */
  kept: Int32Array;
  /** The sets of those that can all reach each other. */
  classes: Grouping;
}

/** Finds the states to keep, and warns of the states and steps that have no part in an equilibrium. */
export function recurrenceOf({ moves, stays }: Steps, warnings: Warning[]): Recurrence {
  const { size, rowStart, columns, values } = moves;
  const { count, groupOf } = communicatingClasses(moves);
  const sizes = sumByGroup(new Float64Array(size).fill(1), groupOf, count);
  const isKept = (i: number) =>
    sizes[groupOf[i]] > 1 || (rowStart[i] === rowStart[i + 1] && stays[i] > 0);
  const kept = range(size).filter(isKept);
  if (kept.length === 0) {
    throw new MacrostateError(
      'INVALID_INPUT',
      'transitions never leaves a state and comes back to it, so it has no equilibrium. Use fewer ' +
        'states or more data, or pass the counts plus their transpose.',
    );
  }

  const faults: string[] = [];
  if (kept.length < size) {
    const first = range(size)
      .filter((i) => !isKept(i))
      .subarray(0, NAMED_STATES);
    const more = size - kept.length - first.length;
    faults.push(
      'States that are never left, never reached or never returned to are outliers: ' +
        `${first.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`,
    );
  }
  const wayOut = (i: number) => {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (values[p] > 0 && groupOf[columns[p]] !== groupOf[i] && isKept(columns[p]))
        return columns[p];
    }
    return -1;
  };
  const leaver = kept.find((i) => wayOut(i) >= 0);
  if (leaver !== undefined) {
    faults.push(
      `Steps with no way back, as from state ${leaver} to state ${wayOut(leaver)}, are left out, ` +
        'so the sets that they join are isolated.',
    );
  }
  if (faults.length > 0) {
    const advice = 'To keep every step, pass the counts plus their transpose.';
    warnings.push({ code: 'TRANSIENT_STATES', message: [...faults, advice].join(' ') });
  }
  return { kept, classes: renumber(compose(kept, groupOf), count) };
}

/**
 * The process among the kept states, with the mean of the two fluxes along each link. At equilibrium
 * as much crosses any cut one way as the other, so every set is left as often as in the chain.
 */
export function stepNetwork(
  { moves, stays, lag }: Steps,
  { kept, classes }: Recurrence,
  checkpoint: Checkpoint,
): Network {
  const chances = within(moves, kept, classes.groupOf);
  const totals = rowSums(chances).map((sum, k) => sum + stays[kept[k]]);
  for (let i = 0; i < chances.size; i++) {
    for (let p = chances.rowStart[i]; p < chances.rowStart[i + 1]; p++) {
      chances.values[p] /= totals[i];
      chances.back[p] /= totals[chances.columns[p]];
    }
  }

  // Counts are nearly in proportion to the equilibrium, and detailed balance gives it outright.
  const balanced = balance(chances, checkpoint);
  const logs = balanced.fault ? totals.map(Math.log) : balanced.logs;
  const members = membersOf(classes);
  const placeOf = placesIn(members, kept.length);
  for (const states of members) {
    const { values: rates, ...pattern } = submatrix(
      { ...chances, values: chances.back },
      states,
      placeOf,
    );
    spread(stationaryLogs({ ...pattern, rates }, gather(logs, states), checkpoint), states, logs);
  }
  // Nothing but their counts says how isolated sets share the probability.
  const largest = totals[argMax(totals)];
  const shares = sumByGroup(
    totals.map((total) => total / largest),
    classes.groupOf,
    classes.count,
  );
  const weights = weightsOf(logs, classes, shares, (k) => `transitions: state ${kept[k]}`);
  const fluxes = fluxesOf(chances, (out, back, i, j) => (weights[i] * out + weights[j] * back) / 2);
  return { fluxes, weights, rateUnit: 1 / lag, isStepwise: true };
}

/** The links among the kept states that stay within a class. */
function within(links: Links, kept: Int32Array, classOf: Int32Array): Links {
  const placeOf = invert(kept, links.size);
  const rowStart = new Int32Array(kept.length + 1);
  const places = new Int32Array(links.columns.length);
  let length = 0;
  kept.forEach((i, k) => {
    for (let p = links.rowStart[i]; p < links.rowStart[i + 1]; p++) {
      const other = placeOf[links.columns[p]];
      if (other >= 0 && classOf[other] === classOf[k]) places[length++] = p;
    }
    rowStart[k + 1] = length;
  });
  const used = places.subarray(0, length);
  const columns = compose(compose(used, links.columns), placeOf);
  const values = gather(links.values, used);
  const back = gather(links.back, used);
  return { size: kept.length, rowStart, columns, values, back };
}
