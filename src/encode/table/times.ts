/**
 * Dates are not measurements like the rest. Most only say when a row was recorded, new rows always
 * have later ones, and a time of day comes round again.
 */
import { sampleOf } from '../../math/random';
import { argMax, argMin, sum } from '../../math/vectors';
import { agreement, explained, groupsOfValues, type Groups } from './association';
import type { Fitted } from './detect';
import { scaled } from './scaling';
import type { MeasureRule } from './types';

export const DAY = 86_400_000;

/** Fewer rows than this cannot show whether a date goes with anything. */
const LEAST_ROWS = 40;

/** A sample of this many rows gives a share of variance to about 0.02. */
const SAMPLE_ROWS = 2000;

/** The dates are divided into at most this many periods, each with at least this many rows. */
const MOST_PERIODS = 8;
const PERIOD_ROWS = 20;

/** A date goes with a column if its periods explain this share of that column's variance. */
const RELATED_SHARE = 0.1;

/** A time with no date counts from the first midnight of 1970. */
export function areTimesOfDay(values: Float64Array): boolean {
  return values.every((value) => Number.isNaN(value) || (value >= 0 && value <= DAY));
}

/**
 * Whether a column of dates is unrelated to all the `others`. Those should not be dates, since two
 * dates of one row usually agree whether or not they matter.
 */
export function isRecordingTime(date: Fitted, others: Fitted[]): boolean {
  if (others.length === 0 || date.values.length < LEAST_ROWS) return false;
  const rows = sampleOf(date.values.length, SAMPLE_ROWS);
  const periods = periodsOf(rows.map((i) => date.values[i]));
  return others.every(({ rule, values }) => {
    const sample = rows.map((i) => values[i]);
    if (rule.type === 'number' || rule.type === 'date') {
      const numbers = sample.map((value) => scaled(value, rule));
      return explained(periods, numbers) < RELATED_SHARE;
    }
    return agreement(periods, groupsOfValues(sample)) < RELATED_SHARE;
  });
}

/** Periods with equal numbers of rows. */
function periodsOf(dates: number[]): Groups {
  const sorted = Float64Array.from(dates.filter(Number.isFinite)).sort();
  const groupCount = Math.max(2, Math.min(MOST_PERIODS, Math.floor(sorted.length / PERIOD_ROWS)));
  const starts = Array.from(
    { length: groupCount },
    (_, k) => sorted[Math.floor((k * sorted.length) / groupCount)],
  );
  return {
    groupCount,
    groups: dates.map((date) => starts.filter((start) => start <= date).length - 1),
  };
}

/** What a rule of dates adds to that of any measurement. */
export function timeRuleOf(values: Float64Array): Pick<MeasureRule, 'clock' | 'range'> {
  const known = values.filter(Number.isFinite);
  if (!areTimesOfDay(known)) return { range: [known[argMin(known)], known[argMax(known)]] };
  const places = Array.from(known, onClock);
  const meanX = sum(places.map(([x]) => x)) / places.length;
  const meanY = sum(places.map(([, y]) => y)) / places.length;
  const squares = places.map(([x, y]) => (x - meanX) ** 2 + (y - meanY) ** 2);
  const variance = sum(squares) / places.length;
  return { clock: 1 / Math.sqrt(Math.max(variance, Number.EPSILON)) };
}

/** A time's place on the unit circle. */
export function onClock(time: number): [number, number] {
  const angle = (2 * Math.PI * (time % DAY)) / DAY;
  return [Math.cos(angle), Math.sin(angle)];
}

/**
 * A date outside the fitted range says only that time has passed. It becomes a gap, which the other
 * columns fill. Where there are none, it moves to the nearer end of the range.
 */
export function withinRange(date: number, [first, last]: [number, number], hasOthers: boolean) {
  if (date >= first && date <= last) return date;
  return hasOthers ? NaN : Math.min(Math.max(date, first), last);
}
