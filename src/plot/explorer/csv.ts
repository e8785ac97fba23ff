/** CSV that is safe to open in a spreadsheet. */
import type { DescribedLevel } from './types';

/**
 * A cell that a spreadsheet would run: it begins like a formula, and is not just an amount such as
 * `-5%`. An amount needs a digit before its exponent, because `-e1` refers to the cell E1.
 */
const FORMULA =
  /^(?![-+]?\p{Sc}?([., \u00a0\u202f]*\d[\d., \u00a0\u202f]*(e[-+]?\d+)?)?[%\p{Sc}]?$)\s*[-=+@＝＋－＠]/iu;

/** The spreadsheet may split at any of these separators, whichever the file uses. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

export const LABEL_HEADINGS = ['cluster', 'name', 'strength'];

/** Excel needs this at the start of a file to read it as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** An item's cells under `LABEL_HEADINGS`. */
export function labelCells({ labels, clusters, strengths }: DescribedLevel, item: number) {
  const label = labels[item];
  return [String(label), clusters[label]?.name ?? '', strengths?.[item].toFixed(3) ?? ''];
}

export function csvOf(table: string[][], separator = ','): string {
  const lines = table.map((cells) => `${cells.map(escapeCell).join(separator)}\r\n`);
  return BYTE_ORDER_MARK + lines.join('');
}

function escapeCell(cell: string): string {
  const inert = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
