/** Operations on long vectors. */

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function sum(x: Float64Array | readonly number[]): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

/** y ← y + factor·x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** x ← factor·x */
export function scale(x: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
}

/** The dot product of x with each vector. Four at a time, which reads x a quarter as often. */
export function dotEach(vectors: readonly Float64Array[], x: Float64Array): Float64Array {
  const products = new Float64Array(vectors.length);
  let k = 0;
  for (; k + 4 <= vectors.length; k += 4) dotFour(vectors, k, x, products);
  for (; k < vectors.length; k++) products[k] = dot(vectors[k], x);
  return products;
}

function dotFour(vectors: readonly Float64Array[], k: number, x: Float64Array, out: Float64Array) {
  const a = vectors[k];
  const b = vectors[k + 1];
  const c = vectors[k + 2];
  const d = vectors[k + 3];
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let i = 0, { length } = x; i < length; i++) {
    const value = x[i];
    sumA += a[i] * value;
    sumB += b[i] * value;
    sumC += c[i] * value;
    sumD += d[i] * value;
  }
  out[k] = sumA;
  out[k + 1] = sumB;
  out[k + 2] = sumC;
  out[k + 3] = sumD;
}

/** y + Σ factors[k]·vectors[k], in place; y starts at zero by default. */
export function combine(
  vectors: readonly Float64Array[],
  factors: Float64Array,
  y: Float64Array = new Float64Array(vectors[0].length),
): Float64Array {
  let k = 0;
  for (; k + 4 <= factors.length; k += 4) addFour(vectors, k, factors, y);
  for (; k < factors.length; k++) addScaled(y, factors[k], vectors[k]);
  return y;
}

function addFour(vectors: readonly Float64Array[], k: number, by: Float64Array, y: Float64Array) {
  const a = vectors[k];
  const b = vectors[k + 1];
  const c = vectors[k + 2];
  const d = vectors[k + 3];
  const p = by[k];
  const q = by[k + 1];
  const r = by[k + 2];
  const s = by[k + 3];
  for (let i = 0, { length } = y; i < length; i++)
    y[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
}

/**
 * Removes from x its parts along an orthonormal basis, and returns the length that is left.
 * A pass that cancels much of x leaves rounding errors along the basis, so it is repeated.
 */
export function orthogonalize(x: Float64Array, basis: readonly Float64Array[]): number {
  let length = Math.sqrt(dot(x, x));
  for (let pass = 0; pass < 4; pass++) {
    const before = length;
    combine(basis, scale(dotEach(basis, x), -1), x);
    length = Math.sqrt(dot(x, x));
    if (length >= Math.SQRT1_2 * before) break;
  }
  return length;
}

/**
 * Makes x a unit vector at right angles to an orthonormal basis, in place. It returns `false`, and x is
 * of no use, where no more than the share `least` of its length lies outside the basis.
 */
export function orthonormalize(
  x: Float64Array,
  basis: readonly Float64Array[],
  least: number,
): boolean {
  const before = Math.sqrt(dot(x, x));
  const length = orthogonalize(x, basis);
  if (!(length > least * before)) return false;
  scale(x, 1 / length);
  return true;
}

/** The first place of the largest value. */
export function argMax(x: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < x.length; i++) if (x[i] > x[best]) best = i;
  return best;
}

/** The first place of the smallest value. */
export function argMin(x: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < x.length; i++) if (x[i] < x[best]) best = i;
  return best;
}

/** The lower median. It is NaN for no values. */
export function median(values: ArrayLike<number>): number {
  return selectInPlace(new Float64Array(values), (values.length - 1) >> 1);
}

/** The value that sorting would put at `rank`, by Hoare's selection, which reorders x. */
export function selectInPlace(x: Float64Array, rank: number): number {
  for (let low = 0, high = x.length - 1; low < high;) {
    const pivot = x[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (x[i] < pivot) i++;
      while (x[j] > pivot) j--;
      if (i > j) break;
      const swapped = x[i];
      x[i] = x[j];
      x[j] = swapped;
      i++;
      j--;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return x[rank] ?? NaN;
}

/** 0, 1, …, length − 1 */
export function range(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}

/** Those of 0, 1, …, length − 1 that pass a test. */
export function indicesWhere(length: number, passes: (i: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (passes(i)) indices[count++] = i;
  return indices.slice(0, count);
}

/** The same as `Array.from`, several times faster. */
export function listOf(values: Int32Array): number[] {
  const list = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) list[i] = values[i];
  return list;
}

/** The values at the given places. */
export function gather(x: Float64Array, places: Int32Array): Float64Array {
  const values = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) values[k] = x[places[k]];
  return values;
}

/** The reverse of `gather`: writes the values to the given places of `target`. */
export function spread(
  values: Float64Array,
  places: Int32Array,
  target: Float64Array,
): Float64Array {
  for (let k = 0; k < places.length; k++) target[places[k]] = values[k];
  return target;
}

/** Where each of 0 … size − 1 stands in `places`; −1 where it is absent. */
export function invert(places: Int32Array, size: number): Int32Array {
  const inverse = new Int32Array(size).fill(-1);
  for (let k = 0; k < places.length; k++) inverse[places[k]] = k;
  return inverse;
}

/** The sum of the values in each group. Group −1 is left out. */
export function sumByGroup(x: Float64Array, groupOf: Int32Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let i = 0; i < groupOf.length; i++) if (groupOf[i] >= 0) sums[groupOf[i]] += x[i];
  return sums;
}

export function concatenate(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(sum(lists.map((list) => list.length)));
  let length = 0;
  for (const list of lists) {
    all.set(list, length);
    length += list.length;
  }
  return all;
}

/** The values less their mean. */
export function centered(values: Float64Array | readonly number[]): Float64Array {
  const mean = sum(values) / values.length;
  return Float64Array.from(values, (value) => value - mean);
}
