import { certaintiesIn } from '../../accept/blocks';
import { choose, examineInTurn } from '../../accept/choose';
import { failGap, judge, PAPER_THRESHOLDS } from '../../accept/criteria';
import { subsetJoiner } from '../../accept/join';
import { acceptedTiers } from '../../accept/levels';
import type { Block, Problem, Pruning, Search, Trial } from '../../accept/types';
import { searchLimitWarning } from '../../accept/warnings';
import { checkpointFor, type Settings } from '../../api/options';
import { connectedModes } from '../../eigen/slow-modes';
import { gapRatioAt, mergeSpectra, sharesOf } from '../../eigen/spectrum';
import { createRandom } from '../../math/random';
import { minimize } from '../../minimize/minimize';
import { smallClusters } from '../../prune/outliers';

const DEFAULT_MAX_CLUSTERS = 20;

/** The paper's search: every m is judged by its gap and certainties, and the largest is chosen. */
export function searchByGap(problem: Problem, settings: Settings): Search | Pruning {
  const { states, components, minClusterSize } = problem;
  const { clusterCount, maxClusters = DEFAULT_MAX_CLUSTERS } = settings;
  const thresholds = { ...PAPER_THRESHOLDS, ...settings };
  const subsets = components.length;
  const top = Math.max(subsets, clusterCount ?? 1, Math.min(maxClusters, states.sizes.length - 1));
  const { rates, blocksAt } = decompose(problem, top, settings);

  const outliers = new Set<number>();
  const examine = (count: number): Trial => {
    const gapRatio = gapRatioAt(rates, count, subsets);
    const trial = { clusterCount: count, gapRatio };
    // The gap test is nearly free, so Φ is minimized only where it passes.
    const failure = failGap(gapRatio, thresholds.minGapRatio);
    if (failure && !clusterCount) return { ...trial, ...failure, blocks: null };
    const blocks = blocksAt(count);
    const small = smallClusters(blocks, states.sizes, minClusterSize);
    if (clusterCount || areExceptions(small.length, count, states.sizes.length)) {
      for (const state of small) outliers.add(state);
    }
    const judgement = judge(gapRatio, certaintiesIn(blocks), thresholds);
    if (count === 1 || small.length === 0) return { ...trial, ...judgement, blocks };
    const reason = `A cluster has fewer than ${minClusterSize} items, and is no exception to be pruned.`;
    return { ...trial, verdict: 'too-small', reason, blocks };
  };

  const trials = clusterCount
    ? [examine(clusterCount)]
    : examineInTurn(examine, top, subsets, settings.patience);
  if (problem.canPrune([...outliers])) return { outliers: [...outliers] };

  const choice = choose(trials, thresholds.minCertainty, settings.incomplete);
  if (!clusterCount && top < states.sizes.length - 1 && choice.chosen.clusterCount >= top) {
    const advice = states.source ? "Raise it, or try method: 'adaptive'." : 'Raise it.';
    choice.warnings.push(searchLimitWarning(`maxClusters = ${maxClusters}`, advice));
  }
  return {
    ...choice,
    trials,
    rates,
    tiers: acceptedTiers(trials, choice.chosen, states.sizes.length),
  };
}

/**
 * Solves each isolated subset on its own (Appendix B). In C(m), a subset has as many windows as it
 * has modes among the m slowest of all.
 */
function decompose(problem: Problem, top: number, settings: Settings) {
  const { components } = problem;
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'eigen');
  const modes = components.map(({ network }) =>
    connectedModes(network, top - components.length + 2, { random, checkpoint }),
  );
  const levels = mergeSpectra(modes.map(({ rates }) => rates)).slice(0, top + 1);
  const solved = components.map((): Block[] => []);

  const blocksAt = (count: number): Block[] => {
    if (count < components.length) return subsetJoiner(problem)(count);
    return sharesOf(levels.slice(components.length, count), components.length).map(
      (share, k) =>
        (solved[k][share] ??= {
          states: components[k].states,
          ...minimize(modes[k].vectors.slice(0, share), settings),
        }),
    );
  };
  return { rates: levels.map(({ rate }) => rate), blocksAt };
}

/**
 * Whether the states of C(m)'s small clusters are outliers. As m nears N, gaps appear where the
 * clusters dissolve into single items, and pruning those would eat the whole data set.
 */
function areExceptions(small: number, clusterCount: number, stateCount: number): boolean {
  return clusterCount <= Math.max(3, stateCount / 3) && small <= Math.max(1, stateCount / 4);
}
