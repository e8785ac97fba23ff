import { certaintiesIn } from '../../accept/blocks';
import { choose, examineInTurn } from '../../accept/choose';
import { failCertainty, failGap, isAccepted, PAPER_THRESHOLDS } from '../../accept/criteria';
import type { Block, Problem, Pruning, Search, Trial } from '../../accept/types';
import { searchLimitWarning } from '../../accept/warnings';
import { MacrostateError } from '../../api/errors';
import { checkpointFor, type Settings } from '../../api/options';
import { gapRatioAt, mergeSpectra } from '../../eigen/spectrum';
import { createRandom } from '../../math/random';
import { smallClusters } from '../../prune/outliers';
import { findBasins, MOST_CELLS, SPARE_RATES } from './basins';
import { clusteringsOf, type Clusterings } from './clusterings';
import { contrastAt, judgeBarrier, ladderOf, leastBarrier, type Rung } from './ladder';
import { backgroundClusters, withoutNoise } from './noise';

/** The modes only draw the cells, and this still gives their rates to about ten digits. */
const MODE_TOLERANCE = 1e-5;

/** Window values to spend on the other acceptable clusterings: 80 MB. */
const CANDIDATE_VALUES = 1e7;

/** The adaptive search: each m is judged by its barriers, and the one of most contrast is chosen. */
export function searchByBarrier(
  problem: Problem,
  roughness: number,
  settings: Settings,
): Search | Pruning {
  const { states, components, minClusterSize } = problem;
  const subsets = components.length;
  const context = {
    random: createRandom(settings.seed),
    checkpoint: checkpointFor(settings, 'eigen'),
    tolerance: MODE_TOLERANCE,
    roughness,
    stateCount: states.sizes.length,
    leastClusters: (settings.clusterCount ?? 1) - subsets + 1,
  };
  const basins = components.map(({ network }) => findBasins(network, context));
  const ladder = ladderOf(basins);
  const rates = mergeSpectra(basins.map(({ rates }) => rates)).map(({ rate }) => rate);
  const { trials, isCut } = examine(ladder, rates, subsets, settings);
  const clusterings = clusteringsOf(problem, basins, ladder, settings);
  const { source, chosen, warnings } = chooseByContrast(trials, ladder, clusterings, settings);

  const small = isAccepted(chosen)
    ? smallClusters(chosen.blocks, states.sizes, minClusterSize)
    : [];
  if (problem.canPrune(small)) return { outliers: small };
  const background = settings.noise ? backgroundClusters(chosen.blocks, problem) : [];
  if (problem.canPrune(background)) return { outliers: background };

  fillCandidates(trials, source.clusterCount, states.stateOf.length, clusterings, settings);
  for (const trial of settings.noise ? new Set([...trials, chosen]) : []) {
    trial.blocks &&= trial.blocks.map((block) => withoutNoise(block, problem));
  }
  if (isCut)
    warnings.push(searchLimitWarning(`maxClusters = ${settings.maxClusters}`, 'Raise it.'));
  if (!settings.clusterCount && basins.some(({ isAtLimit }) => isAtLimit)) {
    const advice = 'Cluster the members of each cluster again.';
    warnings.push(searchLimitWarning(`${MOST_CELLS} cells`, advice));
  }
  const top = trials[trials.length - 1].clusterCount;
  return { chosen, trials, warnings, rates: rates.slice(0, top + 1) };
}

/** The verdict on each m, before any window is computed. `isCut` tells that maxClusters hid some. */
function examine(ladder: Rung[], rates: number[], subsets: number, settings: Settings) {
  const { clusterCount, maxClusters = Infinity, minGapRatio = 0, patience } = settings;
  const least = leastBarrier(ladder);
  const trialAt = (count: number): Trial => {
    const gapRatio = gapRatioAt(rates, count, subsets);
    const barrier = ladder[count - 2]?.barrier ?? Infinity;
    const judgement = failGap(gapRatio, minGapRatio) ?? judgeBarrier(barrier, least);
    return { clusterCount: count, gapRatio, ...judgement, blocks: null };
  };
  const regions = ladder.length + 1;
  if (clusterCount && clusterCount > regions) {
    const message = `clusterCount is ${clusterCount}, but the slow modes tell only ${regions} regions apart.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }
  if (clusterCount) return { trials: [trialAt(clusterCount)], isCut: false };
  const acceptable = 1 + ladder.filter(({ barrier }) => barrier >= least).length;
  const top = Math.min(acceptable + SPARE_RATES - 1, regions, rates.length - 1, maxClusters);
  const trials = examineInTurn(trialAt, Math.max(subsets, top), subsets, patience);
  return { trials, isCut: acceptable > Math.max(subsets, maxClusters) };
}

/** The certainty test applies only where the caller asks for it. */
function minCertaintyOf({ minCertainty, incomplete }: Settings): number {
  return minCertainty ?? (incomplete ? PAPER_THRESHOLDS.minCertainty : 0);
}

/** Gives a trial its windows, and with them the certainty test. */
function complete(trial: Trial, blocks: Block[], settings: Settings): void {
  trial.blocks = blocks;
  if (!isAccepted(trial)) return;
  Object.assign(trial, failCertainty(certaintiesIn(blocks), minCertaintyOf(settings)));
}

/**
 * Tries the acceptable counts from the most contrast down, until one's windows pass too. Isolated
 * subsets are never joined by choice, and they alone are the last resort.
 */
function chooseByContrast(
  trials: Trial[],
  ladder: Rung[],
  clusterings: Clusterings,
  settings: Settings,
) {
  const attempt = (source: Trial) => {
    complete(source, clusterings(source.clusterCount), settings);
    return { source, ...choose([source], minCertaintyOf(settings), settings.incomplete) };
  };
  if (settings.clusterCount) return attempt(trials[0]);
  const subsets = 1 + ladder.filter(({ barrier }) => barrier === Infinity).length;
  const preferred = trials
    .filter((trial) => isAccepted(trial) && trial.clusterCount >= Math.max(2, subsets))
    .sort((a, b) => contrastAt(ladder, b.clusterCount) - contrastAt(ladder, a.clusterCount));
  for (const trial of preferred) {
    const choice = attempt(trial);
    if (isAccepted(choice.chosen)) return choice;
  }
  return attempt(trials[subsets - 1]);
}

/** Gives the other acceptable trials their windows, coarsest first, as far as the memory goes. */
function fillCandidates(
  trials: Trial[],
  chosenCount: number,
  itemCount: number,
  clusterings: Clusterings,
  settings: Settings,
): void {
  const affordable: Trial[] = [];
  let values = 0;
  for (const trial of trials) {
    if (!isAccepted(trial) || trial.blocks || trial.clusterCount === 1) continue;
    values += trial.clusterCount * itemCount;
    if (values <= CANDIDATE_VALUES) affordable.push(trial);
    else trial.reason += ' Its windows and certainties were not computed.';
  }
  const finest = affordable.at(-1)?.clusterCount;
  for (const trial of affordable) {
    const count = trial.clusterCount;
    complete(trial, clusterings(count, count < chosenCount ? chosenCount : finest), settings);
  }
}
