/** Decides what a column holds, and makes its rule. */
import { describe, MacrostateError } from '../../api/errors';
import { countKeys, filledCells, isGap, isNested, keyOf, lacksMeasure, truthOf } from './cells';
import { readDates, readNumbers, refuseDoubt, type Reading } from './formats';
import { signOfCodes } from './identifiers';
import { readNumeral } from './numbers';
import { looksMeasured, type Column } from './rows';
import { fitScaling } from './scaling';
import type { ColumnChoice, ColumnRule, DecimalMark, TableOptions, TableWarning } from './types';

/** Each category takes a coordinate. Rarer ones share the origin. */
const MAX_CATEGORIES = 50;

/** Up to this share of a column's cells may be unreadable, and it still holds measurements. */
const STRAY_SHARE = 0.05;

/** So it does with this many readable values for each unreadable one, unlike 0, 1, 2, "3+". */
const VALUES_PER_STRAY = 4;

/** Values that differ by less than this share differ by rounding alone. */
const CONSTANT_SHARE = 4 * Number.EPSILON;

/** What the table's columns share. */
export interface Context extends Pick<TableOptions, 'decimal' | 'dateOrder'> {
  usualMark(): DecimalMark | undefined;
  warn(code: TableWarning['code'], column: string, message: string): void;
}

/** A rule, with each row's value or the place of its category. That is NaN for a gap. */
export interface Fitted {
  rule: ColumnRule;
  values: Float64Array;
}

/** A column's rule, or why it is left out. A column with a `choice` is used if it can be. */
export function fitColumn(
  column: Column,
  choice: ColumnChoice | undefined,
  context: Context,
): Fitted | string {
  const { name, cells } = column;
  const filled = filledCells(cells);
  if (filled.length === 0) return 'it is empty';
  const leaveOut = (reason: string) => {
    const message = `Column ${describe(name)} was left out, as ${reason}. To use it, give it a type in columns.`;
    context.warn('LEFT_OUT', name, message);
    return reason;
  };
  if (!choice && 2 * filled.length < cells.length) return leaveOut('over half of it is empty');
  if (filled.every(isNested)) {
    const message = `Column ${describe(name)} holds lists or objects. From DuckDB, use getRowObjectsJS() in place of getRowObjects(). Otherwise convert a decimal or a date with String(cell). Give each value of a list its own column.`;
    if (choice?.type) throw new MacrostateError('INVALID_VALUE', message);
    context.warn('UNREADABLE_CELLS', name, message);
    return 'it holds lists or objects, which need a column for each value';
  }
  const type = choice?.type;
  if (type === 'category') return fitCategories(column, true);
  if (type === 'boolean' || (!type && filled.every(truthOf))) return fitBoolean(column);

  const readers = {
    number: () => readNumbers(column, context.decimal, context.usualMark),
    date: () => readDates(column, context.dateOrder),
  };
  for (const read of type ? [readers[type]] : Object.values(readers)) {
    const reading = read();
    const values = reading.values.filter(Number.isFinite);
    const strays = cells.filter(
      (cell, i) => !Number.isFinite(reading.values[i]) && !lacksMeasure(cell),
    );
    if (type && values.length === 0) {
      const cell = column.show(cells.indexOf(filled[0]));
      const message = `${cell} is no ${type}, nor is any other in its column. Give it another type.`;
      throw new MacrostateError('INVALID_VALUE', message);
    }
    // Cells in a second format are no sign of text.
    const isMixed =
      reading.doubt?.isFatal && 2 * filled.filter(looksMeasured).length > filled.length;
    if (!type && !isMixed && !holdsMeasures(values, strays)) continue;
    const sign = !choice && reading.format.type === 'number' && signOfCodes(name, values, filled);
    if (sign) {
      const codes = fitCategories(column, false);
      if (typeof codes === 'object') return codes;
      return sign === 'name' ? 'it holds ids or codes' : leaveOut('it holds ids or codes');
    }
    return fitMeasures(column, reading, strays, context);
  }
  const categories = fitCategories(column, false);
  if (typeof categories === 'string' && 2 * filled.filter(readNumeral).length > filled.length) {
    const message = `Column ${describe(name)} was left out: it has numbers, but in several units or among text. Write them alike, or give it the type 'number'.`;
    context.warn('UNREADABLE_CELLS', name, message);
  }
  return categories;
}

