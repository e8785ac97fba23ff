import { certaintiesIn, labelsIn } from '../../accept/blocks';
import { choose, examineInTurn } from '../../accept/choose';
import {
  failCertainty,
  failGap,
  figure,
  isAccepted,
  PAPER_THRESHOLDS,
} from '../../accept/criteria';
import type { Block, Judgement, Problem, Pruning, Search, Trial } from '../../accept/types';
import { checkpointFor, type Settings } from '../../api/options';
import { gapRatioAt } from '../../eigen/spectrum';
import { concatenate, gather, indicesWhere, sum } from '../../math/vectors';
import { smallGroups } from '../../prune/outliers';
import { findBasins } from './basins';
import { clusteringsOf, type Clusterings } from './clusterings';
import { ladderOf, type Ladder } from './ladder';
import { levelsOf } from './levels';
import { noiseFinder } from './noise';
import { slowRates } from './spectrum';
import { terrainAmong, type Survey } from './survey';
import { countWarnings } from './warnings';

/** Counts that are examined beyond the acceptable ones. */
const SPARE_COUNTS = 3;

/** A crumb holds less than this share of an average cluster. */
const CRUMB_SHARE = 0.1;

/** Window values to spend on the other acceptable clusterings: 80 MB. */
const CANDIDATE_VALUES = 1e7;

/** The adaptive search: the most lasting regions between barriers, unless the options forbid them. */
export function searchByBarrier(
  problem: Problem,
  survey: Survey,
  settings: Settings,
): Search | Pruning {
  const { states, network, minClusterSize } = problem;
  const { terrain, kept } = terrainAmong(survey, problem);
  const checkpoint = checkpointFor(settings, 'eigen');
  const basins = findBasins(terrain, checkpoint);
  const ladder = ladderOf(terrain, basins, settings.clusterCount ?? 1, checkpoint);
  const crumbs = surplusCrumbs(problem, ladder.found, settings);
  if (problem.canPrune(crumbs)) return { outliers: crumbs };
  const acceptable = ladder.found + ladder.finerBarriers.filter((barrier) => barrier > 1).length;

  const top = settings.clusterCount ?? topCount(ladder, acceptable, settings);
  const rates = slowRates(network, basins.cellNetwork, ladder, top + 1, settings);
  const trialAt = (count: number): Trial => {
    const gapRatio = gapRatioAt(rates, count, ladder.subsets);
    const judgement = failGap(gapRatio, settings.minGapRatio ?? 0) ?? judgeBarriers(ladder, count);
    return { clusterCount: count, gapRatio, ...judgement, blocks: null };
  };
  const trials = settings.clusterCount
    ? [trialAt(top)]
    : examineInTurn(trialAt, top, ladder.subsets, settings.patience);
  const clusterings = clusteringsOf(problem, ladder, terrain.cells, basins.cellNetwork, settings);
  const { source, chosen, warnings } = chooseAmong(trials, ladder, clusterings, settings);

  const clusters = { count: chosen.clusterCount, groupOf: labelsIn(chosen.blocks, kept.length) };
  const small = isAccepted(chosen) ? smallGroups(clusters, states.sizes, minClusterSize) : [];
  if (problem.canPrune(small)) return { outliers: small };
  const noise = survey.table && noiseFinder(problem, survey.table, kept);
  const background = noise?.background(chosen.blocks) ?? [];
  if (problem.canPrune(background)) return { outliers: background };

  fillCandidates(trials, source.clusterCount, states.stateOf.length, clusterings, settings);
  for (const trial of new Set([...trials, chosen]))
    if (noise) trial.blocks &&= noise.without(trial.blocks);
  // The levels share the result's outliers, and any test of the caller's that a count has failed.
  const assigned = noise ? labelsIn(chosen.blocks, kept.length) : clusters.groupOf;
  const outliers = indicesWhere(kept.length, (state) => assigned[state] < 0);
  const failed = new Set(trials.flatMap((trial) => (isAccepted(trial) ? [] : trial.clusterCount)));
  const tiers = levelsOf(problem, ladder, clusterings, source.clusterCount, acceptable).map(
    ({ labels, accepted, clusterCount }) => {
      for (const state of outliers) labels[state] = -1;
      return { labels, accepted: accepted && !failed.has(clusterCount) };
    },
  );
  return {
    chosen,
    trials,
    tiers,
    rates,
    warnings: [
      ...warnings,
      ...(settings.clusterCount ? [] : countWarnings(terrain, basins, ladder, top)),
    ],
  };
}

/**
 * Where the caller asks for fewer clusters than there are, tiny isolated subsets give way before
 * large clusters are joined. Otherwise they would use up the count.
 */
function surplusCrumbs(
  { states, components }: Problem,
  found: number,
  { clusterCount = found }: Settings,
): Int32Array {
  if (clusterCount >= found) return new Int32Array();
  const least = (CRUMB_SHARE * sum(states.sizes)) / clusterCount;
  const crumbs = components
    .map((component) => ({
      states: component.states,
      size: sum(gather(states.sizes, component.states)),
    }))
    .filter(({ size }) => size < least)
    .sort((a, b) => a.size - b.size);
  return concatenate(crumbs.slice(0, found - clusterCount).map((crumb) => crumb.states));
}

/** The largest count to examine. The isolated subsets are never capped. */
function topCount(
  { subsets, rungs }: Ladder,
  acceptable: number,
  { maxClusters = Infinity }: Settings,
): number {
  return Math.max(
    subsets,
    Math.min(acceptable + SPARE_COUNTS, subsets + rungs.length, maxClusters),
  );
}

function judgeBarriers({ subsets, found, finerBarriers }: Ladder, count: number): Judgement {
  if (count <= subsets) return { verdict: 'accepted', reason: 'No flux joins the clusters.' };
  if (count <= found)
    return { verdict: 'accepted', reason: 'Every two clusters have a barrier between them.' };
  const barrier = finerBarriers[count - found - 1];
  if (!barrier)
    return { verdict: 'no-barrier', reason: 'Two of the clusters have no barrier between them.' };
  const reason = `The last division has a barrier of ${figure(barrier)} times what chance raises.`;
  return { verdict: barrier > 1 ? 'accepted' : 'no-barrier', reason };
}

/** The certainty test applies only where the caller asks for it. */
function minCertaintyOf({ minCertainty, incomplete }: Settings): number {
  return minCertainty ?? (incomplete ? PAPER_THRESHOLDS.minCertainty : 0);
}

/** Gives a trial its windows, and with them the certainty test. */
function complete(trial: Trial, blocks: Block[], settings: Settings): Search['chosen'] {
  const failure =
    isAccepted(trial) && failCertainty(certaintiesIn(blocks), minCertaintyOf(settings));
  return Object.assign(trial, failure, { blocks });
}

/**
 * Tries the count that was found, then each coarser one, until its windows pass too. Isolated
 * subsets are never joined by choice, and they alone are the last resort.
 */
function chooseAmong(
  trials: Trial[],
  { subsets, found }: Ladder,
  clusterings: Clusterings,
  settings: Settings,
) {
  const attempt = (trial: Trial) => {
    const source = complete(trial, clusterings.blocksAt(trial.clusterCount), settings);
    return { source, ...choose([source], minCertaintyOf(settings), settings.incomplete) };
  };
  if (settings.clusterCount) return attempt(trials[0]);
  for (const trial of trials.slice(subsets, found).filter(isAccepted).reverse()) {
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
    complete(
      trial,
      clusterings.blocksAt(count, count < chosenCount ? chosenCount : finest),
      settings,
    );
  }
}
