/** Piles of copies that are only the values of a scale, as survey answers and rounded numbers are. */
import type { Dissimilarities } from '../../../dissimilarity/types';
import type { NeighborTable } from '../../../neighbors/types';
import { PARAMETERS } from '../parameters';

/** Whether most of the piles are in evenly spaced, straight runs of three. */
export function lieOnScale(
  source: Dissimilarities,
  { width, indices }: NeighborTable,
  piles: Int32Array,
): boolean {
  const { scaleNeighbors, scaleTolerance } = PARAMETERS;
  const inRuns = new Set<number>();
  for (const middle of piles) {
    const first = middle * width;
    const around = indices
      .subarray(first, first + Math.min(width, scaleNeighbors))
      .filter((state) => state >= 0);
    const step = Math.min(...Array.from(around, (state) => source.between(state, middle)));
    const beside = around.filter(
      (state) => source.between(state, middle) < (1 + scaleTolerance) * step,
    );
    for (const end of beside) {
      const isOpposite = (other: number) =>
        source.between(end, other) > (2 - scaleTolerance) * step;
      if (beside.some(isOpposite)) inRuns.add(end).add(middle);
    }
  }
  return 2 * piles.filter((pile) => inRuns.has(pile)).length > piles.length;
}
