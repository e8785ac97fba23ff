/** The caller's rows, whether objects or arrays, as named columns. */
import { describe, MacrostateError } from '../../api/errors';
import { enforceLimit, LIMITS } from '../../api/limits';
import { isList } from '../../input/rows';
import { isGap } from './cells';
import { readDate } from './dates';
import { readNumeral } from './numbers';

/** Cells of a table, and values of its points, which are plain arrays: some 400 MB of heap. */
const MAX_VALUES = 50_000_000;

/** Enough rows to show what a column holds. */
export const GLANCE_ROWS = 200;

/** Headings that count up from above this number are years. */
const YEARS_AFTER = 1800;

const ADVICE =
  'Use fewer columns, or encode a sample and pass the rest to applyTransform in parts.';

export interface Column {
  name: string;
  cells: unknown[];
  /** A cell's place in the caller's rows, and its value, for a message. */
  show(i: number): string;
}

export interface Sheet {
  names: string[];
  rowCount: number;
  /** The place in the caller's rows of the first row of data: 1 below a header. */
  firstRow: number;
  /** The cells of a column, or its first `count`. They are all gaps if there is no such column. */
  column(name: string, count?: number): Column;
}

/** For arrays of cells: the names of their columns, or `null` where the first row gives them. */
export type Naming = (rows: ArrayLike<unknown>[]) => string[] | null;

/** Columns with no header are named '0', '1' and so on. */
export function namesByPlace(row: ArrayLike<unknown>): string[] {
  return Array.from(row, (_, place) => String(place));
}

export function enforceTableLimit(rowCount: number, width: number, what: string): void {
  const shape = `${what}, in ${rowCount} rows of ${width}`;
  enforceLimit(rowCount * width, MAX_VALUES, shape, ADVICE);
}

