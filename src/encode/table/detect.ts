/** Decides what a column holds, and makes its rule. */
import { describe, MacrostateError } from '../../api/errors';
import { countKeys, filledCells, isGap, isNested, keyOf, lacksMeasure, truthOf } from './cells';
import { readDates, readNumbers, refuseDoubt, type Reading } from './formats';
import { signOfCodes } from './identifiers';
import { readNumeral } from './numbers';
import { looksMeasured, type Column } from './rows';
import { fitScaling } from './scaling';
import type {
  ColumnChoice,
  ColumnRule,
  DecimalMark,
  Format,
  TableOptions,
  TableWarning,
} from './types';

/** Each category takes a coordinate. Rarer ones share the origin. */
const MAX_CATEGORIES = 50;

/** Up to this share of a column's cells may be unreadable, and it still holds measurements. */
const STRAY_SHARE = 0.05;

/**
 * More may be unreadable if there are this many distinct values for each distinct unreadable one.
 * A column of 0, 1, 2 and "3+" has fewer, and so holds categories.
 */
const VALUES_PER_STRAY = 4;

/** Values that differ by less than this share differ by rounding alone. */
const CONSTANT_SHARE = 4 * Number.EPSILON;

/** Three words in a row, or five letters of a script without case, such as Chinese. */
const PROSE = /\p{L} \S+ \p{L}|\p{Lo}{5}/u;

/** What the table's columns share. */
export interface Context extends Pick<TableOptions, 'decimal' | 'dateOrder'> {
  usualMark(): DecimalMark | undefined;
  warn(code: TableWarning['code'], column: string, message: string): void;
}

/** A rule, and for each row its value, the place of its category, or NaN for a gap. */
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
  if (!choice && 2 * filled.length < cells.length) {
    return leaveOut(name, 'over half of it is empty', context);
  }
  const type = choice?.type;
  if (filled.every(isNested)) {
    const message = `Column ${describe(name)} holds lists or objects. From DuckDB, use getRowObjectsJS() in place of getRowObjects(). Otherwise convert a decimal or a date with String(cell). Give each value of a list its own column.`;
    if (type) throw new MacrostateError('INVALID_VALUE', message);
    context.warn('UNREADABLE_CELLS', name, message);
    return 'it holds lists or objects, which need a column for each value';
  }
  if (type === 'category') return fitCategories(column, true);
  if (type === 'boolean' || (!type && filled.every(truthOf))) return fitBoolean(column);
  if (type) return fitAsType(column, type, filled, context);

  const reading = detectMeasures(column, filled, context);
  if (!reading) return fitText(column, filled, context);
  const mayBeCodes = !choice && reading.format.type === 'number';
  const sign = mayBeCodes && signOfCodes(name, reading.values.filter(Number.isFinite), filled);
  return sign ? fitCodes(column, sign, context) : fitMeasures(column, reading, context);
}

/** Warns that a column is left out, and returns the reason. */
function leaveOut(name: string, reason: string, { warn }: Context): string {
  const message = `Column ${describe(name)} was left out, as ${reason}. To use it, give it a type in columns.`;
  warn('LEFT_OUT', name, message);
  return reason;
}

function readAs(column: Column, type: Format['type'], context: Context): Reading {
  return type === 'number'
    ? readNumbers(column, context.decimal, context.usualMark)
    : readDates(column, context.dateOrder);
}

/** The cells that could not be read, and are no gaps. */
function straysOf({ cells }: Column, { values }: Reading): unknown[] {
  return cells.filter((cell, i) => !Number.isFinite(values[i]) && !lacksMeasure(cell));
}

/** A column that the caller says holds numbers or dates. */
function fitAsType(
  column: Column,
  type: Format['type'],
  filled: unknown[],
  context: Context,
): Fitted | string {
  const reading = readAs(column, type, context);
  if (reading.values.some(Number.isFinite)) return fitMeasures(column, reading, context);
  const cell = column.show(column.cells.indexOf(filled[0]));
  const message = `${cell} is no ${type}, nor is any other in its column. Give it another type.`;
  throw new MacrostateError('INVALID_VALUE', message);
}

/** The column read as numbers, or else as dates, if it holds either. */
function detectMeasures(column: Column, filled: unknown[], context: Context): Reading | undefined {
  for (const type of ['number', 'date'] as const) {
    const reading = readAs(column, type, context);
    // A column in two formats has many unreadable cells, but must be refused and not taken for text.
    const isMixed =
      reading.doubt?.isFatal && 2 * filled.filter(looksMeasured).length > filled.length;
    const values = reading.values.filter(Number.isFinite);
    if (isMixed || holdsMeasures(values, straysOf(column, reading))) return reading;
  }
  return undefined;
}

/** Codes that repeat are categories. Others are left out, with a warning unless the name marks them as ids. */
function fitCodes(column: Column, sign: 'name' | 'values', context: Context): Fitted | string {
  const categories = fitCategories(column, false);
  if (typeof categories === 'object') return categories;
  const reason = 'it holds ids or codes';
  return sign === 'name' ? reason : leaveOut(column.name, reason, context);
}

/** A column of neither numbers nor dates holds categories, or is left out. */
function fitText(column: Column, filled: unknown[], { warn }: Context): Fitted | string {
  const categories = fitCategories(column, false);
  if (typeof categories === 'string' && 2 * filled.filter(readNumeral).length > filled.length) {
    const message = `Column ${describe(column.name)} was left out: it has numbers, but in several units or among text. Write them alike, or give it the type 'number'.`;
    warn('UNREADABLE_CELLS', column.name, message);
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

function fitMeasures(column: Column, reading: Reading, { warn }: Context): Fitted | string {
  refuseDoubt(reading);
  const { name, cells, show } = column;
  const { format, doubt } = reading;
  const values = reading.values.map((value) => (Number.isFinite(value) ? value : NaN));
  const sorted = values.filter(Number.isFinite).sort();
  const least = sorted[0];
  const most = sorted[sorted.length - 1];
  const strays = straysOf(column, reading);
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
  const repeated = kept.reduce((total, [, count]) => total + (count > 1 ? count : 0), 0);
  if (!isForced && 2 * repeated < keys.length) {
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
  const prose = filled.filter((cell) => typeof cell === 'string' && PROSE.test(cell));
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
