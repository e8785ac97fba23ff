/** Stand-ins for functions of `Math`, for loops that call them once a link. */

/** The smaller of two finite numbers. Multiplying by each test as 0 or 1 leaves no branch to mispredict. */
export function lesser(a: number, b: number): number {
  return a * +(a < b) + b * +(a >= b);
}

/** The steps from 0 to 1 in the table of powers. */
const STEPS = 2048;

/** From this step on, interpolation is right to 3 parts in 10⁵. Smaller values are computed in full. */
const FIRST_STEP = 64;

/** Raises values from 0 to 1 to a power from 0 to 2, in place. */
export function raiseFractions(values: Float32Array, power: number): Float32Array {
  const table = new Float64Array(STEPS + 2);
  for (let k = FIRST_STEP; k < table.length; k++) table[k] = Math.exp(power * Math.log(k / STEPS));
  for (let p = 0; p < values.length; p++) {
    const place = values[p] * STEPS;
    const k = place | 0;
    values[p] =
      k < FIRST_STEP
        ? Math.exp(power * Math.log(values[p]))
        : table[k] + (place - k) * (table[k + 1] - table[k]);
  }
  return values;
}
