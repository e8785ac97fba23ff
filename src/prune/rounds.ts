import type { Pruning } from '../accept/types';
import { withoutStates, type Microstates } from '../transition/microstates';

/** Well above what the public data sets need, yet a bound on pruning that would run on. */
const MAX_PRUNING_ROUNDS = 30;

/** An analysis that ends early where it meets outliers, unless `mayPrune` forbids that. */
export type Round<T> = (states: Microstates, mayPrune: boolean) => T | Pruning;

/** Repeats an analysis without the outliers that it meets, until it meets none. */
export function pruneInRounds<T extends object>(states: Microstates, analyze: Round<T>) {
  for (let rounds = 0; ; rounds++) {
    const outcome = analyze(states, true);
    if (!('outliers' in outcome)) return { outcome, rounds, isPruningCutShort: false };
    if (rounds === MAX_PRUNING_ROUNDS) {
      return { outcome: analyze(states, false) as T, rounds, isPruningCutShort: true };
    }
    states = withoutStates(states, outcome.outliers);
  }
}
