import { describe, MacrostateError } from '../api/errors';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { PointSet } from '../neighbors/types';
import {
  cellRemedy,
  isList,
  isMatrix,
  isTensor,
  readTensor,
  rowRemedy,
  tableRemedy,
} from './foreign';

export { isList };

/** The caller's rows, whose cells are not checked yet. `name` is what messages call them. */
export interface Table {
  name: string;
  length: number;
  row(i: number): ArrayLike<unknown>;
  /** All the cells, row after row, where the caller holds them so. */
  flat?: ArrayLike<unknown>;
}

/** Checked measurements, in an array of the library's own. */
export type Measurements = Omit<PointSet, 'norm'>;

/** Reads an array of rows, a tensor or a `Matrix`, which must not be empty. */
export function readTable(value: unknown, name: string): Table {
  const table =
    isTensor(value) && !isMatrix(value) ? tensorTable(value, name) : rowTable(value, name);
  if (table.length > 0) return table;
  throw new MacrostateError('EMPTY_INPUT', `${name} is empty: at least one item is needed.`);
}

function tensorTable(tensor: object, name: string): Table {
  const { data, rows, columns } = readTensor(tensor, name);
  const row = (i: number) =>
    Array.isArray(data)
      ? data.slice(i * columns, (i + 1) * columns)
      : (data as Float64Array).subarray(i * columns, (i + 1) * columns);
  return { name, length: rows, row, flat: data };
}

function rowTable(value: unknown, name: string): Table {
  if (!isMatrix(value) && !Array.isArray(value)) {
    const message = `${name} must be an array of rows, a tensor or a Matrix, not ${describe(value)}.`;
    throw new MacrostateError('INVALID_INPUT', message + tableRemedy(value));
  }
  const length = isMatrix(value) ? value.rows : value.length;
  const row = (i: number) => {
    const cells: unknown = Array.isArray(value) ? value[i] : value.getRow(i);
    if (isList(cells)) return cells;
    const message = `${name}: row ${i} must be an array of numbers, not ${describe(cells)}.`;
    throw new MacrostateError('INVALID_INPUT', message + rowRemedy(cells));
  };
  return { name, length, row };
}

/** Row i, which must have `width` cells. */
export function fullRow(table: Table, i: number, width: number): ArrayLike<unknown> {
  const row = table.row(i);
  if (row.length === width) return row;
  const fault = row.length < width ? 'is missing' : 'is one too many';
  throw new MacrostateError(
    'RAGGED_ROW',
    `${cellName(table.name, i, Math.min(row.length, width))} ${fault}: ` +
      `the row has ${row.length} values where ${width} are expected.`,
  );
}

/** Checks that the table has as many columns as rows. `hint` ends the message. */
export function requireSquare(table: Table, hint = ''): void {
  const { name, length } = table;
  const width = table.row(0).length;
  if (width === length) return;
  // Where another row has the right length, it is the first row that is ragged.
  if (length > 1 && table.row(length - 1).length === length) fullRow(table, 0, length);
  const message = `${name} must be square, but has ${length} rows of ${width} values.${hint}`;
  throw new MacrostateError('NOT_SQUARE', message);
}

export function cellName(name: string, row: number, column: number): string {
  return `${name}[${row}][${column}] (row ${row}, column ${column})`;
}

export function invalidValue(where: string, value: unknown, expected: string): MacrostateError {
  const isNumeral = typeof value === 'string' && value.trim() !== '' && Number.isFinite(+value);
  const remedy = isNumeral ? ' Number(text) converts one value.' : '';
  return new MacrostateError(
    'INVALID_VALUE',
    `${where} is ${describe(value)}: ${expected}.${remedy}`,
  );
}

/** A table of finite numbers, copied row by row into one array. */
export function readFinite(table: Table, width: number, checkpoint?: Checkpoint): Float64Array {
  const { length, flat } = table;
  const values = new Float64Array(length * width);
  const step = rowsBetweenReports(width);
  for (let first = 0; first < length; first += step) {
    if (first > 0) checkpoint?.(first / length);
    const end = Math.min(length, first + step);
    if (flat && copyFinite(flat, first * width, values, first * width, (end - first) * width))
      continue;
    for (let i = first; i < end; i++) copyRow(table, i, width, values, i * width);
  }
  return values;
}

/** Checks row i, and copies it to `values` from the place `to` on. */
export function copyRow(table: Table, i: number, width: number, values: Float64Array, to: number) {
  const row = fullRow(table, i, width);
  if (copyFinite(row, 0, values, to, width)) return;
  const a = Array.from(row).findIndex((cell) => !Number.isFinite(cell));
  const expected = `it must be a finite number${cellRemedy(row[a])}`;
  throw invalidValue(cellName(table.name, i, a), row[a], expected);
}

/** Copies a run of cells, and tells whether all are finite numbers. */
function copyFinite(
  cells: ArrayLike<unknown>,
  from: number,
  values: Float64Array,
  to: number,
  count: number,
): boolean {
  for (let k = 0; k < count; k++) {
    const cell = cells[from + k];
    // x − x is 0 for a finite x alone.
    if (typeof cell !== 'number' || cell - cell !== 0) return false;
    values[to + k] = cell;
  }
  return true;
}
