/** Cloning takes an array one value at a time, and a typed array whole. So long lists of numbers cross as those. */
import { LIMITS } from '../api/limits';

/** Shorter lists are not worth an object of their own. */
const LONG = 256;

/** Rows of numbers as one tensor, or `null` where they are anything else. */
export function packRows(rows: unknown[]): { data: Float64Array; dims: number[] } | null {
  const width = Array.isArray(rows[0]) ? rows[0].length : 0;
  if (rows.length * width < LONG || rows.length * width > LIMITS.coordinates) return null;
  const data = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!Array.isArray(row) || row.length !== width || !copyNumbers(row, data, i * width))
      return null;
  }
  return { data, dims: [rows.length, width] };
}

/** A copy of plain data, in which each long list of numbers is a `Float64Array`. */
export function packLists(data: unknown): unknown {
  return mapped(data, (value) => {
    if (!Array.isArray(value) || value.length < LONG) return null;
    const packed = new Float64Array(value.length);
    return copyNumbers(value, packed, 0) ? packed : null;
  });
}

export function unpackLists(data: unknown): unknown {
  return mapped(data, (value) => {
    if (!(value instanceof Float64Array)) return null;
    const list = new Array<number>(value.length);
    for (let i = 0; i < list.length; i++) list[i] = value[i];
    return list;
  });
}

/** Tells whether all the values were numbers. */
function copyNumbers(values: unknown[], target: Float64Array, start: number): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number') return false;
    target[start + i] = value;
  }
  return true;
}

/** A deep copy with some objects replaced. What the data shares, the copy shares. */
function mapped(data: unknown, replace: (value: object) => object | null): unknown {
  const copies = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const made =
      copies.get(value) ??
      replace(value) ??
      (Array.isArray(value)
        ? value.map(copy)
        : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)])));
    copies.set(value, made);
    return made;
  };
  return copy(data);
}
