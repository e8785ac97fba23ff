/** Finds the points that are exact copies, by hashing. */
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { Grouping } from '../math/groups';
import type { PointRows, PointSet } from '../neighbors/types';

/** Returns a function that hashes the bits of a row. */
export function rowHasher({ dimensions, coordinates }: PointSet): (i: number) => number {
  const words = wordsOf(coordinates);
  return (i) => hashOf(words, 2 * dimensions * i, 2 * dimensions * (i + 1));
}

function wordsOf(values: Float64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
}

function hashOf(words: Int32Array, start: number, end: number): number {
  // The two halves of the numbers are hashed apart, so that neither waits for the other.
  let low = 0;
  let high = 0;
  for (let p = start; p < end; p += 2) {
    low = stir(low ^ words[p]);
    high = stir(high ^ words[p + 1]);
  }
  return stir(low ^ stir(high));
}

function stir(bits: number): number {
  const product = Math.imul(bits, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashesOf(points: PointSet | PointRows, checkpoint?: Checkpoint): Float64Array {
  const { count, dimensions } = points;
  const hashRow =
    'row' in points
      ? (i: number) => hashOf(wordsOf(points.row(i)), 0, 2 * dimensions)
      : rowHasher(points);
  const step = rowsBetweenReports(dimensions);
  const hashes = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (i % step === step - 1) checkpoint?.(i / count);
    hashes[i] = hashRow(i);
  }
  return hashes;
}

/** Groups equal rows through a hash table, in linear time however many copies there are. */
export function groupEqualRows(
  hashes: Float64Array,
  between: (i: number, j: number) => number,
): Grouping {
  const mask = 2 ** Math.ceil(Math.log2(2 * hashes.length)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const groupOf = new Int32Array(hashes.length);
  let count = 0;
  for (let i = 0; i < hashes.length; i++) {
    let slot = hashes[i] & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      if (hashes[slots[slot]] === hashes[i] && between(slots[slot], i) === 0) break;
    }
    if (slots[slot] < 0) {
      slots[slot] = i;
      groupOf[i] = count++;
    } else {
      groupOf[i] = groupOf[slots[slot]];
    }
  }
  return { count, groupOf };
}
