import { partOf } from '../api/options';
import { compose, DisjointSets, leadersOf } from '../math/groups';
import { range } from '../math/vectors';
import { createTable, offer } from '../neighbors/table';
import type { Dissimilarities } from './types';

/** D_ij for i < j stands at this offset plus j, in the condensed form of an N×N matrix. */
export function rowOffset(i: number, size: number): number {
  return (i * (2 * size - i - 3)) / 2 - 1;
}

/**
 * Dissimilarities that are all stored. `condensed` must be the library's own copy, of a matrix
 * with `order` rows; `items` are the rows in use.
 */
export function pairwise(
  condensed: Float64Array,
  order: number,
  items = range(order),
): Dissimilarities {
  const size = items.length;
  const place = (i: number, j: number) =>
    rowOffset(items[Math.min(i, j)], order) + items[Math.max(i, j)];

  const self: Dissimilarities = {
    size,
    between: (i, j) => (i === j ? 0 : condensed[place(i, j)]),

    nearest(width, _random, checkpoint) {
      const table = createTable(size, width);
      const reach = new Float64Array(size).fill(Infinity);
      const admit = (i: number, j: number, distance: number) => {
        offer(table, i, j, distance);
        reach[i] = table.distances[(i + 1) * width - 1];
      };
      for (let i = 0; i < size; i++) {
        if (i % 512 === 0) checkpoint(i / size);
        const offset = rowOffset(items[i], order);
        for (let j = i + 1; j < size; j++) {
          const distance = condensed[offset + items[j]];
          if (distance < reach[i]) admit(i, j, distance);
          if (distance < reach[j]) admit(j, i, distance);
        }
      }
      return table;
    },

    forEachPairWithin(radius, visit, checkpoint) {
      for (let i = 0; i < size; i++) {
        if (i % 512 === 0) checkpoint(i / size);
        const offset = rowOffset(items[i], order);
        for (let j = i + 1; j < size; j++) {
          const distance = condensed[offset + items[j]];
          if (distance <= radius) visit(i, j, distance);
        }
      }
    },

    select: (kept) => pairwise(condensed, order, compose(kept, items)),

    mergeCopies(checkpoint = () => {}) {
      const copies = new DisjointSets(size);
      self.forEachPairWithin(0, (i, j) => copies.join(i, j), partOf(checkpoint, 0, 0.5));
      const grouping = copies.grouping();
      // D need not be a metric, so copies may disagree about a third item. The nearest one counts.
      if (grouping.count < size) {
        const leaderOf = compose(grouping.groupOf, leadersOf(grouping));
        const lower = (i: number, j: number, distance: number) => {
          if (leaderOf[i] === leaderOf[j]) return;
          const p = place(leaderOf[i], leaderOf[j]);
          condensed[p] = Math.min(condensed[p], distance);
        };
        self.forEachPairWithin(Infinity, lower, partOf(checkpoint, 0.5, 1));
      }
      return { distinct: self.select(leadersOf(grouping)), placeOf: grouping.groupOf };
    },
  };
  return self;
}
