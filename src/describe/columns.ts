/** The columns of a table that can be compared, read as `encodeTable` would read them. */
import { MacrostateError } from '../api/errors';
import { keyOf } from '../encode/table/cells';
import { fitColumn, type Context, type Fitted } from '../encode/table/detect';
import { usualMark } from '../encode/table/formats';
import { readItemRows, type Column } from '../encode/table/rows';

export interface ReadColumn extends Fitted {
  column: Column;
  /** The values that are not gaps, in rising order. */
  sorted: Float64Array;
}

export function readColumns(rows: unknown, size: number): ReadColumn[] {
  const sheet = readItemRows(rows, size);
  const mark = usualMark(sheet);
  const context: Context = { usualMark: () => mark, warn: () => {} };
  return sheet.names.flatMap((name) => {
    const column = sheet.column(name);
    const fitted = readColumn(column, context);
    if (typeof fitted === 'string') return [];
    return { ...fitted, column, sorted: sortedValues(fitted.values) };
  });
}

/** A column that can be read in two ways is left out, since either reading might be false. */
function readColumn(column: Column, context: Context): Fitted | string {
  try {
    return fitColumn(column, undefined, context);
  } catch (error) {
    if (error instanceof MacrostateError) return error.message;
    throw error;
  }
}

export function sortedValues(values: Float64Array): Float64Array {
  return values.filter(Number.isFinite).sort();
}

/** A category as the first cell that holds it spells it. */
export function categoryName({ column, values }: ReadColumn, category: number): string {
  const cell = column.cells[values.indexOf(category)];
  return typeof cell === 'string' ? cell.trim() : keyOf(cell);
}
