/** Scales from values to pixels, and their ticks. */

/** From one end to the other, in values or in pixels. */
export type Interval = readonly [from: number, to: number];

/** A labelled place on an axis. */
export interface Tick {
  pixel: number;
  label: string;
}

/** Where values fall along one side of the plot. */
export interface Axis {
  toPixel(value: number): number;
  ticks: Tick[];
}

/** Pixels from one tick to the next, at least: room for a label of eight characters. */
const TICK_SPACING = 60;

/** A logarithmic axis that reaches beyond this power of ten is labelled with exponents. */
const PLAIN_DECADES = 4;

/** A plain number is easier to read than one with an exponent, and worth this many more characters. */
const PLAIN_ALLOWANCE = 3;

/** The share of an axis left clear at each end, so that no mark touches the frame. */
export const CLEARANCE = 0.04;

/** The least and greatest of some values, or the unit interval where there are none. */
export function extentOf(values: Iterable<number>): Interval {
  let least = Infinity;
  let greatest = -Infinity;
  for (const value of values) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return least <= greatest ? [least, greatest] : [0, 1];
}

/** The interval, longer at each end by a share of its length. A single value is given some room. */
export function widen([from, to]: Interval, share: number): Interval {
  const margin = share * (to - from || Math.abs(from) || 1);
  return [from - margin, to + margin];
}

/** An even scale, with ticks at round values that are at least `leastStep` apart. */
export function linearAxis(values: Interval, pixels: Interval, leastStep = 0): Axis {
  const [from, to] = values;
  const [start, end] = pixels;
  const toPixel = (value: number) => start + ((value - from) / (to - from)) * (end - start);
  const marked = roundValues(values, pixels, leastStep);
  return {
    toPixel,
    ticks: marked.map((value) => ({ pixel: toPixel(value), label: formatNumber(value) })),
  };
}

/** An even scale with no ticks, for values whose size says nothing. */
export function bareAxis(values: Interval, pixels: Interval): Axis {
  return { ...linearAxis(values, pixels), ticks: [] };
}

/** A logarithmic scale over the whole decades that hold some positive values. */
export function logAxis([least, greatest]: Interval, pixels: Interval): Axis {
  const lowest = Math.floor(Math.log10(least));
  const decades: Interval = [lowest, Math.max(Math.ceil(Math.log10(greatest)), lowest + 1)];
  const { toPixel } = linearAxis(decades, pixels);
  const isPlain = decades.every((power) => Math.abs(power) <= PLAIN_DECADES);
  return {
    toPixel: (value) => toPixel(Math.log10(value)),
    ticks: roundValues(decades, pixels, 1).map((power) => ({
      pixel: toPixel(power),
      label: isPlain ? formatNumber(10 ** power) : `1e${power}`.replace('-', '−'),
    })),
  };
}

/** A count, with its thousands set apart. */
export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** A short form of a number, with an exponent where it is very large or small. */
export function formatNumber(value: number, digits = 15): string {
  if (value === Infinity) return '∞';
  const rounded = Number(value.toPrecision(digits));
  const plain = String(rounded);
  const scientific = rounded.toExponential().replace('e+', 'e');
  const isPlain = plain.length <= scientific.length + PLAIN_ALLOWANCE && !plain.includes('e');
  return (isPlain ? plain : scientific).replaceAll('-', '−');
}

/** Round values in an interval. Their step is the least of 1, 2 or 5 × 10ⁿ that leaves room for labels. */
function roundValues([from, to]: Interval, [start, end]: Interval, leastStep: number): number[] {
  const room = Math.max(2, Math.abs(end - start) / TICK_SPACING);
  const wanted = Math.max((to - from) / (room + 1), leastStep);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= wanted) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.min(Math.floor(to / step) - first + 1, room + 2);
  return Array.from({ length }, (_, k) => (first + k) * step);
}
