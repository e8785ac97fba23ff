/** The file's own rows with their labels, as CSV. */
import { csvOf, LABEL_HEADINGS } from '../../../src/plot/explorer/csv';
import { distinctNames } from '../../../src/table/rows';
import type { Grid } from './types';

/** `labels` has the cells under `LABEL_HEADINGS` for each row, or `null` where it was left out. */
export function writeCsv(grid: Grid, labels: (string[] | null)[]): string {
  const { names, rows } = grid.packed ?? grid;
  const none = LABEL_HEADINGS.map(() => '');
  const table = [
    distinctNames([...names, ...LABEL_HEADINGS]),
    ...rows.map((cells, i) => [...cells, ...(labels[i] ?? none)]),
  ];
  return csvOf(table, grid.separator);
}
