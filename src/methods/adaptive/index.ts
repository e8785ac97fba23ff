import { pruningWarnings } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { networkOf, sourceOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { adaptiveProcess } from './rates';
import { searchByBarrier } from './search';

/** The adaptive method. Its rates are local, so they are formed once and outlast any pruning. */
export function adaptivePlan(states: Microstates, settings: Settings): Plan {
  const { network, roughness } = adaptiveProcess(sourceOf(states), states.weights, settings);
  return {
    states: { ...states, network },
    // Noisy data is full of stray pairs.
    minClusterSize: 3,
    transition: (left) => fixedTransition(networkOf(left)),
    search: (problem) => searchByBarrier(problem, roughness, settings),
    diagnose: (_, history) => pruningWarnings(history),
  };
}
