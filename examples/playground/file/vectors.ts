import { distinctNames, enforceTableLimit } from '../../../src/encode/table/rows';
import type { Grid } from './types';

/** A list of numbers in one cell, as pandas, NumPy, pgvector and Postgres save an embedding. */
const VECTOR = /^[[{]\s*(?:[-+.\d]|nan)(?:[-+.\de,\s]|nan)*[\]}]$/i;

/** Gives each value of a column of vectors a column of its own. */
export function spreadVectors(grid: Grid): Grid {
  const valuesOf = (cell: string) => cell.match(/[^[\]{},\s]+/g) ?? [];
  const lengths = grid.names.map((_, a) =>
    grid.rows.every((cells) => !cells[a] || VECTOR.test(cells[a]))
      ? grid.rows.reduce((most, cells) => Math.max(most, valuesOf(cells[a]).length), 0)
      : 0,
  );
  if (!lengths.some(Boolean)) return grid;
  const names = grid.names.flatMap((name, a) =>
    lengths[a] ? Array.from({ length: lengths[a] }, (_, k) => `${name}.${k}`) : name,
  );
  enforceTableLimit(grid.rows.length, names.length, 'cells');
  const spread = (cell: string, a: number) =>
    lengths[a] ? Object.assign(new Array<string>(lengths[a]).fill(''), valuesOf(cell)) : cell;
  const rows = grid.rows.map((cells) => cells.flatMap(spread));
  return { ...grid, names: distinctNames(names), rows, packed: grid };
}
