import type { Checkpoint } from '../api/options';
import type { Random } from '../math/random';
import type { PairVisitor } from '../math/sparse';
import type { NeighborTable } from '../neighbors/types';

/** What the pipeline asks of D, whichever form it came in. `Infinity` means no link. */
export interface Dissimilarities {
  readonly size: number;
  /** Whether D is known only for some pairs, so that a sample of the items would lose their links. */
  readonly isPartial?: boolean;
  /** Whether D is the square of a distance, as 1 − cos is. It is absent where the input does not say. */
  readonly isSquared?: boolean;
  between(i: number, j: number): number;
  /** Each item's nearest other items. The table may be narrower than asked. */
  nearest(width: number, random: Random, checkpoint: Checkpoint): NeighborTable;
  forEachPairWithin(radius: number, visit: PairVisitor, checkpoint: Checkpoint): void;
  /** The same among some of the items: in rising order for a stored matrix, and otherwise in any. */
  select(items: Int32Array): Dissimilarities;
  /**
   * The same with rounded columns spread over their steps, where any step is above `spacing`.
   * Steps that differ by less than the share `tolerance` are even.
   */
  unrounded?(spacing: number, tolerance: number, random: Random): Dissimilarities | null;
  /**
   * The same among the distinct items, and the place of each item among those. It may rewrite what
   * is stored, so call it before `select`.
   */
  mergeCopies(checkpoint?: Checkpoint): { distinct: Dissimilarities; placeOf: Int32Array };
}
