import { describe, MacrostateError } from '../api/errors';

/** The caller's rows, whose cells are not checked yet. `name` is what messages call them. */
export interface Table {
  name: string;
  length: number;
  row(i: number): ArrayLike<unknown>;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Whether this is an ml-matrix `Matrix`, from any copy of that library. */
export function isMatrix(value: unknown): value is { rows: number; getRow(i: number): number[] } {
  return typeof (value as { getRow?: unknown } | null)?.getRow === 'function';
}

/** Reads an array of rows or a `Matrix`, which must not be empty. */
export function readTable(value: unknown, name: string): Table {
  if (!isMatrix(value) && !Array.isArray(value)) {
    const message = `${name} must be an array of rows or a Matrix, not ${describe(value)}.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const length = isMatrix(value) ? value.rows : value.length;
  if (length === 0) {
    throw new MacrostateError('EMPTY_INPUT', `${name} is empty: at least one item is needed.`);
  }
  const row = (i: number) => {
    const cells: unknown = isMatrix(value) ? value.getRow(i) : value[i];
    if (isList(cells)) return cells;
    const message = `${name}: row ${i} must be an array of numbers, not ${describe(cells)}.`;
    throw new MacrostateError('INVALID_INPUT', message);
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
  return new MacrostateError('INVALID_VALUE', `${where} is ${describe(value)}: ${expected}.`);
}

/** A table of finite numbers, copied row by row into one array. */
export function readFinite(table: Table, width: number): Float64Array {
  const values = new Float64Array(table.length * width);
  for (let i = 0, p = 0; i < table.length; i++) {
    const row = fullRow(table, i, width);
    for (let a = 0; a < width; a++) {
      const value = row[a];
      if (!Number.isFinite(value)) {
        throw invalidValue(cellName(table.name, i, a), value, 'it must be a finite number');
      }
      values[p++] = value as number;
    }
  }
  return values;
}
