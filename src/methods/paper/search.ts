import { certaintiesIn } from '../../accept/blocks';
import { choose, examineInTurn, hasEmptyCluster } from '../../accept/choose';
import { failGap, isAccepted, judge, PAPER_THRESHOLDS } from '../../accept/criteria';
import { subsetJoiner } from '../../accept/join';
import { acceptedTiers } from '../../accept/levels';
import type { Block, Judgement, Problem, Pruning, Search, Trial } from '../../accept/types';
import { searchLimitWarning } from '../../accept/warnings';
import type { Settings } from '../../api/options';
import { smallClusters } from '../../prune/outliers';
import { MAX_PRUNING_ROUNDS } from '../../prune/rounds';
import type { Plan } from '../types';
import { analyze, type Analysis } from './analysis';
import { gapOf, type Criteria } from './division';
import { pruneEveryCount, type Pruned } from './pruning';

const DEFAULT_MAX_CLUSTERS = 20;

/** The paper's search: every m is judged by its gap and certainties, and the largest is chosen. */
export function searchByGap(
  problem: Problem,
  transition: Plan['transition'],
  settings: Settings,
  roundsSoFar: number,
): Search | Pruning {
  const { states, components } = problem;
  const { clusterCount, maxClusters = DEFAULT_MAX_CLUSTERS } = settings;
  const criteria = { ...PAPER_THRESHOLDS, ...settings };
  const stateCount = states.sizes.length;
  const top = Math.max(components.length, clusterCount ?? 1, Math.min(maxClusters, stateCount - 1));
  if (clusterCount) {
    return searchOneCount(problem, analyze(problem, top, settings), clusterCount, criteria);
  }

  const roundsLeft = MAX_PRUNING_ROUNDS - roundsSoFar;
  const everyCount = pruneEveryCount(problem, transition, { top, roundsLeft }, criteria);
  const ends = Array.from(everyCount, (pruned) => {
    const { rounds, isPruningCutShort, analysis } = pruned;
    const { rates, rateUnit, removed } = analysis;
    const history = { rounds, isPruningCutShort, rateUnit };
    return { trial: examine(problem, pruned, criteria), rates, removed, history };
  }).sort((a, b) => a.trial.clusterCount - b.trial.clusterCount);
  const trials = examineInTurn((m) => ends[m - 1].trial, top, components.length, settings.patience);
  // The single cluster fell apart without its strays, into more subsets than were examined.
  const [{ trial: single, removed }] = ends;
  if (!single.blocks && removed.length > 0 && !trials.some(isAccepted))
    return { outliers: removed };
  const { chosen, warnings, sourceCount } = choose(
    trials,
    criteria.minCertainty,
    settings.incomplete,
  );
  if (top < stateCount - 1 && chosen.clusterCount >= top) {
    const advice = states.source ? "Raise it, or try method: 'adaptive'." : 'Raise it.';
    warnings.push(searchLimitWarning(`maxClusters = ${maxClusters}`, advice));
  }
  const { rates, history } = ends[sourceCount - 1];
  const unfinishedCounts = ends
    .slice(sourceCount, trials.length)
    .flatMap(({ trial, history }) => (history.isPruningCutShort ? trial.clusterCount : []));
  return {
    chosen,
    warnings,
    trials,
    rates,
    tiers: acceptedTiers(trials, chosen, stateCount),
    pruned: { ...history, unfinishedCounts },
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

/** The verdict on a pruned C(m). Its windows are kept only where it has a gap. */
function examine(problem: Problem, pruned: Pruned, criteria: Criteria): Trial {
  const { count, analysis, last, isPruningCutShort, isOutOfWork } = pruned;
  const gapRatio = gapOf(analysis, count);
  const noGap = failGap(gapRatio, criteria.minGapRatio);
  const trial = noGap
    ? { clusterCount: count, gapRatio, ...noGap, blocks: null }
    : judged(problem, analysis, analysis.blocksAt(count), criteria);
  if (count > 1 && last.small.length > 0) {
    const limit = isPruningCutShort
      ? `pruning was stopped after ${MAX_PRUNING_ROUNDS} rounds`
      : 'is no exception to be pruned';
    return { ...trial, ...tooSmall(problem, `${limit}, so C(${count}) was not examined further`) };
  }
  if (!noGap || !(isOutOfWork || last.isInDoubt)) return trial;
  const doubt = isOutOfWork
    ? `Its pruning was not finished, as it reached the work limit: pass clusterCount: ${count} to examine it in full.`
    : 'The minimizer fell short of a minimum, so outliers may remain.';
  return { ...trial, reason: `${trial.reason} ${doubt}` };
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

function tooSmall({ minClusterSize }: Problem, why: string): Judgement {
  const reason = `A cluster has fewer than ${minClusterSize} items, and ${why}.`;
  return { verdict: 'too-small', reason };
}
