/** Scales a column of measurements, so that neither its unit nor its tail decides the distances. */
import { unitOf } from '../../input/metric';
import { argMin, sum } from '../../math/vectors';
import type { Scaling } from './types';

/** The share at each end that may be wild without moving the fences. */
const TAIL = 0.1;

/** With fewer values than this, none is set aside as a tail. */
const TAIL_ROWS = 5;

/** Fences stand this many times the range of the rest beyond it: at 5σ for a Gaussian. */
const FENCE = 1.5;

/** Skewness that calls for a logarithm: a log-normal's, whose deciles are about 4 times apart. */
const SKEWED = 1.5;

/** In fewer rows than this, skewness cannot be told from a stray value or two. */
const SKEW_ROWS = 20;

/**
 * A column with no more values than this keeps its even steps. The adaptive method then knows it
 * for a rounded one, and does not cut the data into a stripe for each value.
 */
const FEW_VALUES = 256;

/** In a shorter column, values count as few only if there are this many rows for each. */
const ROWS_PER_VALUE = 4;

/** The logarithm sets in at this many steps or more, so that it opens no gaps between 0, 1 and 2. */
const KNEE_STEPS = 8;

/** Otherwise it sets in at half of this quantile of the positive values. */
const KNEE_QUANTILE = 0.1;

/** The scaling of values that are sorted, finite, and not all equal. */
export function fitScaling(sorted: Float64Array, mayTakeLogarithm: boolean): Scaling {
  const gaps = sorted.map((value, k) => value - sorted[k - 1]).filter((gap) => gap > 0);
  const leastGap = gaps[argMin(gaps)];
  const isCoarse = gaps.length < Math.min(FEW_VALUES, sorted.length / ROWS_PER_VALUE);
  const { skewness, ...plain } = fenced(sorted, isCoarse && leastGap < Infinity ? leastGap : 0);
  if (!mayTakeLogarithm || isCoarse || skewness < SKEWED || sorted.length < SKEW_ROWS) {
    return { knee: null, ...plain };
  }
  // asinh is a logarithm above the knee, and takes zero and negative values too.
  const positive = sorted.filter((value) => value > 0);
  const small = positive[Math.floor(KNEE_QUANTILE * positive.length)];
  const knee = Math.max(small / 2, KNEE_STEPS * leastGap);
  const logarithms = sorted.map((value) => Math.asinh(value / knee));
  const { skewness: remaining, ...logarithmic } = fenced(logarithms, 0);
  // A logarithm evens out a long tail. If much skewness remains, its cause is a far group.
  const helps = Math.abs(remaining) < skewness / 2;
  return helps ? { knee, ...logarithmic } : { knee: null, ...plain };
}

/** The nearest multiple of the step, if there is one. */
function snapped(length: number, step: number): number {
  const multiple = Math.round(length / step) * step;
  return Number.isFinite(multiple) ? multiple : length;
}

/** The fences, and the moments of the values once they are held within them. */
function fenced(sorted: Float64Array, step: number) {
  let [bottom, top] = bulkOf(sorted);
  if (bottom === top) {
    // A column of mostly one value has its spread in the others.
    const [othersBottom, othersTop] = bulkOf(sorted.filter((value) => value !== top));
    bottom = Math.min(bottom, othersBottom);
    top = Math.max(top, othersTop);
  }
  const reach = snapped(FENCE * (top - bottom), step);
  const low = Math.max(bottom - reach, -Number.MAX_VALUE);
  const high = Math.min(top + reach, Number.MAX_VALUE);
  const within = sorted.map((value) => Math.min(Math.max(value, low), high));
  const unit = Math.min(unitOf(within), Number.MAX_VALUE);
  const held = within.map((value) => value / unit);
  const mean = sum(held) / held.length;
  const width = held[held.length - 1] - held[0];
  const moment = (power: number) =>
    sum(held.map((value) => ((value - mean) / width) ** power)) / held.length;
  const deviation = Math.sqrt(moment(2));
  const skewness = moment(3) / deviation ** 3;
  const scale = Math.max(deviation * width * unit, Number.MIN_VALUE);
  return { step, low, high, center: mean * unit, scale, skewness };
}

/** The least and the greatest value, without the tails. */
function bulkOf(sorted: Float64Array): [number, number] {
  const cut = sorted.length < TAIL_ROWS ? 0 : Math.max(1, Math.floor(TAIL * sorted.length));
  return [sorted[cut], sorted[sorted.length - 1 - cut]];
}

/** Beyond a fence a value grows as a logarithm: it keeps its order, and stays far but not huge. */
export function scaled(value: number, { knee, step, low, high, center, scale }: Scaling): number {
  const x = knee === null ? value : Math.asinh(value / knee);
  const held = Math.min(Math.max(x, low), high);
  const excess = Math.min(Math.abs(x - held) / scale, Number.MAX_VALUE);
  const beyondFence = Math.sign(x - held) * snapped(Math.log1p(excess), step / scale);
  return held / scale - center / scale + beyondFence;
}
