import { MacrostateError } from '../api/errors';
import { enforceWindowLimit, LIMITS } from '../api/limits';
import type { Settings } from '../api/options';
import type { Candidate, Clustering, ClusterTree, Level, MacrostateResult } from '../api/types';
import { inCallerUnits } from '../eigen/spectrum';
import { namesOf } from '../input/known';
import { argMax, invert, range, sumByGroup } from '../math/vectors';
import { objectiveOf } from '../minimize/windows';
import type { Microstates } from '../transition/microstates';
import { certaintiesIn, strongestIn } from './blocks';
import { isAccepted } from './criteria';
import type { Block, Problem, Search, Tier } from './types';
import { denseWindowMaker, fractionalZeros, sparseWindows, type WindowMaker } from './windows';

/** The outcome of a search, in terms of the caller's items and in plain arrays. */
export function assembleResult(
  { chosen, trials, tiers, rates, warnings }: Search,
  { states, network }: Pick<Problem, 'states' | 'network'>,
  tree: ClusterTree | null,
  { method, windows = true }: Settings,
  makeWindow = denseWindowMaker(),
): MacrostateResult {
  const maker = windows ? makeWindow : null;
  const itemCount = states.stateOf.length;
  let windowValues = chosen.clusterCount * itemCount;
  if (windows) enforceWindowLimit(chosen.clusterCount, itemCount);
  const clustering = toClustering(chosen.blocks, states, maker);
  requireMembers(clustering);

  const candidates = trials
    .filter((trial) => trial.clusterCount > 1 || trials.length === 1)
    .map(({ blocks, ...trial }): Candidate => {
      const candidate = { ...trial, accepted: isAccepted(trial) };
      if (blocks === chosen.blocks) return { ...candidate, clustering };
      // The other candidates get their clusterings until the windows would pass the limit.
      if (blocks) windowValues += trial.clusterCount * itemCount;
      const fits = blocks && (!windows || windowValues <= LIMITS.windowValues);
      return { ...candidate, clustering: fits ? toClustering(blocks, states, maker) : null };
    });
  const isWhole = chosen.clusterCount === 1;
  const accepted = isWhole || isAccepted(chosen);
  const { clusterCount, labels } = clustering;
  const levels = [{ clusterCount, labels, accepted }, ...tiers.map((tier) => toLevel(tier, states))]
    .filter(
      (level, k, all) => all.findIndex((other) => other.clusterCount === level.clusterCount) === k,
    )
    .sort((a, b) => a.clusterCount - b.clusterCount);
  const namesIn = (level: Level | Clustering) =>
    namesOf(level.labels, level.clusterCount, tree?.examples ?? []);
  return {
    method,
    ...clustering,
    gapRatio: isWhole ? null : chosen.gapRatio,
    accepted,
    eigenvalues: inCallerUnits(rates, network.rateUnit),
    levels: tree?.examples.length
      ? levels.map((level) => ({ ...level, names: namesIn(level) }))
      : levels,
    names: namesIn(clustering),
    tree,
    candidates,
    warnings,
  };
}

function toClustering(
  blocks: Block[],
  states: Microstates,
  makeWindow: WindowMaker | null,
): Clustering {
  const { stateOf, weights } = states;
  const certainties = certaintiesIn(blocks);
  const clusterCount = certainties.length;
  const strongest = strongestIn(blocks, weights.length);
  const { order, labels, outliers } = rankedLabels(strongest.labels, clusterCount, states);
  const windows = makeWindow && sparseWindows(blocks, states).map(makeWindow);
  const strengths = fractionalZeros(stateOf.length);
  for (let i = 0; i < strengths.length; i++)
    if (stateOf[i] >= 0) strengths[i] = strongest.strengths[stateOf[i]];
  return {
    clusterCount,
    labels,
    outliers,
    windows: windows ? Array.from(order, (cluster) => windows[cluster]) : [],
    strengths,
    certainties: Array.from(order, (cluster) => certainties[cluster]),
    objective: objectiveOf(certainties),
  };
}

function toLevel({ labels, accepted }: Tier, states: Microstates): Level {
  const bound = labels[argMax(labels)] + 1;
  const ranked = rankedLabels(labels, bound, states);
  return { clusterCount: ranked.used, labels: ranked.labels, accepted };
}

/** Largest first. Clusters of one size go by their first items, whatever the order of the states. */
function rankedLabels(clusterOf: Int32Array, count: number, { stateOf, weights }: Microstates) {
  const sizes = sumByGroup(weights, clusterOf, count);
  const labels = new Array<number>(stateOf.length);
  const firstItem = new Int32Array(count);
  for (let i = labels.length - 1; i >= 0; i--) {
    const cluster = stateOf[i] < 0 ? -1 : clusterOf[stateOf[i]];
    labels[i] = cluster;
    if (cluster >= 0) firstItem[cluster] = i;
  }
  const order = range(count).sort((a, b) => sizes[b] - sizes[a] || firstItem[a] - firstItem[b]);
  const rankOf = invert(order, count);
  const outliers: number[] = [];
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] < 0) outliers.push(i);
    else labels[i] = rankOf[labels[i]];
  }
  return { order, labels, outliers, used: sizes.filter((size) => size > 0).length };
}

/** Clusters are in falling order of size, so an empty one would be the last. */
function requireMembers({ clusterCount, labels }: Clustering): void {
  if (labels.includes(clusterCount - 1)) return;
  throw new MacrostateError(
    'TOO_MANY_CLUSTERS',
    `The data does not hold ${clusterCount} clusters: one of their windows is nowhere the ` +
      'largest, so its cluster would be empty. Lower clusterCount, or raise minCertainty.',
  );
}
