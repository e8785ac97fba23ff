import { certaintiesIn, smallClusters } from '../accept/blocks';
import { choose, examineInTurn } from '../accept/choose';
import { failGap, judge, PAPER_THRESHOLDS } from '../accept/criteria';
import { subsetJoiner } from '../accept/join';
import type { Block, Problem, Pruning, Search, Trial } from '../accept/types';
import { gapRatioAt, mergeSpectra } from '../eigen/spectrum';
import { MacrostateError } from '../errors';
import { enforceWindowLimit } from '../limits';
import type { Windows } from '../minimize/windows';
import { checkpointFor, type Settings } from '../options';
import { createRandom } from '../random';
import type { Warning } from '../types';
import { findBasins, MOST_CELLS, SPARE_RATES, type Basins } from './basins';
import { contrastAt, judgeBarrier, ladderOf, leastBarrier, type Rung } from './ladder';
import { backgroundClusters, withoutNoise } from './noise';
import { coarserWindows, regionWindows } from './windows';

/** The modes only draw the cells, and this still gives their rates to about ten digits. */
const MODE_TOLERANCE = 1e-5;

/** Window values to spend on the other acceptable clusterings: 80 MB. */
const CANDIDATE_VALUES = 1e7;

/** States sampled to tell which isolated subsets are near, where only candidates depend on it. */
const CANDIDATE_SAMPLE = 300;

/** The adaptive search: each m is judged by its barriers, and the one of most contrast is chosen. */
export function searchByBarrier(
  problem: Problem,
  roughness: number,
  settings: Settings,
): Search | Pruning {
  const { states, components, minClusterSize } = problem;
  const { clusterCount, maxClusters = Infinity } = settings;
  const subsets = components.length;
  const context = {
    random: createRandom(settings.seed),
    checkpoint: checkpointFor(settings, 'eigen'),
    tolerance: MODE_TOLERANCE,
    roughness,
    stateCount: states.sizes.length,
    leastClusters: (clusterCount ?? 1) - subsets + 1,
  };
  const basins = components.map(({ network }) => findBasins(network, context));
  const ladder = ladderOf(basins);
  const rates = mergeSpectra(basins.map(({ rates }) => rates)).map(({ rate }) => rate);
  const { trials, isCut } = examine(ladder, rates, subsets, settings);

  // The paper's tests apply only where the caller asks for them.
  const minCertainty = settings.incomplete ? PAPER_THRESHOLDS.minCertainty : 0;
  const thresholds = { minGapRatio: 0, minCertainty, ...settings };
  const blocksAt = clusterings(problem, basins, ladder, settings);
  const complete = (trial: Trial, from: number) => {
    trial.blocks ??= blocksAt(trial.clusterCount, from);
    const judgement = judge(Infinity, certaintiesIn(trial.blocks), thresholds);
    if (isAccepted(trial) && judgement.verdict !== 'accepted') Object.assign(trial, judgement);
    return choose([trial], thresholds, settings.incomplete);
  };

  const fallback = clusterCount ? trials[0] : trials[subsets - 1];
  const preferred = trials
    .filter((trial) => isAccepted(trial) && trial.clusterCount >= Math.max(2, subsets))
    .sort((a, b) => contrastAt(ladder, b.clusterCount) - contrastAt(ladder, a.clusterCount));
  const best = preferred.find((t) => isAccepted(complete(t, t.clusterCount).chosen)) ?? fallback;
  const { chosen, warnings } = complete(best, best.clusterCount);
  const small = isAccepted(chosen)
    ? smallClusters(chosen.blocks, states.sizes, minClusterSize)
    : [];
  if (problem.canPrune(small)) return { outliers: small };

  let budget = CANDIDATE_VALUES;
  const others = trials.filter(
    (trial) =>
      isAccepted(trial) &&
      trial.clusterCount > 1 &&
      !trial.blocks &&
      (budget -= trial.clusterCount * states.stateOf.length) >= 0,
  );
  const finest = others.at(-1)?.clusterCount ?? 0;
  for (const trial of others) {
    complete(trial, trial.clusterCount < best.clusterCount ? best.clusterCount : finest);
  }

  if (settings.noise && states.network) {
    const densities = { equilibrium: states.network.weights, itemWeights: states.weights };
    const background = backgroundClusters(chosen.blocks, densities);
    if (problem.canPrune(background)) return { outliers: background };
    for (const trial of new Set([...trials, chosen])) {
      trial.blocks &&= trial.blocks.map((block) => withoutNoise(block, densities));
    }
  }
  if (isCut) warnings.push(limitWarning(`maxClusters = ${maxClusters}`, 'Raise it.'));
  if (!clusterCount && basins.some(({ isAtLimit }) => isAtLimit)) {
    warnings.push(
      limitWarning(`${MOST_CELLS} cells`, 'Cluster the members of each cluster again.'),
    );
  }
  const { rateUnit } = components[0].network;
  const shown = rates.slice(0, (trials.at(-1)?.clusterCount ?? 1) + 1);
  return { chosen, trials, warnings, eigenvalues: shown.map((rate) => rate && rate * rateUnit) };
}

