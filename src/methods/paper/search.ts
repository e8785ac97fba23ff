import { certaintiesIn } from '../../accept/blocks';
import { choose, examineInTurn, hasEmptyCluster } from '../../accept/choose';
import { failGap, isAccepted, judge, PAPER_THRESHOLDS } from '../../accept/criteria';
import { subsetJoiner } from '../../accept/join';
import { acceptedTiers } from '../../accept/levels';
import type { Block, Judgement, Problem, Pruning, Search, Trial } from '../../accept/types';
import { searchLimitWarning } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { smallClusters } from '../../prune/outliers';
import type { Plan } from '../types';
import { analyze, reanalyzer, type Analysis } from './analysis';
import { divide, gapOf, prunePromisingCounts, type Pruned } from './pruning';

const DEFAULT_MAX_CLUSTERS = 20;

type Criteria = Settings & typeof PAPER_THRESHOLDS;

/** The paper's search: every m is judged by its gap and certainties, and the largest is chosen. */
export function searchByGap(
  problem: Problem,
  transition: Plan['transition'],
  settings: Settings,
): Search | Pruning {
  const { states, components } = problem;
  const { clusterCount, maxClusters = DEFAULT_MAX_CLUSTERS } = settings;
  const criteria = { ...PAPER_THRESHOLDS, ...settings };
  const stateCount = states.sizes.length;
  const top = Math.max(components.length, clusterCount ?? 1, Math.min(maxClusters, stateCount - 1));
  const whole = analyze(problem, top, settings);
  if (clusterCount) return searchOneCount(problem, whole, clusterCount, criteria);

  const strays = straysOfAll(problem, whole, top, criteria);
  if (problem.canPrune(strays)) return { outliers: strays };

  const reanalyze = reanalyzer(problem, transition, top, settings);
  const pruned = prunePromisingCounts(problem, whole, reanalyze, { ...criteria, top });
  const examine = (count: number): Trial => {
    const analysis = pruned.get(count)?.analysis;
    return analysis && count >= analysis.subsets
      ? judged(problem, analysis, analysis.blocksAt(count), criteria)
      : passedOver(problem, analysis ?? whole, count, criteria);
  };
  const trials = examineInTurn(examine, top, whole.subsets, settings.patience);
  const { chosen, warnings, sourceCount } = choose(
    trials,
    criteria.minCertainty,
    settings.incomplete,
  );
  if (top < stateCount - 1 && chosen.clusterCount >= top) {
    const advice = states.source ? "Raise it, or try method: 'adaptive'." : 'Raise it.';
    warnings.push(searchLimitWarning(`maxClusters = ${maxClusters}`, advice));
  }
  const { analysis, ...history } = pruned.get(sourceCount) as Pruned;
  return {
    chosen,
    warnings,
    trials,
    rates: analysis.rates,
    tiers: acceptedTiers(trials, chosen, stateCount),
    pruned: { ...history, rateUnit: analysis.rateUnit },
  };
}

/** C(m) for the caller's m. No other count shares the states, so its outliers go from them all. */
function searchOneCount(
  problem: Problem,
  whole: Analysis,
  count: number,
  criteria: Criteria,
): Search | Pruning {
  const blocks = count < whole.subsets ? subsetJoiner(problem)(count) : whole.blocksAt(count);
  const outliers = smallClusters(blocks, problem.states.sizes, problem.minClusterSize);
  if (problem.canPrune(outliers)) return { outliers };
  const trials = [judged(problem, whole, blocks, criteria)];
  const { chosen, warnings } = choose(trials, criteria.minCertainty, criteria.incomplete);
  return { chosen, warnings, trials, rates: whole.rates, tiers: [] };
}

/**
 * The outliers that both tests set apart from all the rest. Their modes are the slowest, so every
 * C(m) would prune them, and they are no part of a single cluster either.
 */
function straysOfAll(problem: Problem, whole: Analysis, top: number, criteria: Criteria): number[] {
  for (let count = top; count > 1 && whole.subsets === 1; count--) {
    const gapRatio = gapOf(whole, count);
    if (failGap(gapRatio, criteria.minGapRatio)) continue;
    const { blocks, small, largeCount, areOutliers } = divide(problem, whole, count);
    const passes = isAccepted(judge(gapRatio, certaintiesIn(blocks), criteria));
    if (passes && areOutliers && largeCount === 1) return small;
  }
  return [];
}

function judged(problem: Problem, analysis: Analysis, blocks: Block[], criteria: Criteria): Trial {
  const certainties = certaintiesIn(blocks);
  const clusterCount = certainties.length;
  const gapRatio = gapOf(analysis, clusterCount);
  const judgement = judge(gapRatio, certainties, criteria);
  const hasSmall =
    smallClusters(blocks, problem.states.sizes, problem.minClusterSize).length > 0 ||
    (isAccepted(judgement) && hasEmptyCluster(blocks));
  const failure = clusterCount > 1 && hasSmall && tooSmall(problem, 'is no exception to be pruned');
  return { clusterCount, gapRatio, ...(failure || judgement), blocks };
}

/** A count whose windows were not needed: it has no gap, or one that only sets outliers apart. */
function passedOver(
  problem: Problem,
  analysis: Analysis,
  count: number,
  criteria: Criteria,
): Trial {
  const gapRatio = gapOf(analysis, count);
  const judgement =
    failGap(gapRatio, criteria.minGapRatio) ?? tooSmall(problem, 'the gap would go with it');
  return { clusterCount: count, gapRatio, ...judgement, blocks: null };
}

function tooSmall({ minClusterSize }: Problem, why: string): Judgement {
  const reason = `A cluster has fewer than ${minClusterSize} items, and ${why}.`;
  return { verdict: 'too-small', reason };
}
