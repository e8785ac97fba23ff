import type { Settings } from '../../api/options';
import { range } from '../../math/vectors';
import { networkOf, sourceOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { paperTransition } from '../../transition/rates';
import { Searches } from '../../transition/searches';
import { solveInRounds } from './solve';
import { diagnosePaper, pruningWarnings } from './warnings';

/** The published method. Its rates are formed anew after each round of pruning. */
export function paperPlan(states: Microstates, settings: Settings): Plan {
  const searches = new Searches(sourceOf(states));
  const transition = (left: Microstates) => paperTransition(left, searches, settings);
  const plan = { states: { ...states, origins: range(searches.size) }, transition };
  return {
    ...plan,
    solve: () => solveInRounds(plan, { minClusterSize: 2, ...settings }, diagnosePaper),
  };
}

/** The published search on the caller's own process. */
export function givenRatesPlan(states: Microstates, settings: Settings): Plan {
  const plan = { states, transition: (left: Microstates) => fixedTransition(networkOf(left)) };
  // One long-lived state is a macrostate, but a node with no edge is no community.
  const minClusterSize = states.isGraph ? 2 : 1;
  return {
    ...plan,
    solve: () =>
      solveInRounds(plan, { minClusterSize, ...settings }, (_, pruning) =>
        pruningWarnings(pruning),
      ),
  };
}
