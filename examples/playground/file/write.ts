/** The rows with their labels, as CSV that is safe to open in a spreadsheet. */
import Papa from 'papaparse';
import { distinctNames } from '../../../src/table/rows';
import type { Grid } from './types';

/** What a spreadsheet would run: a cell that begins like a formula, and is no mere number. */
const FORMULA = /^(?![-+]?[\d.,]*(e[-+]?\d+)?%?$)\s*[-=+@＝＋－＠]/i;

/** `labels` has one for each row: its cluster, −1 for noise, or `null` where it was left out. */
export function writeCsv({ names, rows, separator }: Grid, labels: (number | null)[]): string {
  const table = [
    distinctNames([...names, 'cluster']),
    ...rows.map((cells, i) => [...cells, String(labels[i] ?? '')]),
  ];
  const text = Papa.unparse(table, {
    delimiter: separator,
    escapeFormulae: FORMULA,
    // The spreadsheet may split at another separator, which would start a new cell.
    quotes: (cell: string) => /[,;\t]/.test(cell),
  });
  // Excel needs the byte-order mark to read UTF-8.
  return `\ufeff${text}\r\n`;
}
