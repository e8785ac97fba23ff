import { assembleResult } from './accept/result';
import type { Problem, Pruning, Search } from './accept/types';
import { searchWarnings } from './accept/warnings';
import { MacrostateError } from './api/errors';
import { checkpointFor, readOptions, type Settings } from './api/options';
import type { MacrostateInput, MacrostateOptions, MacrostateResult } from './api/types';
import { planFor } from './methods';
import type { Plan } from './methods/types';
import { smallGroups } from './prune/outliers';
import { pruneInRounds } from './prune/rounds';
import type { Microstates } from './transition/microstates';
import { isolatedSubsets, splitNetwork } from './transition/network';

/**
 * Finds the clusters of N items, how many there are, and how sure each assignment is.
 *
 * @param input The N×N dissimilarities, or `{ points }`, `{ condensed }`, `{ neighbors }` or
 *   `{ rates }`. It is never altered.
 * @throws {MacrostateError} For bad input or options, a size past the limits, or an abort.
 */
export function macrostateCluster(
  input: MacrostateInput,
  options?: MacrostateOptions,
): MacrostateResult {
  const settings = readOptions(options);
  const { clusterCount = 1 } = settings;
  const plan = planFor(input, settings);
  const { length: distinct } = plan.states.sizes;
  if (clusterCount > distinct) {
    const message = `clusterCount is ${clusterCount}, but there are only ${distinct} distinct items.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }

  const { outcome, ...pruning } = pruneInRounds<Analysis>(plan.states, (states, mayPrune) =>
    analyze(plan, states, settings, mayPrune),
  );
  const { search, problem } = outcome;
  const result = assembleResult(search, problem, settings);
  const history = {
    ...pruning,
    subsets: problem.components.length,
    isMinimizerCutShort: search.chosen.blocks.some((block) => block.isCutShort),
    clusterCount: settings.clusterCount,
  };
  const warnings = [...searchWarnings(history), ...plan.diagnose(result, history)];
  checkpointFor(settings, 'done')(1);
  return { ...result, warnings: [...plan.states.warnings, ...result.warnings, ...warnings] };
}

type Analysis = { search: Search; problem: Problem };

/** One round: Γ, its isolated subsets, and the search over m. It ends early where it meets outliers. */
function analyze(
  plan: Plan,
  states: Microstates,
  settings: Settings,
  mayPrune: boolean,
): Analysis | Pruning {
  const { sizes } = states;
  const { minClusterSize = plan.minClusterSize, clusterCount = 1 } = settings;
  const canPrune = ({ length }: ArrayLike<number>) =>
    mayPrune && length > 0 && sizes.length - length >= clusterCount;

  const transition = plan.transition(states);
  const strays = transition.unlinked.filter((state) => sizes[state] < minClusterSize);
  if (canPrune(strays)) return { outliers: strays };

  const network = transition.build();
  const subsets = isolatedSubsets(network.fluxes);
  const crumbs = smallGroups(subsets, sizes, minClusterSize);
  if (canPrune(crumbs)) return { outliers: crumbs };

  const components = splitNetwork(network, subsets);
  const problem = { states, network, components, minClusterSize, canPrune };
  const search = plan.search(problem);
  return 'outliers' in search ? search : { search, problem };
}
