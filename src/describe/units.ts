/** Numbers and dates as a reader would write them. */
import { areTimesOfDay, DAY } from '../encode/table/times';
import type { MeasureRule } from '../encode/table/types';

/** Numbers have at least this many digits, and more where a column's spread needs them. */
const LEAST_DIGITS = 3;
const MOST_DIGITS = 15;

/** Rounding moves a value by less than about this share of the column's spread. */
const RESOLUTION = 0.25;

/** A date shows its time of day where steps shorter than this must be told apart. */
const STEP_FOR_TIME = DAY / 4;

/** Smaller numbers have no separator of thousands, so that a year reads as one. */
const GROUPED_FROM = 10_000;

/** Returns a function that shows a value of a column, exactly enough to tell its parts apart. */
export function measureWriter(rule: MeasureRule, spread: number, sorted: Float64Array) {
  const step = RESOLUTION * spread;
  if (rule.type === 'number') return (value: number) => withUnit(numeralOf(value, step), rule.unit);
  const areTimes = areTimesOfDay(sorted);
  return (value: number) => {
    const [day, time] = new Date(value).toISOString().split('T');
    const minute = time.slice(0, 'hh:mm'.length);
    if (areTimes) return minute;
    return step < STEP_FOR_TIME ? `${day} ${minute}` : day;
  };
}

function numeralOf(value: number, step: number): string {
  const leading = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const needed = leading - Math.floor(Math.log10(step || 1));
  const digits = Math.min(MOST_DIGITS, Math.max(LEAST_DIGITS, leading, needed));
  const useGrouping = Math.abs(value) >= GROUPED_FROM;
  return value.toLocaleString('en', { maximumSignificantDigits: digits, useGrouping });
}

function withUnit(numeral: string, unit: string): string {
  if (/\p{Sc}$/u.test(unit)) return numeral.replace(/^-?/, (sign) => sign + unit);
  return /^\p{L}/u.test(unit) ? `${numeral} ${unit}` : numeral + unit;
}
