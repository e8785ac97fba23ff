/** Stage 5: the clustering that the tree and the options call for, its rivals, and their windows. */
import { certaintiesIn, labelsIn } from '../../../accept/blocks';
import { choose, examineInTurn } from '../../../accept/choose';
import { failCertainty, failGap, isAccepted, PAPER_THRESHOLDS } from '../../../accept/criteria';
import type { Judgement, Search, Trial } from '../../../accept/types';
import { MacrostateError } from '../../../api/errors';
import { enforceWindowLimit } from '../../../api/limits';
import { checkpointFor, type Settings } from '../../../api/options';
import { gapRatioAt } from '../../../eigen/spectrum';
import { parentsOf, regroup } from '../../../math/groups';
import { sumByGroup } from '../../../math/vectors';
import { committorsOf, type Mixture } from '../committors';
import { rootsOf } from '../forest';
import { sizeLimits } from '../parameters';
import type { Tree } from '../tree';
import { levelsOf } from './levels';
import { windowsOf } from './windows';

/** Counts that are examined beyond the acceptable ones, to show why they are not. */
const SPARE_COUNTS = 3;

/** The most window values to store for the other acceptable clusterings: 80 MB. */
const CANDIDATE_VALUES = 1e7;

/** The passes that relax the windows. They move no label, and the shares change little after these. */
const WINDOW_PASSES = 8;

/** Gives a trial its windows, as sums of those of the cut into `from` clusters, and tests their certainty. */
type Complete = (trial: Trial, from?: number) => Search['chosen'];

/** `slowRates` gives that many eigenvalues. They decide nothing unless `minGapRatio` is set. */
export function cutTree(
  tree: Tree,
  slowRates: (count: number) => number[],
  settings: Settings,
): Search {
  const { clusterCount, patience } = settings;
  // Isolated subsets are never capped, and names are never joined.
  const names = tree.known.examples.length;
  const fewest = Math.max(tree.subsets, names);
  const most = highestCount(tree, fewest, settings);
  const rates = slowRates(most + 1);
  const examine = (count: number) => trialOf(tree, count, rates, settings);
  const trials = clusterCount ? [examine(most)] : examineInTurn(examine, most, fewest, patience);

  const complete = completer(tree, settings);
  const upToFound = trials.slice(0, Math.max(fewest, tree.found));
  const { chosen, warnings, sourceCount } = chooseAmong(upToFound, fewest, complete, settings);
  // Coarser counts would join two names.
  if (!clusterCount && names > 1) trials.splice(0, names - 1);
  fillCandidates(trials, sourceCount, tree.states.stateOf.length, complete);

  const tiers = levelsOf(tree, sourceCount, acceptanceTest(tree, trials), settings.minClusterSize);
  // Where `incomplete` has dropped clusters, their items are outliers in the levels too.
  if (chosen.clusterCount < sourceCount) {
    const assigned = labelsIn(chosen.blocks, tree.leaves.groupOf.length);
    for (const tier of tiers)
      tier.labels = tier.labels.map((label, i) => (assigned[i] < 0 ? -1 : label));
  }
  return { chosen, trials, tiers, rates, warnings };
}

