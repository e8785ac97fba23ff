/** Finds, from all the cells of a column, how its numbers or dates are written. */
import { MacrostateError } from '../../api/errors';
import { countKeys, keyOf, lacksMeasure } from './cells';
import { readDate } from './dates';
import { numberIn, readNumeral, type Numeral } from './numbers';
import { GLANCE_ROWS, type Column, type Sheet } from './rows';
import type { DateOrder, DecimalMark, Format } from './types';

/** A mark that groups digits makes a number this many times as large as a decimal mark does. */
const GROUPING_FACTOR = 1000;

const MARK_REMEDY = "Pass decimal: '.' or decimal: ',' to say which mark is the decimal one.";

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

/**
 * Compares two readings of a column. It finds a cell that only the first can read, one that only the
 * second can, and one that they read differently. Each is the earliest such cell, or −1.
 */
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
  const { onlyFirst: onlyPoint, onlySecond: onlyComma, differing } = compare(point, comma);
  const needsPoint = onlyPoint >= 0;
  const needsComma = onlyComma >= 0;
  if (needsPoint !== needsComma) return under(needsPoint ? '.' : ',');
  if (given) return under(given);
  if (needsPoint && needsComma) {
    const message = `${show(onlyPoint)} and ${show(onlyComma)} differ in their decimal mark. ${MARK_REMEDY}`;
    return under('.', { message, isFatal: true });
  }
  const mark = usual?.();
  if (mark || differing < 0) return under(mark ?? '.');
  return under('.', doubtOfPoint(point, comma, differing, show));
}

/**
 * The doubt about a decimal point in a column whose every mark stands before three digits, as in
 * `1,234`. Only the numbers without a mark can tell more. `example` is a cell with a mark.
 */
function doubtOfPoint(
  point: Float64Array,
  comma: Float64Array,
  example: number,
  show: Column['show'],
): Reading['doubt'] {
  let largestBare = 0;
  let leastMarked = Infinity;
  point.forEach((value, i) => {
    const size = Math.min(Math.abs(value), Math.abs(comma[i]));
    if (value === comma[i]) largestBare = Math.max(largestBare, size);
    else if (size < leastMarked) leastMarked = size;
  });
  const looksGrouped =
    largestBare < GROUPING_FACTOR && largestBare > leastMarked * Math.sqrt(GROUPING_FACTOR);
  const isComma = Math.abs(point[example]) > Math.abs(comma[example]);
  if (!isComma && !looksGrouped) return undefined;
  // Where all the numbers have a mark, both readings give the same points.
  const areAllMarked = largestBare === 0;
  const isFatal = !isComma || !(looksGrouped || areAllMarked);
  const readings = isFatal
    ? `may be ${point[example]} or ${comma[example]}, and its column does not show which`
    : `was read as ${point[example]}, but may be ${comma[example]}`;
  return { message: `${show(example)} ${readings}. ${MARK_REMEDY}`, isFatal };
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
  const units = numerals.map(({ unit }) => unit).filter(Boolean);
  if (units.length === 0) return '';
  const [unit, count] = countKeys(units)[0];
  return 2 * count > numerals.length || !/\p{L}/u.test(unit) ? unit : '';
}

/** The decimal mark of the table's columns of numbers, where they show one and agree on it. */
export function usualMark(sheet: Sheet): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const name of sheet.names) {
    const cells = sheet.column(name, GLANCE_ROWS).cells.filter((cell) => !lacksMeasure(cell));
    const { point, comma } = underBothMarks(cells);
    const isPoint = !point.some(Number.isNaN);
    const isComma = !comma.some(Number.isNaN);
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
  if (!cells.some(mayNeedOrder)) {
    return { ...dayFirst, format: { type: 'date', dateOrder: given ?? null } };
  }
  const monthFirst = under('month-first');
  const { onlyFirst, onlySecond, differing } = compare(dayFirst.values, monthFirst.values);
  const needsDayFirst = onlyFirst >= 0;
  const needsMonthFirst = onlySecond >= 0;
  if (needsDayFirst !== needsMonthFirst) return needsDayFirst ? dayFirst : monthFirst;
  if (given) return given === 'day-first' ? dayFirst : monthFirst;
  const isMixed = needsDayFirst && needsMonthFirst;
  const isAmbiguous = differing >= 0 && isNaN(readDate(cells[differing], null));
  if (!isMixed && !isAmbiguous) return under(null);
  const cause = isMixed
    ? `${show(onlyFirst)} has the day first, but ${show(onlySecond)} the month`
    : `${show(differing)} may have the day or the month first, and its column does not show which`;
  const message = `${cause}. Pass dateOrder: 'day-first' or dateOrder: 'month-first'.`;
  return { ...dayFirst, doubt: { message, isFatal: true } };
}

/** Whether the first number in a cell could be a day or a month, as in `01/02/2024`. */
function mayNeedOrder(cell: unknown): boolean {
  return typeof cell === 'string' && /^\D*\d\d?[-/.]\d/.test(keyOf(cell));
}

export function refuseDoubt({ doubt }: Reading): void {
  if (doubt?.isFatal) throw new MacrostateError('INVALID_VALUE', doubt.message);
}
