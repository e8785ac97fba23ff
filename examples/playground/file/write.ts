/** The file's own rows with their labels, as CSV. */
import { csvOf, LABEL_HEADINGS } from '../../../src/plot/explorer/csv';
import { distinctNames } from '../../../src/encode/table/rows';
import type { Grid } from './types';

/** `labels` has the cells under `LABEL_HEADINGS` for each row, or `null` where it was left out. All rows are `wanted` by default. */
export function writeCsv(grid: Grid, labels: (string[] | null)[], wanted?: number[]): string {
  const { names, rows } = grid.packed ?? grid;
  const none = LABEL_HEADINGS.map(() => '');
  const table = [
    distinctNames([...names, ...LABEL_HEADINGS]),
    ...(wanted ?? [...rows.keys()]).map((i) => [...rows[i], ...(labels[i] ?? none)]),
  ];
  return csvOf(table, grid.separator);
}
