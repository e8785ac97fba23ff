/** Numbers and dates as a reader would write them. */
import { areTimesOfDay, DAY } from '../encode/table/times';
import type { MeasureRule } from '../encode/table/types';

/** Numbers have at least this many digits, and more where a column's spread needs them. */
const LEAST_DIGITS = 3;
const MOST_DIGITS = 15;

/** Rounding moves a value by less than about this share of the column's spread. */
const RESOLUTION = 0.25;

/** Returns a function that shows a value of a column, exactly enough to tell its parts apart. */
export function measureWriter(rule: MeasureRule, spread: number, sorted: Float64Array) {
  const step = RESOLUTION * spread;
  if (rule.type === 'number') return (value: number) => withUnit(numeralOf(value, step), rule.unit);
  const areTimes = areTimesOfDay(sorted);
  return (value: number) => {
    const [day, time] = new Date(value).toISOString().split('T');
    const minute = time.slice(0, 5);
    if (areTimes) return minute;
    return step < DAY / 4 ? `${day} ${minute}` : day;
  };
}

function numeralOf(value: number, step: number): string {
  const leading = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const needed = leading - Math.floor(Math.log10(step || 1));
  const digits = Math.min(MOST_DIGITS, Math.max(LEAST_DIGITS, leading, needed));
  const useGrouping = Math.abs(value) >= 1e4;
  return value.toLocaleString('en', { maximumSignificantDigits: digits, useGrouping });
}

function withUnit(numeral: string, unit: string): string {
  if (/\p{Sc}$/u.test(unit)) return numeral.replace(/^-?/, (sign) => sign + unit);
  return /^\p{L}/u.test(unit) ? `${numeral} ${unit}` : numeral + unit;
}
