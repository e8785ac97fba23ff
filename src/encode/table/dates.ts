/** Dates and times, read by rule: `Date.parse` differs between engines and time zones. */
import type { DateOrder } from './types';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

/** A longer cell is no date, so no time is spent on matching it. */
const LONGEST = 80;

/** Two-digit years below this are of the 2000s, as in POSIX. */
const CENTURY_PIVOT = 69;

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME =
  /(?:^|t|,? )(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?(?: \(.*\))?$/;

/** 2024-12-31, or a month alone: 2024-12. */
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|-(\d\d))$/;

/** 31.12.2024 or 12/31/24. */
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/;

/**
 * Milliseconds since 1970, or NaN. A time with no zone is taken as UTC, and one with no date counts
 * from midnight. With no `order`, a date that needs one is NaN.
 */
export function readDate(cell: unknown, order: DateOrder | null): number {
  if (cell instanceof Date) return cell.getTime();
  if (typeof cell !== 'string' || cell.length > LONGEST) return NaN;
  const text = cell.trim().replace(/\s+/g, ' ').toLowerCase().replace(WEEKDAY, '');
  const time = TIME.exec(text);
  if (!time) return readDay(text, order);
  const day = time.index === 0 ? 0 : readDay(text.slice(0, time.index), order);
  return day + 1000 * secondsOf(time);
}

/** The seconds from midnight UTC to a match of `TIME`. */
function secondsOf(time: RegExpExecArray): number {
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  let hour = Number(hours);
  if (half) hour = (hour % 12) + (half === 'pm' ? 12 : 0);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return 60 * (60 * hour + Number(minutes) - zone) + Number(seconds.replace(',', '.'));
}

function readDay(text: string, order: DateOrder | null): number {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [, year, month, day = 1, monthAlone] = yearFirst;
    return dayOf(year, Number(month ?? monthAlone), Number(day));
  }
  const yearLast = YEAR_LAST.exec(text);
  return yearLast ? readYearLast(yearLast, order) : readWithMonthName(text);
}

function readYearLast(match: RegExpExecArray, order: DateOrder | null): number {
  const [, first, mark, second, year] = match;
  const dayFirst = dayOf(year, Number(second), Number(first));
  const monthFirst = dayOf(year, Number(first), Number(second));
  if (order) return order === 'day-first' ? dayFirst : monthFirst;
  // Those who write dates with dots put the day first.
  if (mark === '.' || Number.isNaN(monthFirst) || dayFirst === monthFirst) return dayFirst;
  return Number.isNaN(dayFirst) ? monthFirst : NaN;
}

/** 31 Dec 2024, December 31st, 2024, or a month alone: Dec 2024. */
function readWithMonthName(text: string): number {
  const words = text.replace(/(\d)(st|nd|rd|th)\b/, '$1').split(/[-/., ]+/);
  const place = words.findIndex((word) => /^[a-z]{3,}$/.test(word));
  if (place < 0) return NaN;
  const [name] = words.splice(place, 1);
  const month = 1 + MONTHS.findIndex((full) => full.startsWith(name));
  const [, day = 1, year] = /^(?:(\d\d?) )?(\d\d|\d{4})$/.exec(words.join(' ')) ?? [];
  return year ? dayOf(year, month, Number(day)) : NaN;
}

/** NaN for a day that does not exist, which `Date` would move into another month. */
function dayOf(year: string, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(fullYear(year), month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() : NaN;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  return year + (year < CENTURY_PIVOT ? 2000 : 1900);
}