/** The highest count to examine. Throws if the caller asks for more clusters than there are leaves. */
function highestCount({ acceptable, leaves }: Tree, fewest: number, settings: Settings): number {
  const { clusterCount, maxClusters = Infinity } = settings;
  if (clusterCount && clusterCount > leaves.count) {
    const message = `clusterCount is ${clusterCount}, but known leaves room for only ${leaves.count}.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }
  const worthExamining = Math.min(acceptable + SPARE_COUNTS, leaves.count, maxClusters);
  return clusterCount ?? Math.max(fewest, worthExamining);
}

/** Judges a count by every test that needs no windows. */
function trialOf(tree: Tree, count: number, rates: number[], settings: Settings): Trial {
  const gapRatio = gapRatioAt(rates, count, tree.subsets);
  const judgement =
    failSize(tree, count, settings) ??
    failGap(gapRatio, settings.minGapRatio ?? 0) ??
    judgeBarriers(tree, count, settings);
  return { clusterCount: count, gapRatio, ...judgement, blocks: null };
}

/** A level is accepted if it has barriers between its clusters, and no trial of its count has failed. */
function acceptanceTest({ acceptable }: Tree, trials: Trial[]): (count: number) => boolean {
  const rejected = trials.filter((trial) => !isAccepted(trial));
  const failed = new Set(rejected.map((trial) => trial.clusterCount));
  return (count) => count <= acceptable && !failed.has(count);
}

function judgeBarriers({ acceptable }: Tree, count: number, settings: Settings): Judgement {
  const orOption = settings.known || settings.maxClusterSize ? ', or an option parts them' : '';
  return count <= acceptable
    ? { verdict: 'accepted', reason: `Every two clusters have a barrier between them${orOption}.` }
    : { verdict: 'no-barrier', reason: 'Two of the clusters have no barrier beyond chance.' };
}

/**
 * The tree honours `minClusterSize`, unless that would leave too few items or clusters. Names and
 * `maxClusterSize` go before it, so under those a small cluster only draws a warning.
 */
function failSize(tree: Tree, count: number, settings: Settings): Judgement | null {
  const { least } = sizeLimits(settings);
  if (settings.known || settings.maxClusterSize) return null;
  if (count === 1 || count !== (settings.clusterCount ?? tree.found)) return null;
  const { groupOf } = regroup(tree.leaves, rootsOf(tree.forest, count));
  if (sumByGroup(tree.states.sizes, groupOf, count).every((size) => size >= least)) return null;
  return { verdict: 'too-small', reason: `A cluster has fewer than ${least} items.` };
}

/** The certainty test applies only where the caller asks for it. */
function minCertaintyOf({ minCertainty, incomplete }: Settings): number {
  return minCertainty ?? (incomplete ? PAPER_THRESHOLDS.minCertainty : 0);
}

function completer(tree: Tree, settings: Settings): Complete {
  const { network, leaves, states } = tree;
  const checkpoint = checkpointFor(settings, 'minimize');
  const walk = { passes: WINDOW_PASSES, isFixed: true, nameOf: tree.known.nameOf };
  const mixtures: Mixture[] = [];
  return (trial, from = trial.clusterCount) => {
    if (settings.windows !== false) enforceWindowLimit(trial.clusterCount, states.stateOf.length);
    checkpoint(0);
    const finer = rootsOf(tree.forest, from);
    mixtures[from] ??= committorsOf(network.fluxes, regroup(leaves, finer), walk, checkpoint);
    const parents = parentsOf(finer, rootsOf(tree.forest, trial.clusterCount));
    const blocks = windowsOf(mixtures[from], parents, network.weights);
    const failure = isAccepted(trial)
      ? failCertainty(certaintiesIn(blocks), minCertaintyOf(settings))
      : null;
    return Object.assign(trial, failure, { blocks });
  };
}

/**
 * Tries the count that was found, then each coarser one, until its windows pass too. Isolated
 * subsets and names are never joined by choice, so the `fewest` clusters are the last resort.
 */
function chooseAmong(trials: Trial[], fewest: number, complete: Complete, settings: Settings) {
  const attempt = (trial: Trial) =>
    choose([complete(trial)], minCertaintyOf(settings), settings.incomplete);
  if (settings.clusterCount) return attempt(trials[0]);
  for (const trial of trials.slice(fewest).filter(isAccepted).reverse()) {
    const choice = attempt(trial);
    if (isAccepted(choice.chosen)) return choice;
  }
  return attempt(trials[fewest - 1]);
}

/** Gives the other acceptable trials their windows, coarsest first, as far as the memory goes. */
function fillCandidates(trials: Trial[], chosen: number, itemCount: number, complete: Complete) {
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
