/** Writes a model's numbers as plain arrays that come back from JSON unchanged. */
import { rowOf, type Measurements } from '../input/points';
import { range } from '../math/vectors';

/** The digits that a compact model keeps of a reach or a strength: as exact as its windows. */
const COMPACT_DIGITS = 3;

export function plainRows(data: Measurements): number[][] {
  return Array.from(range(data.count), (i) => plainRow(rowOf(data, i)));
}

/** Adding 0 turns −0 into 0, as JSON would. */
export function plainRow(values: Float64Array): number[] {
  const row = new Array<number>(values.length);
  for (let p = 0; p < row.length; p++) row[p] = values[p] + 0;
  return row;
}

/** The largest numbers would round up to infinity, which JSON cannot hold. */
export function roundedRow(values: Float64Array, digits = COMPACT_DIGITS): number[] {
  return Array.from(values, (value) =>
    Math.min(Number.MAX_VALUE, Number(value.toPrecision(digits))),
  );
}