export function readSheet(rows: unknown, naming: Naming): Sheet {
  if (!Array.isArray(rows)) {
    const message = `rows must be an array of objects or of arrays, not ${describe(rows)}. ${remedyFor(rows)}`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  enforceLimit(rows.length, LIMITS.items, 'rows', ADVICE);
  const areLists = isList(rows[0]);
  const odd = rows.findIndex((row) => Object(row) !== row || isList(row) !== areLists);
  if (odd >= 0) {
    const message = `rows[${odd}] is ${describe(rows[odd])}: the rows must be all objects or all arrays.`;
    const advice = typeof rows[odd] === 'string' ? ' For a list of texts, use encodeTexts.' : '';
    throw new MacrostateError('INVALID_INPUT', message + advice);
  }
  requireDecoded(areLists ? Array.from(rows[0]) : Object.keys(rows[0] ?? {}));
  const { keys, firstRow } = areLists ? listKeys(rows, naming) : objectKeys(rows);
  const rowCount = rows.length - firstRow;
  if (rowCount === 0) {
    const remedy = firstRow ? ' If its one row is no header, pass header: false.' : '';
    throw new MacrostateError('EMPTY_INPUT', `The table has no rows of data.${remedy}`);
  }
  const column = (name: string, count = rowCount): Column => {
    const key = keys.get(name);
    const cells = rows
      .slice(firstRow, firstRow + count)
      .map((row) => (key !== undefined && Object.hasOwn(row, key) ? row[key] : undefined));
    const show = (i: number) =>
      `${describe(cells[i])} (row ${firstRow + i}, column ${describe(name)})`;
    return { name, cells, show };
  };
  return { names: [...keys.keys()], rowCount, firstRow, column };
}

/** How to get rows from the tables of other libraries, each known by one of its methods. */
const REMEDIES = {
  getChild: 'Convert an Arrow table with table.toArray().map((row) => row.toJSON()).',
  getRowObjectsJS: 'From DuckDB, pass the rows of getRowObjectsJS().',
  objects: 'Convert an Arquero table with table.objects().',
};

function remedyFor(table: unknown): string {
  const known = Object.entries(REMEDIES).find(([method]) => method in Object(table));
  return known?.[1] ?? 'Parse CSV text first, and from Papa Parse pass result.data.';
}

/** UTF-16 that was read as UTF-8 has a zero beside each letter, and would pass for categories. */
function requireDecoded(header: unknown[]): void {
  const garbled = header.find((cell) => typeof cell === 'string' && /\0.\0/.test(cell));
  if (garbled === undefined) return;
  throw new MacrostateError(
    'INVALID_VALUE',
    `The table begins with ${describe(garbled)}, which looks like UTF-16 read as UTF-8. ` +
      "Decode the file with new TextDecoder('utf-16'), or save it as UTF-8.",
  );
}

function objectKeys(rows: object[]) {
  const found = new Set<string>();
  rows.forEach((row, i) => {
    // Papa Parse keeps the cells beyond the header under this key.
    const { __parsed_extra: extra } = row as { __parsed_extra?: unknown };
    if (isList(extra)) requireNoExtra(extra, 0, i);
    for (const key of Object.keys(row)) if (key !== '__parsed_extra') found.add(key);
    if (rows.length * found.size > MAX_VALUES) enforceTableLimit(rows.length, found.size, 'cells');
  });
  const keys = [...found];
  const names = distinctNames(keys);
  return {
    keys: new Map<string, string | number>(names.map((name, a) => [name, keys[a]])),
    firstRow: 0,
  };
}

function listKeys(rows: ArrayLike<unknown>[], naming: Naming) {
  enforceTableLimit(rows.length, rows[0].length, 'cells');
  const given = naming(rows);
  const names = given ?? distinctNames(rows[0]);
  rows.forEach((row, i) => requireNoExtra(row, names.length, i));
  return {
    keys: new Map<string, string | number>(names.map((name, a) => [name, a])),
    firstRow: given ? 0 : 1,
  };
}

function requireNoExtra(cells: ArrayLike<unknown>, width: number, row: number): void {
  for (let a = width; a < cells.length; a++) {
    if (isGap(cells[a])) continue;
    throw new MacrostateError(
      'RAGGED_ROW',
      `Row ${row} has ${describe(cells[a])} beyond the last column. ` +
        'Quote any cell that holds the separator, and remove any title above the header.',
    );
  }
}

/** Names without the spaces or byte-order mark around them. Repeats are numbered. */
export function distinctNames(header: ArrayLike<unknown>): string[] {
  const uses = new Map<string, number>();
  const names: string[] = [];
  for (const cell of Array.from(header)) {
    const base = String(cell ?? '').trim();
    let name = base;
    let count = uses.get(base) ?? 1;
    while (uses.has(name)) {
      count++;
      name = `${base} (${count})`;
    }
    uses.set(name, 1);
    uses.set(base, count);
    names.push(name);
  }
  return names;
}

/** Whether a cell is a number or a date, in any format. */
export function looksMeasured(cell: unknown): boolean {
  return (
    readNumeral(cell) !== null ||
    !isNaN(readDate(cell, 'day-first')) ||
    !isNaN(readDate(cell, 'month-first'))
  );
}

/** Whether the first row names the columns: it is all words, or has a word above measurements. */
export function hasHeader(rows: ArrayLike<unknown>[]): boolean {
  const first = Array.from(rows[0]);
  if (first.some((cell) => cell != null && typeof cell !== 'string' && typeof cell !== 'number')) {
    return false;
  }
  const measures = first.filter(looksMeasured);
  if (measures.length === 0 || areNumberedHeadings(measures)) return true;
  const below = rows.slice(1, GLANCE_ROWS);
  return first.some(
    (cell, a) =>
      !isGap(cell) &&
      !looksMeasured(cell) &&
      2 * below.filter((row) => looksMeasured(row[a])).length > below.length,
  );
}

/** Columns may be named by consecutive years, or numbered from 0 as pandas does. */
function areNumberedHeadings(cells: unknown[]): boolean {
  const start = Number(cells[0]);
  const isRun = cells.every((cell, k) => typeof cell === 'string' && Number(cell) === start + k);
  if (!isRun) return false;
  return start === 0 ? cells.length > 2 : start > YEARS_AFTER && cells.length > 1;
}

/** The rows of `size` items. If there are `size` + 1 arrays of cells, the first is a header. */
export function readItemRows(rows: unknown, size: number): Sheet {
  const sheet = readSheet(rows, (lists) =>
    lists.length === size + 1 ? null : namesByPlace(lists[0]),
  );
  if (sheet.rowCount === size) return sheet;
  const message = `rows has ${sheet.rowCount} rows, but the clustering has ${size} labels.`;
  throw new MacrostateError('INVALID_INPUT', message);
}
