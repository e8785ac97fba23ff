import { rowHasher } from '../dissimilarity/copies';
import { range } from '../math/vectors';
import type { PointSet } from '../neighbors/types';

/** A look-up, by hash table, of the first fitted row that equals each query; −1 where none does. */
export function indexRows(fitted: PointSet): (queries: PointSet) => Int32Array {
  // The table has a power of two of slots, and is at most half full.
  const mask = 2 ** Math.ceil(Math.log2(2 * fitted.count)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const slotsIn = (points: PointSet) => {
    const hashOf = rowHasher(points);
    return (i: number) => {
      let slot = hashOf(i) & mask;
      while (slots[slot] >= 0 && !areEqual(fitted, slots[slot], points, i)) {
        slot = (slot + 1) & mask;
      }
      return slot;
    };
  };
  const ownSlot = slotsIn(fitted);
  // Going backwards leaves the first of equal rows in their slot.
  for (let i = fitted.count - 1; i >= 0; i--) slots[ownSlot(i)] = i;
  return (queries) => {
    const slotOf = slotsIn(queries);
    return range(queries.count).map((i) => slots[slotOf(i)]);
  };
}

function areEqual(from: PointSet, i: number, to: PointSet, j: number): boolean {
  const { dimensions } = from;
  for (let a = 0; a < dimensions; a++) {
    if (from.coordinates[i * dimensions + a] !== to.coordinates[j * dimensions + a]) return false;
  }
  return true;
}
