/** Finds, from all the cells of a column, how its numbers or dates are written. */
import { MacrostateError } from '../../api/errors';
import { countKeys, keyOf, lacksMeasure } from './cells';
import { readDate } from './dates';
import { numberIn, readNumeral, type Numeral } from './numbers';
import { GLANCE_ROWS, type Column, type Sheet } from './rows';
import type { DateOrder, DecimalMark, Format } from './types';

/** A column read in one format. A gap or an unreadable cell is NaN. */
export interface Reading {
  format: Format;
  values: Float64Array;
  /** Why the format is in doubt, if it is, and whether the doubt is too great to go on. */
  doubt?: { message: string; isFatal: boolean };
}

export function readCell(cell: unknown, format: Format): number {
  return format.type === 'date'
    ? readDate(cell, format.dateOrder)
    : numberIn(readNumeral(cell), format.decimal, format.unit);
}

/** The first cell that only one of two readings can read, for each; and that they differ on. */
function compare(first: Float64Array, second: Float64Array) {
  return {
    onlyFirst: first.findIndex((value, i) => !isNaN(value) && isNaN(second[i])),
    onlySecond: second.findIndex((value, i) => !isNaN(value) && isNaN(first[i])),
    differing: first.findIndex((value, i) => Math.abs(value - second[i]) > 0),
  };
}

/** `given` is the caller's mark, and `usual` finds that of the rest of the table. */
export function readNumbers(
  { cells, show }: Column,
  given?: DecimalMark,
  usual?: () => DecimalMark | undefined,
): Reading {
  const { unit, point, comma } = underBothMarks(cells);
  const under = (decimal: DecimalMark, doubt?: Reading['doubt']): Reading => ({
    format: { type: 'number', decimal, unit },
    values: decimal === '.' ? point : comma,
    doubt,
  });
  const remedy = "Pass decimal: '.' or decimal: ',' to say which mark is the decimal one.";
  const { onlyFirst, onlySecond, differing } = compare(point, comma);
  if (onlyFirst >= 0 !== onlySecond >= 0) return under(onlyFirst >= 0 ? '.' : ',');
  if (given) return under(given);
  if (onlyFirst >= 0) {
    const message = `${show(onlyFirst)} and ${show(onlySecond)} differ in their decimal mark. ${remedy}`;
    return under('.', { message, isFatal: true });
  }
  const mark = usual?.();
  if (mark || differing < 0) return under(mark ?? '.');

  // Every mark stands before three digits. Only the numbers without a mark can tell more.
  let [largestBare, leastMarked] = [0, Infinity];
  point.forEach((value, i) => {
    const size = Math.min(Math.abs(value), Math.abs(comma[i]));
    if (value === comma[i]) largestBare = Math.max(largestBare, size);
    else if (size < leastMarked) leastMarked = size;
  });
  const looksGrouped = largestBare < 1000 && largestBare > leastMarked * Math.sqrt(1000);
  const isComma = Math.abs(point[differing]) > Math.abs(comma[differing]);
  if (!isComma && !looksGrouped) return under('.');
  // Where all have a mark, both readings give the same points.
  const isFatal = !isComma || !(looksGrouped || largestBare === 0);
  const readings = isFatal
    ? `may be ${point[differing]} or ${comma[differing]}, and its column does not show which`
    : `was read as ${point[differing]}, but may be ${comma[differing]}`;
  return under('.', { message: `${show(differing)} ${readings}. ${remedy}`, isFatal });
}

function underBothMarks(cells: unknown[]) {
  const numerals = cells.map(readNumeral);
  const unit = commonUnit(numerals.filter((read) => read !== null));
  const under = (mark: DecimalMark) =>
    new Float64Array(numerals.map((read) => numberIn(read, mark, unit)));
  return { unit, point: under('.'), comma: under(',') };
}

/** Letters are a unit only where most numbers have them: otherwise `12x` is a slip. */
function commonUnit(numerals: Numeral[]): string {
  const [[unit, count] = ['', 0]] = countKeys(numerals.map((n) => n.unit).filter(Boolean));
  return 2 * count > numerals.length || !/\p{L}/u.test(unit) ? unit : '';
}

/** The decimal mark of the table's columns of numbers, where they show one and agree on it. */
export function usualMark(sheet: Sheet): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const name of sheet.names) {
    const cells = sheet.column(name, GLANCE_ROWS).cells.filter((cell) => !lacksMeasure(cell));
    const { point, comma } = underBothMarks(cells);
    const [isPoint, isComma] = [point, comma].map((values) => !values.some(Number.isNaN));
    if (isPoint !== isComma) marks.add(isPoint ? '.' : ',');
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

export function readDates({ cells, show }: Column, given?: DateOrder): Reading {
  const under = (dateOrder: DateOrder | null): Reading => ({
    format: { type: 'date', dateOrder },
    values: new Float64Array(cells.map((cell) => readDate(cell, dateOrder))),
  });
  const dayFirst = under('day-first');
  if (!cells.some((cell) => typeof cell === 'string' && /^\D*\d\d?[-/.]\d/.test(keyOf(cell)))) {
    return { ...dayFirst, format: { type: 'date', dateOrder: given ?? null } };
  }
  const monthFirst = under('month-first');
  const { onlyFirst, onlySecond, differing } = compare(dayFirst.values, monthFirst.values);
  if (onlyFirst >= 0 !== onlySecond >= 0) return onlyFirst >= 0 ? dayFirst : monthFirst;
  if (given) return given === 'day-first' ? dayFirst : monthFirst;
  const isOpen = differing >= 0 && isNaN(readDate(cells[differing], null));
  if (onlyFirst < 0 && !isOpen) return under(null);
  const cause =
    onlyFirst >= 0
      ? `${show(onlyFirst)} has the day first, but ${show(onlySecond)} the month`
      : `${show(differing)} may have the day or the month first, and its column does not show which`;
  const message = `${cause}. Pass dateOrder: 'day-first' or dateOrder: 'month-first'.`;
  return { ...dayFirst, doubt: { message, isFatal: true } };
}

export function refuseDoubt({ doubt }: Reading): void {
  if (doubt?.isFatal) throw new MacrostateError('INVALID_VALUE', doubt.message);
}
