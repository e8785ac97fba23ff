import { distinctNames, enforceTableLimit } from '../../../src/encode/table/rows';
import type { Grid } from './types';

/** A list of numbers in one cell, as pandas, NumPy, pgvector and Postgres save an embedding. */
const VECTOR = /^[[{]\s*(?:[-+.\d]|nan)(?:[-+.\de,\s]|nan)*[\]}]$/i;

/** Gives each value of a column of vectors a column of its own. */
export function spreadVectors(grid: Grid): Grid {
  const lengths = grid.names.map((_, column) => vectorLength(grid.rows, column));
  if (lengths.every((length) => length === 0)) return grid;
  const names = grid.names.flatMap((name, column) => {
    const length = lengths[column];
    return length > 0 ? Array.from({ length }, (_, k) => `${name}.${k}`) : name;
  });
  enforceTableLimit(grid.rows.length, names.length, 'cells');
  const spread = (cell: string, column: number) =>
    lengths[column] > 0 ? paddedValues(cell, lengths[column]) : cell;
  const rows = grid.rows.map((cells) => cells.flatMap(spread));
  return { ...grid, names: distinctNames(names), rows, packed: grid };
}

/** The length of a column's longest vector, or 0 if the column holds anything but vectors and gaps. */
function vectorLength(rows: string[][], column: number): number {
  const areVectors = rows.every((cells) => !cells[column] || VECTOR.test(cells[column]));
  if (!areVectors) return 0;
  return rows.reduce((most, cells) => Math.max(most, valuesOf(cells[column]).length), 0);
}

function paddedValues(cell: string, length: number): string[] {
  const values = valuesOf(cell);
  while (values.length < length) values.push('');
  return values;
}

function valuesOf(cell: string): string[] {
  return cell.match(/[^[\]{},\s]+/g) ?? [];
}