const isAccepted = ({ verdict }: Trial) => verdict === 'accepted';

/** The verdict on each m, before any window is computed. `isCut` tells that maxClusters hid some. */
function examine(ladder: Rung[], rates: number[], subsets: number, settings: Settings) {
  const { clusterCount, maxClusters = Infinity, minGapRatio = 0, patience } = settings;
  const least = leastBarrier(ladder);
  const trialAt = (count: number): Trial => {
    const gapRatio = count === subsets ? Infinity : gapRatioAt(rates, count);
    const barrier = judgeBarrier(ladder[count - 2]?.barrier ?? Infinity, least);
    const judgement = failGap(gapRatio, { ...PAPER_THRESHOLDS, minGapRatio }) ?? barrier;
    return { clusterCount: count, gapRatio, ...judgement, blocks: null };
  };
  if (clusterCount) {
    if (clusterCount - 1 <= ladder.length) return { trials: [trialAt(clusterCount)], isCut: false };
    throw new MacrostateError(
      'TOO_MANY_CLUSTERS',
      `clusterCount is ${clusterCount}, but the slow modes tell only ${ladder.length + 1} regions apart.`,
    );
  }
  const acceptable = 1 + ladder.filter(({ barrier }) => barrier >= least).length;
  const top = Math.min(
    acceptable + SPARE_RATES - 1,
    ladder.length + 1,
    rates.length - 1,
    maxClusters,
  );
  const trials = examineInTurn(trialAt, Math.max(subsets, top), subsets, patience);
  return { trials, isCut: acceptable > Math.max(subsets, maxClusters) };
}

/** A function that gives C(count), as sums of the windows of a C(from) that is at least as fine. */
function clusterings(problem: Problem, basins: Basins[], ladder: Rung[], settings: Settings) {
  const { components, states } = problem;
  const join = subsetJoiner(problem, settings.clusterCount ? undefined : CANDIDATE_SAMPLE);
  const solved = components.map((): Windows[] => []);
  const sharesAt = (count: number) => {
    const shares = components.map(() => 1);
    for (const rung of ladder.slice(components.length - 1, count - 1)) shares[rung.component]++;
    return shares;
  };
  return (count: number, from: number): Block[] => {
    enforceWindowLimit(from, states.stateOf.length);
    checkpointFor(settings, 'minimize')(0);
    if (count < components.length) return join(count);
    const [shares, finer] = [sharesAt(count), sharesAt(from)];
    return components.map(({ states, network }, k) => {
      const windows = (solved[k][finer[k]] ??= regionWindows(
        network,
        basins[k],
        finer[k],
        settings,
      ));
      return { states, ...coarserWindows(network, basins[k], windows, shares[k]) };
    });
  };
}

function limitWarning(limit: string, advice: string): Warning {
  const message = `The search stopped at ${limit}, and there are signs of more clusters. ${advice}`;
  return { code: 'SEARCH_LIMIT', message };
}
