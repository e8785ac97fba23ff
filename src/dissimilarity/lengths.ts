/** Squared distances, such as 1 − cos, read as the lengths that they are the squares of. */
import type { NeighborTable } from '../neighbors/types';
import type { Gauge } from './geometric';
import type { Dissimilarities } from './types';

/** For unit vectors, 1 − u·v = |u − v|²/2, and the right side does not cancel. */
export const HALF_SQUARE: Gauge = {
  toDissimilarity: (length) => (length * length) / 2,
  toDistance: (dissimilarity) => Math.sqrt(2 * dissimilarity),
  isSquared: true,
};

/** The same items, with each dissimilarity replaced by its length. */
export function asLengths(squares: Dissimilarities): Dissimilarities {
  const { toDissimilarity: squareOf, toDistance: lengthOf } = HALF_SQUARE;
  return {
    size: squares.size,
    isPartial: squares.isPartial,
    isSquared: false,
    between: (i, j) => lengthOf(squares.between(i, j)),
    nearest: (width, random, checkpoint) => toLengths(squares.nearest(width, random, checkpoint)),
    select: (items) => asLengths(squares.select(items)),

    forEachPairWithin(radius, visit, checkpoint) {
      const visitSquare = (i: number, j: number, square: number) => visit(i, j, lengthOf(square));
      squares.forEachPairWithin(squareOf(radius), visitSquare, checkpoint);
    },

    unrounded(spacing, tolerance, random) {
      const spread = squares.unrounded?.(squareOf(spacing), tolerance, random);
      return spread ? asLengths(spread) : null;
    },

    mergeCopies(checkpoint) {
      const { distinct, placeOf } = squares.mergeCopies(checkpoint);
      return { distinct: asLengths(distinct), placeOf };
    },
  };
}

/** Replaces each dissimilarity of a table by its length, in place. */
export function toLengths(table: NeighborTable): NeighborTable {
  const { distances } = table;
  for (let p = 0; p < distances.length; p++) distances[p] = HALF_SQUARE.toDistance(distances[p]);
  return table;
}
