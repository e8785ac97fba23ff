/** Traits in a column of numbers or dates. */
import type { MeasureRule } from '../encode/table/types';
import {
  backdropOf,
  LEAST_SHIFT,
  MAJORITY,
  percent,
  shareWhere,
  type Comparer,
  type Finding,
} from './findings';
import { measureWriter } from './units';

/** Chance exceeds this value of Kolmogorov and Smirnov's scaled statistic once in a thousand times. */
const CRITICAL_VALUE = 1.95;

/** A trait quotes the medians if a cut midway between them gives this share of the best cut's shift. */
const SHOWN_BY_MEDIANS = 0.7;

/** Rows are concentrated if their quartiles span less than this share of the others'. */
const CONCENTRATED = 0.5;

/** The quantiles between which a column's values are said to lie "mostly". */
const MOSTLY = [0.1, 0.9];

/** A value that parts two lists. `gap` is the share of the rows above it, minus that of the others. */
interface Cut {
  threshold: number;
  gap: number;
}

/** Some rows that differ from the others in a column. Every list is sorted. */
interface Comparison {
  name: string;
  show(value: number): string;
  own: Float64Array;
  others: Float64Array;
  all: Float64Array;
  shift: number;
}

/** Finds a shift in any part of the distribution, and says it in the simplest way that is true. */
export function measureComparer(rule: MeasureRule, all: Float64Array): Comparer {
  const show = measureWriter(rule, spanOf(all) || all[all.length - 1] - all[0], all);
  return (own, others) => {
    const cut = widestGap(own, others);
    const shift = Math.abs(cut.gap);
    const chance = CRITICAL_VALUE * Math.sqrt(1 / own.length + 1 / others.length);
    if (shift < Math.max(LEAST_SHIFT, chance)) return;
    const comparison = { name: rule.name, show, own, others, all, shift };
    return byMedians(comparison) ?? byConcentration(comparison) ?? byThreshold(comparison, cut);
  };
}

/** Such as "age about 65 (45 overall)". */
function byMedians(comparison: Comparison): Finding | undefined {
  const { show, own, others, all, shift } = comparison;
  const typical = quantileOf(own, 0.5);
  const usual = quantileOf(others, 0.5);
  const isBeyond = (value: number) => (value - (typical + usual) / 2) * (typical - usual) > 0;
  const shiftAtMidpoint = shareWhere(own, isBeyond) - shareWhere(others, isBeyond);
  const contrast = show(quantileOf(backdropOf(own, others, all).values, 0.5));
  const isTelling = shiftAtMidpoint >= SHOWN_BY_MEDIANS * shift && contrast !== show(typical);
  return isTelling ? aboutMedian(comparison, contrast, isBeyond) : undefined;
}

/** Such as "age about 45 (mostly 20 to 70 overall)". */
function byConcentration(comparison: Comparison): Finding | undefined {
  const { show, own, others, all } = comparison;
  const low = quantileOf(own, 0.25);
  const high = quantileOf(own, 0.75);
  const isConcentrated = high - low < CONCENTRATED * spanOf(others);
  if (!isConcentrated) return undefined;
  const backdrop = backdropOf(own, others, all);
  const range = MOSTLY.map((share) => show(quantileOf(backdrop.values, share)));
  const isBetween = (value: number) => value >= low && value <= high;
  return aboutMedian(comparison, `mostly ${range.join(' to ')}`, isBetween);
}

/** Such as "age: 40% above 70 (10% overall)". */
function byThreshold(comparison: Comparison, { threshold, gap }: Cut): Finding {
  const { name, show, own, others, all, shift } = comparison;
  const holds = (value: number) => (gap > 0 ? value > threshold : value <= threshold);
  const side = `${gap > 0 ? 'above' : 'at most'} ${show(threshold)}`;
  const share = shareWhere(own, holds);
  const stated = `${name}: ${percent(share)} ${side}`;
  const backdrop = backdropOf(own, others, all);
  return {
    label: share > MAJORITY ? `${name} ${side}` : stated,
    text: `${stated} (${percent(shareWhere(backdrop.values, holds))} ${backdrop.word})`,
    shift,
    holds,
  };
}

/** A finding that states the rows' median, with a contrast in brackets. */
function aboutMedian(comparison: Comparison, contrast: string, holds: Finding['holds']): Finding {
  const { name, show, own, others, all, shift } = comparison;
  const typical = quantileOf(own, 0.5);
  const label = `${name} about ${show(typical)}`;
  // Where most of the rows have one value, the finding is true of that value alone.
  const isOneValue = quantileOf(own, 0.25) === quantileOf(own, 0.75);
  return {
    label,
    text: `${label} (${contrast} ${backdropOf(own, others, all).word})`,
    shift,
    rank: shareWhere(all, (value) => value < typical),
    holds: isOneValue ? (value) => value === typical : holds,
  };
}

/** The cut at which two sorted lists differ most in their shares above it. */
function widestGap(own: Float64Array, others: Float64Array): Cut {
  let widest = { threshold: own[0], gap: 0 };
  let i = 0;
  let j = 0;
  while (i < own.length && j < others.length) {
    const threshold = Math.min(own[i], others[j]);
    while (own[i] === threshold) i++;
    while (others[j] === threshold) j++;
    const gap = j / others.length - i / own.length;
    if (Math.abs(gap) > Math.abs(widest.gap)) widest = { threshold, gap };
  }
  return widest;
}

/**
 * A quantile that falls between two values is their mean. In a column that is half one value and
 * half another, both halves then differ from the median.
 */
function quantileOf(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] / 2 + sorted[Math.ceil(place)] / 2;
}

/** The distance between the quartiles. */
function spanOf(sorted: Float64Array): number {
  return quantileOf(sorted, 0.75) - quantileOf(sorted, 0.25);
}
