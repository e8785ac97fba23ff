import { pruningWarnings } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { networkOf, sourceOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { paperTransition } from './rates';
import { searchByGap } from './search';
import { diagnosePaper } from './warnings';

/** The published method. Its rates are formed anew after each round of pruning. */
export function paperPlan(states: Microstates, settings: Settings): Plan {
  return {
    states,
    minClusterSize: 2,
    transition: (left) => paperTransition(sourceOf(left), left.weights, settings),
    search: (problem) => searchByGap(problem, settings),
    diagnose: diagnosePaper,
  };
}

/** The published search on the caller's own process, where a lone state can be a macrostate. */
export function givenRatesPlan(states: Microstates, settings: Settings): Plan {
  return {
    ...paperPlan(states, settings),
    minClusterSize: 1,
    transition: (left) => fixedTransition(networkOf(left)),
    diagnose: (_, history) => pruningWarnings(history),
  };
}
