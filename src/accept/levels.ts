/** The few clusterings that a result offers beside its own. */
import { labelsIn } from './blocks';
import { isAccepted } from './criteria';
import type { Search, Tier, Trial } from './types';

/** The chosen clustering included. */
export const MOST_LEVELS = 8;

/** The other acceptable trials, spread evenly where there are too many. */
export function acceptedTiers(
  trials: Trial[],
  chosen: Search['chosen'],
  stateCount: number,
): Tier[] {
  const others = trials.flatMap(({ blocks, clusterCount, ...judgement }) =>
    blocks && isAccepted(judgement) && clusterCount > 1 && clusterCount !== chosen.clusterCount
      ? [blocks]
      : [],
  );
  const length = Math.min(others.length, MOST_LEVELS - 1);
  return Array.from({ length }, (_, k) => ({
    labels: labelsIn(others[Math.floor((k * others.length) / length)], stateCount),
    accepted: true,
  }));
}
