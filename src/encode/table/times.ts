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

/** These rows give a share of variance to about 0.02. */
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

/** Whether a column of dates has nothing to do with any of some others. Two dates vouch for nothing. */
export function isRecordingTime(date: Fitted, others: Fitted[]): boolean {
  if (others.length === 0 || date.values.length < LEAST_ROWS) return false;
  const rows = sampleOf(date.values.length, SAMPLE_ROWS);
  const periods = periodsOf(rows.map((i) => date.values[i]));
  return others.every(({ rule, values }) => {
    const sample = rows.map((i) => values[i]);
    const share =
      rule.type === 'number' || rule.type === 'date'
        ? explained(
            periods,
            sample.map((value) => scaled(value, rule)),
          )
        : agreement(periods, groupsOfValues(sample));
    return share < RELATED_SHARE;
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
  const [x, y] = [0, 1].map((axis) => sum(places.map((place) => place[axis])) / places.length);
  const variance = sum(places.map(([a, b]) => (a - x) ** 2 + (b - y) ** 2)) / places.length;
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
