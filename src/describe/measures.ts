/** Traits in a column of numbers or dates. */
import type { MeasureRule } from '../encode/table/types';
import { backdropOf, LEAST_SHIFT, percent, shareWhere, type Comparer } from './findings';
import { measureWriter } from './units';

/** Chance exceeds this value of Kolmogorov and Smirnov's scaled statistic once in a thousand times. */
const CRITICAL_VALUE = 1.95;

/** The medians tell the story if their midpoint shows this share of the widest gap. */
const SHOWN_BY_MEDIANS = 0.7;

/** Rows are concentrated if their quartiles span less than this share of the others'. */
const CONCENTRATED = 0.5;

/** Finds a shift in any part of the distribution, and says it in the simplest way that is true. */
export function measureComparer(rule: MeasureRule, all: Float64Array): Comparer {
  const show = measureWriter(rule, spanOf(all) || all[all.length - 1] - all[0], all);
  return (own, others) => {
    const { threshold, gap } = widestGap(own, others);
    const shift = Math.abs(gap);
    const chance = CRITICAL_VALUE * Math.sqrt(1 / own.length + 1 / others.length);
    if (shift < Math.max(LEAST_SHIFT, chance)) return;

    const backdrop = backdropOf(own, others, all);
    const typical = quantileOf(own, 0.5);
    const usual = quantileOf(others, 0.5);
    const low = quantileOf(own, 0.25);
    const high = quantileOf(own, 0.75);
    const about = (contrast: string, holds: (value: number) => boolean) => ({
      label: `${rule.name} about ${show(typical)}`,
      text: `${rule.name} about ${show(typical)} (${contrast} ${backdrop.word})`,
      shift,
      rank: shareWhere(all, (value) => value < typical),
      // Where most of the rows have one value, that is the fact.
      holds: low === high ? (value: number) => value === typical : holds,
    });

    const isBeyond = (value: number) => (value - (typical + usual) / 2) * (typical - usual) > 0;
    const ofMedians = shareWhere(own, isBeyond) - shareWhere(others, isBeyond);
    const middle = show(quantileOf(backdrop.values, 0.5));
    if (ofMedians >= SHOWN_BY_MEDIANS * shift && middle !== show(typical))
      return about(middle, isBeyond);
    if (high - low < CONCENTRATED * spanOf(others)) {
      const range = [0.1, 0.9].map((share) => show(quantileOf(backdrop.values, share)));
      return about(`mostly ${range.join(' to ')}`, (value) => value >= low && value <= high);
    }

    const holds = (value: number) => (gap > 0 ? value > threshold : value <= threshold);
    const side = `${gap > 0 ? 'above' : 'at most'} ${show(threshold)}`;
    const share = shareWhere(own, holds);
    const stated = `${rule.name}: ${percent(share)} ${side}`;
    return {
      label: share > 1 / 2 ? `${rule.name} ${side}` : stated,
      text: `${stated} (${percent(shareWhere(backdrop.values, holds))} ${backdrop.word})`,
      shift,
      holds,
    };
  };
}

/** The value where two sorted lists differ most in their shares above it. The gap is positive if `own` has more. */
function widestGap(own: Float64Array, others: Float64Array) {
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

/** Where it falls between two values it is their mean, so that each of two halves differs from the median. */
function quantileOf(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] / 2 + sorted[Math.ceil(place)] / 2;
}

/** The distance between the quartiles. */
function spanOf(sorted: Float64Array): number {
  return quantileOf(sorted, 0.75) - quantileOf(sorted, 0.25);
}
