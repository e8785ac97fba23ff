import type { Problem, Search } from '../../accept/types';
import type { Settings } from '../../api/options';
import type { MacrostateResult, Warning } from '../../api/types';
import { poseProblem, pruneInRounds } from '../../prune/rounds';
import type { Plan, Solution } from '../types';
import { searchByGap } from './search';
import type { PruningHistory } from './warnings';

/** Forms Γ, splits it into isolated subsets and searches over m, until no outliers are left. */
export function solveInRounds(
  { states: all, transition }: Omit<Plan, 'solve'>,
  settings: Settings & { minClusterSize: number },
  diagnose: (result: MacrostateResult, pruning: PruningHistory) => Warning[],
): Solution {
  const { minClusterSize, clusterCount = 1 } = settings;
  const { outcome, ...shared } = pruneInRounds<Searched>(all, (states, mayPrune, roundsSoFar) => {
    const leastLeft = mayPrune ? clusterCount : Infinity;
    const problem = poseProblem(states, transition(states), minClusterSize, leastLeft);
    if ('outliers' in problem) return problem;
    const search = searchByGap(problem, transition, settings, roundsSoFar);
    return 'outliers' in search ? search : { search, problem };
  });
  const { search, problem } = outcome;
  const {
    rounds = 0,
    isPruningCutShort = false,
    unfinishedCounts,
    rateUnit = problem.network.rateUnit,
  } = search.pruned ?? {};
  return {
    search,
    states: problem.states,
    network: { ...problem.network, rateUnit },
    subsets: problem.components.length,
    diagnose: (result) =>
      diagnose(result, {
        unfinishedCounts,
        rounds: shared.rounds + rounds,
        isPruningCutShort: shared.isPruningCutShort || isPruningCutShort,
      }),
  };
}

interface Searched {
  search: Search;
  problem: Problem;
}
