/** Sorts the cells of a column into a few bins, from which the page draws and compares any cluster. */
import { categoryName, type ReadColumn } from '../../describe/columns';
import { measureWriter } from '../../describe/units';
import { isMeasure } from '../../encode/table/points';
import type { MeasureRule } from '../../encode/table/types';
import { letterOf, type Bins } from './types';

/** More bars than this would not show in a small picture. */
const MOST_BARS = 16;

/** This share of the values at each end goes into the last bin, so that a far one cannot flatten the rest. */
const TAIL = 0.01;

export function binsOf(read: ReadColumn): Bins {
  const { rule, values } = read;
  if (isMeasure(rule)) return measureBins(rule, read);
  // The rare categories, which are pooled as −1, count as gaps.
  const letters = Array.from(values, (value) => letterOf(value >= 0 ? value : -1));
  const names = rule.categories.map((_, category) => categoryName(read, category));
  return { letters: letters.join(''), count: names.length, names, isOrdered: false };
}

function measureBins(rule: MeasureRule, { values, sorted }: ReadColumn): Bins {
  const last = sorted.length - 1;
  const tail = Math.floor(TAIL * last);
  const skipped = sorted[tail] < sorted[last - tail] ? tail : 0;
  const low = sorted[skipped];
  const high = sorted[last - skipped];
  // Small whole numbers have a bar each, or some bars would be empty by accident.
  const count = sorted.every(Number.isInteger) ? Math.min(MOST_BARS, high - low + 1) : MOST_BARS;
  const binOf = (value: number) => {
    // Each value is halved first, so that the difference of two huge ones cannot overflow.
    const share = (value / 2 - low / 2) / (high / 2 - low / 2);
    return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  };
  const letters = Array.from(values, (value) => letterOf(Number.isNaN(value) ? -1 : binOf(value)));
  const show = measureWriter(rule, high - low, sorted);
  return { letters: letters.join(''), count, names: [show(low), show(high)], isOrdered: true };
}
