/**
 * The paper's rates have one length scale. Where that is too short for the tails, or too long for
 * the gaps, the result passes both tests and is wrong all the same. Nothing in that Γ shows it, but
 * rates with a scale for each item cost little beside it, and then give other clusters.
 */
import { labelsIn } from '../accept/blocks';
import { MacrostateError } from '../api/errors';
import { readOptions, type Settings } from '../api/options';
import type { MacrostateResult, Warning } from '../api/types';
import { compose, membersOf } from '../math/groups';
import { argMax, sum } from '../math/vectors';
import type { Microstates } from '../transition/microstates';
import { adaptivePlan } from './adaptive';

/** A local scale comes from a dozen neighbours or so, which is not local among fewer states than this. */
const LEAST_STATES = 32;

/** The methods may differ on this share of the items, which lie on borders. */
const BORDER_SHARE = 0.05;

/** A warning where the result is the paper's, and the adaptive method, on the same states, finds other clusters. */
export function secondOpinion(
  result: MacrostateResult,
  states: Microstates,
  settings: Settings,
): Warning[] {
  if (settings.method !== 'paper' || !states.source) return [];
  if (settings.clusterCount || states.sizes.length < LEAST_STATES) return [];
  const other = adaptiveClusters(states, settings);
  if (!other) return [];
  const { clusterCount } = result;
  const isSameCount = other.count === clusterCount;
  if (isSameCount && shareThatDiffers(result, other.labels) <= BORDER_SHARE) return [];
  const finding = isSameCount ? 'as many, with other members' : other.count;
  const message =
    `One length scale for all the items gives ${clusterCount} cluster${clusterCount > 1 ? 's' : ''}, ` +
    `but a scale for each gives ${finding}. Tails, uneven density and many dimensions mislead ` +
    "the first. Try method: 'adaptive'.";
  return [{ code: 'METHODS_DISAGREE', message }];
}

function adaptiveClusters(states: Microstates, given: Settings) {
  const { seed, signal, onProgress, maxClusters, minClusterSize } = given;
  const shared = { seed, signal, onProgress, maxClusters, minClusterSize };
  const settings = readOptions({ ...shared, method: 'adaptive', windows: false });
  try {
    const { search, states: left } = adaptivePlan(states, settings).solve();
    const { stateOf, sizes } = left;
    const { blocks, clusterCount } = search.chosen;
    return { count: clusterCount, labels: compose(stateOf, labelsIn(blocks, sizes.length)) };
  } catch (error) {
    // The caller did not ask for that method, so its limits must not cost them their result.
    if (error instanceof MacrostateError && error.code !== 'ABORTED') return null;
    throw error;
  }
}

/** Of the items that both assign, those outside the largest overlap of their cluster, either way. */
function shareThatDiffers({ labels, clusterCount }: MacrostateResult, others: Int32Array): number {
  const assigned = (_: number, i: number) => labels[i] >= 0 && others[i] >= 0;
  const ours = Int32Array.from(labels).filter(assigned);
  const theirs = others.filter(assigned);
  const strayed = (groupOf: Int32Array, rival: Int32Array) =>
    membersOf({ count: clusterCount, groupOf }).map((members) => {
      const overlaps = new Int32Array(clusterCount);
      for (const i of members) overlaps[rival[i]]++;
      return members.length - overlaps[argMax(overlaps)];
    });
  return Math.max(sum(strayed(ours, theirs)), sum(strayed(theirs, ours))) / ours.length;
}
