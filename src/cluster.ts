import { searchByGap } from './accept/gap-search';
import type { Problem, Pruning, Search } from './accept/types';
import { diagnose } from './accept/warnings';
import { searchByBarrier } from './adaptive/search';
import { MacrostateError } from './errors';
import { readMicrostates, withoutStates, type Microstates } from './microstates';
import { checkpointFor, readOptions, type Settings } from './options';
import { assembleResult } from './result';
import { isolatedSubsets, splitNetwork } from './transition/network';
import { transitionOf } from './transition/transition';
import type { MacrostateInput, MacrostateOptions, MacrostateResult } from './types';
import { range, sumByGroup } from './vectors';

/** Well above what the public data sets need, yet a bound on pruning that would run on. */
const MAX_PRUNING_ROUNDS = 30;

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
  let states = readMicrostates(input, settings);
  if (clusterCount > states.sizes.length) {
    const message = `clusterCount is ${clusterCount}, but there are only ${states.sizes.length} distinct items.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }

  let outcome = analyze(states, settings, true);
  let rounds = 0;
  for (; 'outliers' in outcome && rounds < MAX_PRUNING_ROUNDS; rounds++) {
    states = withoutStates(states, outcome.outliers);
    outcome = analyze(states, settings, true);
  }
  const isPruningCutShort = 'outliers' in outcome;
  const { search, problem } = 'outliers' in outcome ? analyze(states, settings, false) : outcome;

  const result = assembleResult(search, problem, settings.method);
  const warnings = diagnose(result, {
    rounds,
    isPruningCutShort,
    subsets: problem.components.length,
    isMinimizerCutShort: search.chosen.blocks.some((block) => block.isCutShort),
    hasPaperRates: !states.network,
    clusterCount: settings.clusterCount,
  });
  checkpointFor(settings, 'done')(1);
  return { ...result, warnings: [...result.warnings, ...warnings] };
}

type Analysis = { search: Search; problem: Problem };

/** One round: Γ, its isolated subsets, and the search over m. It ends early where it meets outliers. */
function analyze(states: Microstates, settings: Settings, mayPrune: false): Analysis;
function analyze(states: Microstates, settings: Settings, mayPrune: true): Analysis | Pruning;
function analyze(states: Microstates, settings: Settings, mayPrune: boolean): Analysis | Pruning {
  const { sizes, roughness } = states;
  const { minClusterSize = defaultMinClusterSize(states), clusterCount = 1 } = settings;
  const canPrune = ({ length }: ArrayLike<number>) =>
    mayPrune && length > 0 && sizes.length - length >= clusterCount;

  const transition = transitionOf(states, settings);
  const strays = transition.unlinked.filter((state) => sizes[state] < minClusterSize);
  if (canPrune(strays)) return { outliers: strays };

  const network = transition.build();
  const subsets = isolatedSubsets(network.fluxes);
  const subsetSizes = sumByGroup(sizes, subsets.groupOf, subsets.count);
  const crumbs = range(sizes.length).filter(
    (i) => subsetSizes[subsets.groupOf[i]] < minClusterSize,
  );
  if (canPrune(crumbs)) return { outliers: crumbs };

  const components = splitNetwork(network, subsets);
  const problem = { states, network, components, minClusterSize, canPrune };
  // Barriers are judged against sampling noise. Given rates have none, so they go by the gap.
  const search =
    roughness === undefined
      ? searchByGap(problem, settings)
      : searchByBarrier(problem, roughness, settings);
  return 'outliers' in search ? search : { search, problem };
}

/** A lone state of a Markov process can be a macrostate, while noisy data is full of stray pairs. */
function defaultMinClusterSize({ source, roughness }: Microstates): number {
  if (!source) return 1;
  return roughness === undefined ? 2 : 3;
}