function holdsMeasures(values: Float64Array, strays: unknown[]): boolean {
  if (values.length <= strays.length) return false;
  return (
    strays.length <= STRAY_SHARE * values.length ||
    new Set(values).size >= VALUES_PER_STRAY * new Set(strays).size
  );
}

function fitMeasures(
  { name, cells, show }: Column,
  reading: Reading,
  strays: unknown[],
  { warn }: Context,
): Fitted | string {
  refuseDoubt(reading);
  const { format, doubt } = reading;
  const values = reading.values.map((value) => (Number.isFinite(value) ? value : NaN));
  const sorted = values.filter(Number.isFinite).sort();
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (doubt) warn('AMBIGUOUS_NUMBERS', name, doubt.message);
  if (strays.length > 0) {
    const others = strays.length > 1 ? `, as were ${strays.length - 1} more in its column` : '';
    const cell = show(cells.indexOf(strays[0]));
    const message = `${cell} is no ${format.type} like the rest, and was taken as a gap${others}. Correct it, or give the column the type 'category'.`;
    warn('UNREADABLE_CELLS', name, message);
  }
  if (most - least <= CONSTANT_SHARE * Math.abs(most)) return 'it is constant';
  const scaling = fitScaling(sorted, format.type === 'number');
  const keys = [...new Set(strays.map(keyOf))].sort();
  return { rule: { name, ...format, ...scaling, weight: 1, strays: keys }, values };
}

function fitBoolean(column: Column): Fitted | string {
  const values = readCategories(column, { type: 'boolean', categories: ['false', 'true'] });
  if (!values.includes(0) || !values.includes(1)) return 'it is constant';
  const { name } = column;
  return { rule: { name, type: 'boolean', categories: ['false', 'true'], weight: 1 }, values };
}

function fitCategories(column: Column, isForced: boolean): Fitted | string {
  const keys = filledCells(column.cells).map(keyOf);
  const counts = countKeys(keys);
  if (counts.length === 1) return 'it is constant';
  const kept = counts.slice(0, MAX_CATEGORIES);
  const shared = kept.reduce((total, [, count]) => total + (count > 1 ? count : 0), 0);
  if (!isForced && 2 * shared < keys.length) {
    return holdsProse(column)
      ? 'it holds free text, which encodeTexts can cluster'
      : 'it holds ids or too many categories';
  }
  const categories = kept.map(([key]) => key);
  const rule = { name: column.name, type: 'category' as const, categories, weight: 1 };
  return { rule, values: readCategories(column, rule) };
}

/** Whether most cells have several words. A row that was split at the wrong separator does not count. */
export function holdsProse({ name, cells }: Column): boolean {
  if (/[,;\t|]/.test(name)) return false;
  const filled = filledCells(cells);
  const prose = filled.filter(
    (cell) => typeof cell === 'string' && /\p{L} \S+ \p{L}|\p{Lo}{5}/u.test(cell),
  );
  return 2 * prose.length > filled.length;
}

/** The place of each cell among the categories: −1 for any other, and NaN for a gap. */
export function readCategories(
  { cells, show }: Column,
  { type, categories }: { type: 'category' | 'boolean'; categories: string[] },
): Float64Array {
  const places = new Map(categories.map((key, place) => [key, place]));
  const read = (cell: unknown, i: number) => {
    if (type === 'category') return places.get(keyOf(cell)) ?? (isGap(cell) ? NaN : -1);
    if (lacksMeasure(cell)) return NaN;
    const truth = truthOf(cell);
    if (truth) return places.get(truth) ?? -1;
    const message = `${show(i)} is neither true nor false. Correct it, or encode the column with the type 'category'.`;
    throw new MacrostateError('INVALID_VALUE', message);
  };
  return new Float64Array(cells.map(read));
}
