/** The file's own rows with their labels, as CSV. */
import { csvOf, LABEL_HEADINGS } from '../../../src/plot/explorer/csv';
import { distinctNames } from '../../../src/encode/table/rows';
import type { Grid } from './types';

/**
 * @param labels For each row, its cells under `LABEL_HEADINGS`, or `null` if it was not clustered.
 * @param wanted The rows to write: all of them by default.
 */
export function writeCsv(grid: Grid, labels: (string[] | null)[], wanted?: number[]): string {
  const { names, rows } = grid.packed ?? grid;
  const none = LABEL_HEADINGS.map(() => '');
  const table = [
    distinctNames([...names, ...LABEL_HEADINGS]),
    ...(wanted ?? [...rows.keys()]).map((i) => [...rows[i], ...(labels[i] ?? none)]),
  ];
  return csvOf(table, grid.separator);
}
