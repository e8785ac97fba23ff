/** A few nested clusterings around the chosen one. */
import { labelsIn } from '../../accept/blocks';
import { MOST_LEVELS } from '../../accept/levels';
import type { Problem, Tier } from '../../accept/types';
import { compose, regroup, singletons } from '../../math/groups';
import { sum } from '../../math/vectors';
import { followBorders } from './cells';
import type { Clusterings } from './clusterings';
import { regionsAt, type Ladder } from './ladder';

/** Counts over the chosen one, most wanted first: near it, where the count is most in doubt, then afar. */
const RATIOS = [1.4, 1 / 1.4, 2, 1 / 2, 3, 1 / 3, 5, 1 / 5, 8, 1 / 8, 13, 21];

/** The levels other than C(chosen). Those of up to `acceptable` clusters have barriers throughout. */
export function levelsOf(
  { states, network }: Problem,
  ladder: Ladder,
  clusterings: Clusterings,
  chosen: number,
  acceptable: number,
): (Tier & { clusterCount: number })[] {
  const size = states.sizes.length;
  const base = Math.max(chosen, ladder.subsets);
  // Windows move the borders a little. The cells move with them, and every level is made of cells.
  const cellOf = followBorders(
    network.fluxes,
    ladder.cells,
    regroup(ladder.cells, regionsAt(ladder, base)),
    clusterings.labelsAt(base),
  );
  const labelsAt = (count: number) =>
    count < ladder.subsets
      ? labelsIn(clusterings.blocksAt(count), size)
      : compose(cellOf, regionsAt(ladder, count).groupOf);

  // Where most items are copies, the piles of copies are a reading of their own.
  const hasPiles = 2 * size < sum(states.sizes) && size > chosen && size > 1;
  const counts = countsAround(chosen, ladder, acceptable).filter(
    (count) => !hasPiles || count < size,
  );
  const tiers = counts.slice(0, MOST_LEVELS - 1 - Number(hasPiles)).map((count) => ({
    clusterCount: count,
    labels: labelsAt(count),
    accepted: count <= acceptable,
  }));
  return hasPiles
    ? [...tiers, { clusterCount: size, labels: singletons(size).groupOf, accepted: false }]
    : tiers;
}

/** The counts of the other levels, most wanted first. */
function countsAround(
  chosen: number,
  { subsets, found, rungs }: Ladder,
  acceptable: number,
): number[] {
  const scaled = RATIOS.map((ratio) => (ratio > 1 ? Math.ceil : Math.floor)(ratio * chosen));
  const landmarks = [found, subsets, acceptable];
  return [...new Set([...landmarks, ...scaled])].filter(
    (count) => count > 1 && count !== chosen && count <= subsets + rungs.length,
  );
}
