/** Dates and times, read by rule: `Date.parse` differs between engines and time zones. */
import type { DateOrder } from './types';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

/** No date is longer, and free text is spared the patterns below. */
const LONGEST = 80;

/** Two-digit years below this are of the 2000s, as in POSIX. */
const CENTURY_PIVOT = 69;

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME =
  /(?:^|t|,? )(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?(?: \(.*\))?$/;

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
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const hour = half ? (+hours % 12) + (half === 'pm' ? 12 : 0) : +hours;
  const zone = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  const day = time.index === 0 ? 0 : readDay(text.slice(0, time.index), order);
  return day + 1000 * (60 * (60 * hour + +minutes - zone) + +seconds.replace(',', '.'));
}

function readDay(text: string, order: DateOrder | null): number {
  const yearFirst = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|-(\d\d))$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], +(yearFirst[2] ?? yearFirst[4]), +(yearFirst[3] ?? 1));

  const [, first, mark, second, year] = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/.exec(text) ?? [];
  if (year) {
    const [dayFirst, monthFirst] = [dayOf(year, +second, +first), dayOf(year, +first, +second)];
    if (order) return order === 'day-first' ? dayFirst : monthFirst;
    // Those who write dates with dots put the day first.
    if (mark === '.' || Number.isNaN(monthFirst) || dayFirst === monthFirst) return dayFirst;
    return Number.isNaN(dayFirst) ? monthFirst : NaN;
  }

  const words = text.replace(/(\d)(st|nd|rd|th)\b/, '$1').split(/[-/., ]+/);
  const place = words.findIndex((word) => /^[a-z]{3,}$/.test(word));
  if (place < 0) return NaN;
  const [name] = words.splice(place, 1);
  const month = 1 + MONTHS.findIndex((full) => full.startsWith(name));
  const [, day = 1, namedYear] = /^(?:(\d\d?) )?(\d\d|\d{4})$/.exec(words.join(' ')) ?? [];
  return namedYear ? dayOf(namedYear, month, +day) : NaN;
}

function dayOf(year: string, month: number, day: number): number {
  const century = year.length > 2 ? 0 : +year < CENTURY_PIVOT ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + +year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() : NaN;
}
