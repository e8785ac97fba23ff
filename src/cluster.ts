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

/** Twice the most that any public data set has needed. */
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

  for (let rounds = 0; ; rounds++) {
    let isPruningCutShort = false;
    const canPrune = ({ length }: ArrayLike<number>) => {
      const isUseful = length > 0 && states.sizes.length - length >= clusterCount;
      isPruningCutShort ||= isUseful && rounds === MAX_PRUNING_ROUNDS;
      return isUseful && !isPruningCutShort;
    };
    const outcome = analyze(states, canPrune, settings);
    if ('outliers' in outcome) {
      states = withoutStates(states, outcome.outliers);
      continue;
    }
    const result = assembleResult(outcome, states, settings.method);
    const warnings = diagnose(result, {
      ...settings,
      rounds,
      isPruningCutShort,
      subsets: outcome.subsets,
      isMinimizerCutShort: outcome.chosen.blocks.some((block) => block.isCutShort),
      hasPaperRates: !states.network,
    });
    checkpointFor(settings, 'done')(1);
    return { ...result, warnings: [...result.warnings, ...warnings] };
  }
}

/** One round: Γ, its isolated subsets, and the search over m. It ends early where it meets outliers. */
function analyze(
  states: Microstates,
  canPrune: Problem['canPrune'],
  settings: Settings,
): (Search & { subsets: number }) | Pruning {
  const { sizes } = states;
  const { minClusterSize = defaultMinClusterSize(states) } = settings;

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

  const problem = { states, components: splitNetwork(network, subsets), minClusterSize, canPrune };
  const { roughness } = states;
  const outcome = roughness
    ? searchByBarrier(problem, roughness, settings)
    : searchByGap(problem, settings);
  return { ...outcome, subsets: subsets.count };
}

/** A lone state of a Markov process can be a macrostate, while noisy data is full of stray pairs. */
function defaultMinClusterSize({ source, roughness }: Microstates): number {
  if (!source) return 1;
  return roughness ? 3 : 2;
}
