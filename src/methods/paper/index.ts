import { pruningWarnings } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { networkOf, sourceOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { paperTransition } from './rates';
import { searchByGap } from './search';
import { secondOpinion } from './second-opinion';
import { diagnosePaper } from './warnings';

/** The published method. Its rates are formed anew after each round of pruning. */
export function paperPlan(states: Microstates, settings: Settings): Plan {
  const transition = (left: Microstates) => paperTransition(sourceOf(left), left.weights, settings);
  return {
    states,
    minClusterSize: 2,
    transition,
    search: (problem) => searchByGap(problem, transition, settings),
    diagnose(result, history) {
      const warnings = diagnosePaper(result, history);
      return warnings.length > 0 ? warnings : secondOpinion(result, states, settings);
    },
  };
}

/** The published search on the caller's own process. */
export function givenRatesPlan(states: Microstates, settings: Settings): Plan {
  const transition = (left: Microstates) => fixedTransition(networkOf(left));
  return {
    states,
    // One long-lived state is a macrostate, but a node with no edge is no community.
    minClusterSize: states.isGraph ? 2 : 1,
    transition,
    search: (problem) => searchByGap(problem, transition, settings),
    diagnose: (_, history) => pruningWarnings(history),
  };
}
