/**
 * Cloning takes an array one value at a time, and copies a typed array twice. So long lists of numbers
 * are copied once into typed arrays of our own, whose buffers are then handed over to the other thread.
 */
import { denseWindowMaker, type SparseWindow } from '../accept/windows';
import { LIMITS } from '../api/limits';

/** Shorter lists are not worth an object of their own. */
const LONG = 256;

/** Data, and the buffers in it that may be transferred. */
export interface Parcel<T> {
  data: T;
  buffers: ArrayBuffer[];
}

type Floats = Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** Rows of numbers as one tensor, or `null` where they are anything else. */
export function packRows(rows: unknown[]): { data: Floats; dims: number[] } | null {
  const [first] = rows;
  const width = Array.isArray(first) || isFloats(first) ? first.length : 0;
  const length = rows.length * width;
  if (length < LONG || length > LIMITS.coordinates) return null;
  const areSingles = rows.every((row) => row instanceof Float32Array);
  const data = areSingles ? new Float32Array(length) : new Float64Array(length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (isFloats(row) && row.length === width) data.set(row, i * width);
    else if (!Array.isArray(row) || row.length !== width || !copyNumbers(row, data, i * width))
      return null;
  }
  return { data, dims: [rows.length, width] };
}

function isFloats(value: unknown): value is Floats {
  return value instanceof Float32Array || value instanceof Float64Array;
}

/**
 * A copy of a result, in which each long list of numbers is a `Float64Array`. Its windows are empty
 * arrays that stand for the sparse `windows`, and those take their places.
 */
export function packResult(result: unknown, windows: Map<object, SparseWindow>): Parcel<unknown> {
  const buffers: ArrayBuffer[] = [];
  const data = mapped(result, (value) => {
    const window = windows.get(value);
    if (window) return window;
    if (!Array.isArray(value) || value.length < LONG) return null;
    const packed = new Float64Array(value.length);
    if (!copyNumbers(value, packed, 0)) return null;
    buffers.push(packed.buffer);
    return packed;
  });
  return { data, buffers };
}

export function unpackResult(data: unknown): unknown {
  const denseWindow = denseWindowMaker();
  return mapped(data, (value) => {
    if ('items' in value && value.items instanceof Int32Array)
      return denseWindow(value as SparseWindow);
    if (!(value instanceof Float64Array)) return null;
    const list = new Array<number>(value.length);
    for (let i = 0; i < list.length; i++) list[i] = value[i];
    return list;
  });
}

/** Tells whether all the values were numbers. */
function copyNumbers(values: unknown[], target: Floats, start: number): boolean {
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
