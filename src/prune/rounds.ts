import type { Problem, Pruning } from '../accept/types';
import { withoutStates, type Microstates } from '../transition/microstates';
import { isolatedSubsets, splitNetwork } from '../network/network';
import type { Transition } from '../transition/transition';
import { smallGroups } from './outliers';

/** Well above what the public data sets need, yet a bound on pruning that would run on. */
export const MAX_PRUNING_ROUNDS = 30;

/** How many rounds of pruning there were, and whether they were stopped with outliers left. */
export interface Rounds {
  rounds: number;
  isPruningCutShort: boolean;
}

/** An analysis that ends early where it meets outliers, unless `mayPrune` forbids that. */
export type Round<T> = (states: Microstates, mayPrune: boolean, roundsSoFar: number) => T | Pruning;

/** Repeats an analysis without the outliers that it meets, until it meets none. */
export function pruneInRounds<T extends object>(states: Microstates, analyze: Round<T>) {
  for (let rounds = 0; ; rounds++) {
    const outcome = analyze(states, true, rounds);
    if (!('outliers' in outcome)) return { outcome, rounds, isPruningCutShort: false };
    if (rounds === MAX_PRUNING_ROUNDS) {
      return { outcome: analyze(states, false, rounds) as T, rounds, isPruningCutShort: true };
    }
    states = withoutStates(states, outcome.outliers);
  }
}

/** Γ and its isolated subsets, or the subsets that are too small, while `leastLeft` states remain. */
export function poseProblem(
  states: Microstates,
  transition: Transition,
  minClusterSize: number,
  leastLeft: number,
): Problem | Pruning {
  const { sizes } = states;
  const canPrune = ({ length }: ArrayLike<number>) =>
    length > 0 && sizes.length - length >= leastLeft;

  const strays = transition.unlinked.filter((state) => sizes[state] < minClusterSize);
  if (canPrune(strays)) return { outliers: strays };

  const network = transition.build();
  const subsets = isolatedSubsets(network.fluxes);
  const crumbs = smallGroups(subsets, sizes, minClusterSize);
  if (canPrune(crumbs)) return { outliers: crumbs };

  const components = splitNetwork(network, subsets);
  return { states, network, components, minClusterSize, canPrune };
}
