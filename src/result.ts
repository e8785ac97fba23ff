import { certaintiesIn } from './accept/blocks';
import type { Block, Search } from './accept/types';
import { MacrostateError } from './errors';
import { compose } from './groups';
import { enforceWindowLimit, LIMITS } from './limits';
import type { Microstates } from './microstates';
import { objectiveOf, strongestWindows } from './minimize/windows';
import type { Candidate, Clustering, MacrostateResult, Method } from './types';
import { invert, range, sumByGroup } from './vectors';

/** The outcome of a search, in terms of the caller's items and in plain arrays. */
export function assembleResult(
  { chosen, trials, eigenvalues, warnings }: Search,
  states: Microstates,
  method: Method,
): MacrostateResult {
  const itemCount = states.stateOf.length;
  let windowValues = chosen.clusterCount * itemCount;
  enforceWindowLimit(chosen.clusterCount, itemCount);
  const clustering = toClustering(chosen.blocks, states);
  requireMembers(clustering);

  const candidates = trials
    .filter((trial) => trial.clusterCount > 1 || trials.length === 1)
    .map(({ blocks, ...trial }): Candidate => {
      const candidate = { ...trial, accepted: trial.verdict === 'accepted' };
      if (blocks === chosen.blocks) return { ...candidate, clustering };
      if (blocks) windowValues += trial.clusterCount * itemCount;
      const fits = blocks && windowValues <= LIMITS.windowValues;
      return { ...candidate, clustering: fits ? toClustering(blocks, states) : null };
    });
  const isWhole = chosen.clusterCount === 1;
  return {
    method,
    ...clustering,
    gapRatio: isWhole ? null : chosen.gapRatio,
    accepted: isWhole || chosen.verdict === 'accepted',
    eigenvalues,
    candidates,
    warnings,
  };
}

function toClustering(blocks: Block[], { stateOf, weights }: Microstates): Clustering {
  const certainties = certaintiesIn(blocks);
  const clusterCount = certainties.length;
  const clusterOf = new Int32Array(weights.length).fill(-1);
  const strengthOf = new Float64Array(weights.length);
  const onStates = new Float64Array(weights.length);
  const windows: number[][] = [];
  for (const { states, values } of blocks) {
    const labels = strongestWindows(values);
    for (let k = 0; k < states.length; k++) {
      clusterOf[states[k]] = windows.length + labels[k];
      strengthOf[states[k]] = values[labels[k]][k];
    }
    for (const window of values) {
      for (let k = 0; k < states.length; k++) onStates[states[k]] = window[k];
      windows.push(toItems(onStates, stateOf, 0));
    }
    for (const state of states) onStates[state] = 0;
  }

  // Largest first. Clusters of one size go by their first items, whatever the order of the states.
  const sizes = sumByGroup(weights, clusterOf, clusterCount);
  const firstItem = new Int32Array(clusterCount);
  const unranked = compose(stateOf, clusterOf);
  for (let i = unranked.length - 1; i >= 0; i--) if (unranked[i] >= 0) firstItem[unranked[i]] = i;
  const order = range(clusterCount).sort(
    (a, b) => sizes[b] - sizes[a] || firstItem[a] - firstItem[b],
  );
  const labels = toItems(compose(clusterOf, invert(order, clusterCount)), stateOf, -1);
  return {
    clusterCount,
    labels,
    windows: Array.from(order, (cluster) => windows[cluster]),
    strengths: toItems(strengthOf, stateOf, 0),
    certainties: Array.from(order, (cluster) => certainties[cluster]),
    objective: objectiveOf(certainties),
    outliers: Array.from(range(labels.length).filter((i) => labels[i] < 0)),
  };
}

/** The value of each item's state, or `absent` for an item that has none. */
export function toItems(values: ArrayLike<number>, stateOf: Int32Array, absent: number): number[] {
  const items = new Array<number>(stateOf.length);
  for (let i = 0; i < items.length; i++) items[i] = stateOf[i] < 0 ? absent : values[stateOf[i]];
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
