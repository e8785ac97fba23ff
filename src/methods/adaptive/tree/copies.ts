/**
 * Copies or a small cluster? A state that holds several items is one or the other, and they look the
 * same from close by. This file decides, from how common such groups are and what they make together.
 */
import type { Settings } from '../../../api/options';
import type { Dissimilarities } from '../../../dissimilarity/types';
import type { Grouping } from '../../../math/groups';
import { argMax, gather, indicesWhere, median, sum } from '../../../math/vectors';
import { dimensionsOf } from '../../../neighbors/dimension';
import { nearestDistances, reachOf } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf } from '../../../transition/microstates';
import type { Groups } from '../groups';
import { farRatio, PARAMETERS, sizeLimits } from '../parameters';

/**
 * Marks the states that stand alone: the groups that are clusters, and the single items among those.
 * The other groups are copies, and stay in their `clusters`.
 */
export function standingAlone(groups: Groups, clusters: Grouping, settings: Settings): Uint8Array {
  const { states, table, separations } = groups;
  const isAlone = new Uint8Array(states.sizes.length);
  if (!table) return isAlone;
  const dimensions = dimensionsOf(table);
  const { stray } = sizeLimits(settings);
  const isGroup = (i: number) => states.sizes[i] >= Math.max(2, stray);
  // Copies are far closer than their neighbours, and lie among them. Other groups are clusters.
  // Several items vouch for a gap half as unlikely as one would need, and a heavy pile for less still.
  const few = PARAMETERS.negligible * sum(states.sizes);
  const gapFor = (i: number) => farRatio(dimensions * Math.max(2, states.sizes[i] / few));
  const among = indicesWhere(
    isAlone.length,
    (i) => isGroup(i) && !isOutOfReach(table, i, gapFor(i)),
  );
  for (let i = 0; i < isAlone.length; i++) isAlone[i] = +isGroup(i);
  for (const i of among) isAlone[i] = +(separations[i] <= PARAMETERS.tight);
  if (among.length === 0) return isAlone;

  // A single item is about as far from others as the groups are. The members of a dense cluster are not.
  const { width, distances } = table;
  const halfway = Math.min(farRatio(dimensions), Math.sqrt(median(gather(separations, among))));
  const spacing = median(gather(nearestDistances(table), among)) / halfway;
  const singles = indicesWhere(
    isAlone.length,
    (i) => !isGroup(i) && distances[i * width + 1] > spacing,
  );
  // A caller who counts pairs as clusters is looking for duplicates, which may be rare.
  const leastShare = stray < PARAMETERS.leastCluster ? 0 : PARAMETERS.common;
  if (!areClusters(groups, table, clusters, among, singles, leastShare)) return isAlone;
  const hosts = new Set(among.map((i) => clusters.groupOf[i]));
  for (const i of singles) isAlone[i] = +hosts.has(clusters.groupOf[i]);
  for (const i of among) isAlone[i] = 1;
  return isAlone;
}

function areClusters(
  { states, separations }: Groups,
  table: NeighborTable,
  clusters: Grouping,
  grouped: Int32Array,
  singles: Int32Array,
  leastShare: number,
): boolean {
  const { common, negligible, identical, manyPiles, neighbors } = PARAMETERS;
  const [inGroups, inSingles] = [grouped, singles].map((some) => sum(gather(states.sizes, some)));
  if (inGroups < Math.max(leastShare * (inGroups + inSingles), negligible * sum(states.sizes)))
    return false;

  const arePiles = median(gather(separations, grouped)) > identical;
  if (arePiles && lieOnScale(sourceOf(states), table, grouped)) return false;
  // So few cannot outline any larger shape. A pile is one more place among the single items, so
  // those count too. A group with a spread of its own stands apart from them, unless they are common.
  const [places, others] = arePiles
    ? [grouped.length + singles.length, 0]
    : [grouped.length, inSingles];
  if (places <= neighbors && others < common * sum(states.sizes)) return true;
  // Piles sample a region once they outnumber their own copies, and the corners of its dimensions.
  if (
    arePiles &&
    grouped.length > Math.min(manyPiles, Math.max(Math.sqrt(inGroups), 2 ** dimensionsOf(table)))
  )
    return false;

  // Groups that fall into clusters are copies. Otherwise they are all the structure that there is.
  const counts = new Float64Array(clusters.count);
  for (const some of [grouped, singles]) for (const i of some) counts[clusters.groupOf[i]]++;
  return counts[argMax(counts)] > (1 - negligible) * sum(counts);
}

/** Whether most piles are in evenly spaced runs of three, as survey answers and rounded values are. */
function lieOnScale(
  source: Dissimilarities,
  { width, indices }: NeighborTable,
  piles: Int32Array,
): boolean {
  const { shell, negligible: tolerance } = PARAMETERS;
  const inRuns = new Set<number>();
  for (const b of piles) {
    const around = indices
      .subarray(b * width, b * width + Math.min(width, shell))
      .filter((a) => a >= 0);
    const step = Math.min(...Array.from(around, (a) => source.between(a, b)));
    const beside = around.filter((a) => source.between(a, b) < (1 + tolerance) * step);
    for (const a of beside) {
      if (beside.some((c) => source.between(a, c) > (2 - tolerance) * step)) inRuns.add(a).add(b);
    }
  }
  return 2 * piles.filter((pile) => inRuns.has(pile)).length > piles.length;
}

/** Whether state i lies `far` times beyond the reach of most of the states that it lists. */
function isOutOfReach(table: NeighborTable, i: number, far: number): boolean {
  const { width, indices, distances } = table;
  let votes = 0;
  for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
    votes += distances[i * width] > far * reachOf(table, indices[p]) ? 1 : -1;
  }
  return votes >= 0;
}
