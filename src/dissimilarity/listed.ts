import { DisjointSets } from '../math/groups';
import { foldRepeats, forEachPair, fromPairs, submatrix, type SparseMatrix } from '../math/sparse';
import { createTable, offer } from '../neighbors/table';
import type { Dissimilarities } from './types';

/**
 * Dissimilarities known only for listed pairs. Beyond `depth` neighbours a row is no longer
 * complete: it holds only the items that happened to list it.
 */
export function listed(matrix: SparseMatrix, depth: number): Dissimilarities {
  const { size, rowStart, columns, values } = matrix;
  const self: Dissimilarities = {
    size,
    isPartial: depth < size - 1,

    between(i, j) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) if (columns[p] === j) return values[p];
      return i === j ? 0 : Infinity;
    },

    nearest(width) {
      const table = createTable(size, Math.max(1, Math.min(width, depth)));
      for (let i = 0; i < size; i++) {
        for (let p = rowStart[i]; p < rowStart[i + 1]; p++) offer(table, i, columns[p], values[p]);
      }
      return table;
    },

    forEachPairWithin(radius, visit) {
      forEachPair(matrix, (i, j, distance) => {
        if (distance <= radius) visit(i, j, distance);
      });
    },

    select: (items) => listed(submatrix(matrix, items), depth),

    mergeCopies() {
      const copies = new DisjointSets(size);
      forEachPair(matrix, (i, j, distance) => {
        if (distance === 0) copies.join(i, j);
      });
      const { count, groupOf } = copies.grouping();
      if (count === size) return { distinct: self, placeOf: groupOf };
      const merged = fromPairs(count, (visit) =>
        forEachPair(matrix, (i, j, distance) => {
          if (groupOf[i] !== groupOf[j]) visit(groupOf[i], groupOf[j], distance);
        }),
      );
      return { distinct: listed(foldRepeats(merged, Math.min), depth), placeOf: groupOf };
    },
  };
  return self;
}
