import { MacrostateError } from '../api/errors';
import { enforceWindowLimit, LIMITS } from '../api/limits';
import type { Settings } from '../api/options';
import type { Candidate, Clustering, Level, MacrostateResult } from '../api/types';
import { inCallerUnits } from '../eigen/spectrum';
import { compose, leadersOf, renumber } from '../math/groups';
import { invert, range, spread, sumByGroup } from '../math/vectors';
import { objectiveOf, strongestWindows } from '../minimize/windows';
import type { Microstates } from '../transition/microstates';
import { certaintiesIn } from './blocks';
import { isAccepted } from './criteria';
import type { Block, Problem, Search, Tier } from './types';

/** The outcome of a search, in terms of the caller's items and in plain arrays. */
export function assembleResult(
  { chosen, trials, tiers, rates, warnings }: Search,
  { states, network }: Problem,
  { method, windows = true }: Settings,
): MacrostateResult {
  const itemCount = states.stateOf.length;
  let windowValues = chosen.clusterCount * itemCount;
  if (windows) enforceWindowLimit(chosen.clusterCount, itemCount);
  const clustering = toClustering(chosen.blocks, states, windows);
  requireMembers(clustering);

  const candidates = trials
    .filter((trial) => trial.clusterCount > 1 || trials.length === 1)
    .map(({ blocks, ...trial }): Candidate => {
      const candidate = { ...trial, accepted: isAccepted(trial) };
      if (blocks === chosen.blocks) return { ...candidate, clustering };
      if (blocks) windowValues += trial.clusterCount * itemCount;
      const fits = blocks && (!windows || windowValues <= LIMITS.windowValues);
      return { ...candidate, clustering: fits ? toClustering(blocks, states, windows) : null };
    });
  const isWhole = chosen.clusterCount === 1;
  const accepted = isWhole || isAccepted(chosen);
  const { clusterCount, labels } = clustering;
  const levels = [{ clusterCount, labels, accepted }, ...tiers.map((tier) => toLevel(tier, states))]
    .filter(
      (level, k, all) => all.findIndex((other) => other.clusterCount === level.clusterCount) === k,
    )
    .sort((a, b) => a.clusterCount - b.clusterCount);
  return {
    method,
    ...clustering,
    gapRatio: isWhole ? null : chosen.gapRatio,
    accepted,
    eigenvalues: inCallerUnits(rates, network.rateUnit),
    levels,
    candidates,
    warnings,
  };
}

function toClustering(
  blocks: Block[],
  { stateOf, weights }: Microstates,
  hasWindows: boolean,
): Clustering {
  const certainties = certaintiesIn(blocks);
  const clusterCount = certainties.length;
  const clusterOf = new Int32Array(weights.length).fill(-1);
  const strengthOf = new Float64Array(weights.length);
  const onStates = new Float64Array(weights.length);
  // Copying an array that already holds fractions is far faster than filling a new one.
  const blank = new Array<number>(stateOf.length).fill(0.5);
  const windows: number[][] = [];
  let first = 0;
  for (const block of blocks) {
    assign(block, first, clusterOf, strengthOf);
    first += block.values.length;
    if (!hasWindows) continue;
    for (const window of block.values) {
      windows.push(toItems(spread(window, block.states, onStates), stateOf, blank.slice()));
    }
    spread(new Float64Array(block.states.length), block.states, onStates);
  }

  const { order, labels } = rankedLabels(clusterOf, clusterCount, { stateOf, weights });
  return {
    clusterCount,
    ...listLabels(labels),
    windows: hasWindows ? Array.from(order, (cluster) => windows[cluster]) : [],
    strengths: toItems(strengthOf, stateOf, blank),
    certainties: Array.from(order, (cluster) => certainties[cluster]),
    objective: objectiveOf(certainties),
  };
}

function toLevel({ labels, accepted }: Tier, { stateOf, weights }: Microstates): Level {
  const { count, groupOf } = renumber(labels, labels.length);
  const ranked = rankedLabels(groupOf, count, { stateOf, weights }).labels;
  return { clusterCount: count, labels: listLabels(ranked).labels, accepted };
}

/** Records each state's strongest window and its value. The block's clusters count from `first`. */
function assign(
  block: Block,
  first: number,
  clusterOf: Int32Array,
  strengthOf: Float64Array,
): void {
  const { states, values } = block;
  const labels = strongestWindows(values);
  for (let k = 0; k < states.length; k++) {
    clusterOf[states[k]] = first + labels[k];
    strengthOf[states[k]] = values[labels[k]][k];
  }
}

/** Largest first. Clusters of one size go by their first items, whatever the order of the states. */
function rankedLabels(
  clusterOf: Int32Array,
  count: number,
  { stateOf, weights }: Pick<Microstates, 'stateOf' | 'weights'>,
) {
  const sizes = sumByGroup(weights, clusterOf, count);
  const unranked = compose(stateOf, clusterOf);
  const firstItem = leadersOf({ count, groupOf: unranked });
  const order = range(count).sort((a, b) => sizes[b] - sizes[a] || firstItem[a] - firstItem[b]);
  return { order, labels: compose(unranked, invert(order, count)) };
}

function listLabels(ranked: Int32Array): Pick<Clustering, 'labels' | 'outliers'> {
  const labels = new Array<number>(ranked.length);
  const outliers: number[] = [];
  for (let i = 0; i < ranked.length; i++) if ((labels[i] = ranked[i]) < 0) outliers.push(i);
  return { labels, outliers };
}

/** Fills `items` with the value of each item's state, or 0 for an item that has none. */
function toItems(values: Float64Array, stateOf: Int32Array, items: number[]): number[] {
  for (let i = 0; i < items.length; i++) items[i] = stateOf[i] < 0 ? 0 : values[stateOf[i]];
  return items;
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
