import { pruningWarnings } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { networkOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { noiseWarnings } from './noise';
import { searchByBarrier } from './search';
import { survey } from './survey';

/** The adaptive method. Its rates are local, so they are formed once and outlast any pruning. */
export function adaptivePlan(states: Microstates, settings: Settings): Plan {
  const surveyed = survey(states, settings);
  return {
    states: surveyed.states,
    // Noisy data is full of stray pairs.
    minClusterSize: 3,
    transition: (left) => fixedTransition(networkOf(left)),
    search: (problem) => searchByBarrier(problem, surveyed, settings),
    diagnose: (result, history) => [
      ...pruningWarnings(history),
      ...(settings.noise ? noiseWarnings(result) : []),
    ],
  };
}
