import type { Problem, Search } from '../accept/types';
import type { Settings } from '../api/options';
import { poseProblem, pruneInRounds, type Rounds } from '../prune/rounds';
import type { Plan } from './types';

/** Forms Γ, splits it into isolated subsets and searches over m, until no outliers are left. */
export function solve(plan: Plan, settings: Settings): Solution & Rounds {
  const { minClusterSize = plan.minClusterSize, clusterCount = 1 } = settings;
  const { outcome, ...shared } = pruneInRounds<Solution>(plan.states, (states, mayPrune) => {
    const leastLeft = mayPrune ? clusterCount : Infinity;
    const problem = poseProblem(states, plan.transition(states), minClusterSize, leastLeft);
    if ('outliers' in problem) return problem;
    const search = plan.search(problem);
    return 'outliers' in search ? search : { search, problem };
  });
  const { search, problem } = outcome;
  if (!search.pruned) return { ...outcome, ...shared };
  const { rounds, isPruningCutShort, rateUnit } = search.pruned;
  return {
    search,
    problem: { ...problem, network: { ...problem.network, rateUnit } },
    rounds: shared.rounds + rounds,
    isPruningCutShort: shared.isPruningCutShort || isPruningCutShort,
  };
}

interface Solution {
  search: Search;
  problem: Problem;
}
