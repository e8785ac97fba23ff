/** Stage 5: the clustering that the tree and the options call for, its rivals, and their windows. */
import { certaintiesIn, labelsIn } from '../../../accept/blocks';
import { choose, examineInTurn } from '../../../accept/choose';
import {
  failCertainty,
  failGap,
  figure,
  isAccepted,
  PAPER_THRESHOLDS,
} from '../../../accept/criteria';
import type { Judgement, Search, Trial } from '../../../accept/types';
import { enforceWindowLimit } from '../../../api/limits';
import { checkpointFor, type Settings } from '../../../api/options';
import { gapRatioAt } from '../../../eigen/spectrum';
import { parentsOf, regroup } from '../../../math/groups';
import { sumByGroup } from '../../../math/vectors';
import { sizeLimits } from '../parameters';
import { clustersAt, type Tree } from '../tree';
import { levelsOf } from './levels';
import { blocksOf, type Mixture } from './mixture';
import { mixtureOf } from './windows';

/** Counts that are examined beyond the acceptable ones, to show why they are not. */
const SPARE_COUNTS = 3;

/** Window values to spend on the other acceptable clusterings: 80 MB. */
const CANDIDATE_VALUES = 1e7;

/** Gives a trial its windows, as sums of those of C(from), and with them the certainty test. */
type Complete = (trial: Trial, from?: number) => Search['chosen'];

/** `slowRates` gives that many eigenvalues. They decide nothing unless `minGapRatio` is set. */
export function cutTree(
  tree: Tree,
  slowRates: (count: number) => number[],
  settings: Settings,
): Search {
  const { subsets, leaves } = tree;
  const { clusterCount, maxClusters = Infinity, minGapRatio = 0 } = settings;
  let acceptable = tree.found;
  while (barrierAt(tree, acceptable + 1) > 1) acceptable++;
  // Isolated subsets are never capped.
  const top =
    clusterCount ??
    Math.max(subsets, Math.min(acceptable + SPARE_COUNTS, leaves.count, maxClusters));
  const rates = slowRates(top + 1);
  const examine = (count: number): Trial => {
    const gapRatio = gapRatioAt(rates, count, subsets);
    const judgement =
      failSize(tree, count, settings) ??
      failGap(gapRatio, minGapRatio) ??
      judgeBarriers(tree, count);
    return { clusterCount: count, gapRatio, ...judgement, blocks: null };
  };
  const trials = clusterCount
    ? [examine(top)]
    : examineInTurn(examine, top, subsets, settings.patience);

  const complete = completer(tree, settings);
  const { chosen, warnings, sourceCount } = chooseAmong(trials, tree, complete, settings);
  fillCandidates(trials, sourceCount, tree.states.stateOf.length, complete);

  // The levels share the result's outliers, and any test of the caller's that a count has failed.
  const failed = new Set(trials.flatMap((trial) => (isAccepted(trial) ? [] : trial.clusterCount)));
  const tiers = levelsOf(
    tree,
    sourceCount,
    (count) => count <= acceptable && !failed.has(count),
    settings.minClusterSize,
  );
  if (chosen.clusterCount < sourceCount) {
    const assigned = labelsIn(chosen.blocks, leaves.groupOf.length);
    for (const tier of tiers)
      tier.labels = tier.labels.map((label, i) => (assigned[i] < 0 ? -1 : label));
  }
  return { chosen, trials, tiers, rates, warnings };
}

/** The barrier across the division that makes C(count), which is finer than the clusters. */
export function barrierAt({ joins }: Tree, count: number): number {
  return joins[joins.length + 1 - count]?.height ?? 0;
}

function judgeBarriers(tree: Tree, count: number): Judgement {
  if (count <= tree.found)
    return { verdict: 'accepted', reason: 'Every two clusters have a barrier between them.' };
  const barrier = barrierAt(tree, count);
  if (!barrier)
    return { verdict: 'no-barrier', reason: 'Two of the clusters have no barrier between them.' };
  const reason = `The last division has a barrier of ${figure(barrier)} times what chance raises.`;
  return { verdict: barrier > 1 ? 'accepted' : 'no-barrier', reason };
}

/** The tree honours `minClusterSize`, unless that would leave too few items or clusters. */
function failSize(tree: Tree, count: number, settings: Settings): Judgement | null {
  const { least } = sizeLimits(settings);
  if (count === 1 || count !== (settings.clusterCount ?? tree.found)) return null;
  const sizes = sumByGroup(
    tree.states.sizes,
    regroup(tree.leaves, clustersAt(tree, count)).groupOf,
    count,
  );
  if (sizes.every((size) => size >= least)) return null;
  return { verdict: 'too-small', reason: `A cluster has fewer than ${least} items.` };
}

/** The certainty test applies only where the caller asks for it. */
function minCertaintyOf({ minCertainty, incomplete }: Settings): number {
  return minCertainty ?? (incomplete ? PAPER_THRESHOLDS.minCertainty : 0);
}

function completer(tree: Tree, settings: Settings): Complete {
  const { network, leaves, states } = tree;
  const checkpoint = checkpointFor(settings, 'minimize');
  const mixtures: Mixture[] = [];
  return (trial, from = trial.clusterCount) => {
    if (settings.windows !== false) enforceWindowLimit(trial.clusterCount, states.stateOf.length);
    checkpoint(0);
    const finer = clustersAt(tree, from);
    mixtures[from] ??= mixtureOf(network, regroup(leaves, finer), checkpoint);
    const blocks = blocksOf(
      mixtures[from],
      parentsOf(finer, clustersAt(tree, trial.clusterCount)),
      network.weights,
    );
    const failure =
      isAccepted(trial) && failCertainty(certaintiesIn(blocks), minCertaintyOf(settings));
    return Object.assign(trial, failure, { blocks });
  };
}

/**
 * Tries the count that was found, then each coarser one, until its windows pass too. Isolated
 * subsets are never joined by choice, and they alone are the last resort.
 */
function chooseAmong(
  trials: Trial[],
  { subsets, found }: Tree,
  complete: Complete,
  settings: Settings,
) {
  const attempt = (trial: Trial) =>
    choose([complete(trial)], minCertaintyOf(settings), settings.incomplete);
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
  chosen: number,
  itemCount: number,
  complete: Complete,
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
  for (const trial of affordable) complete(trial, trial.clusterCount < chosen ? chosen : finest);
}
