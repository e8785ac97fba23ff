/** CSV that is safe to open in a spreadsheet. */
import type { DescribedLevel } from './types';

/** What a spreadsheet would run: a cell that begins like a formula, and is no mere amount. `-e1` names a cell. */
const FORMULA =
  /^(?![-+]?\p{Sc}?([., \u00a0\u202f]*\d[\d., \u00a0\u202f]*(e[-+]?\d+)?)?[%\p{Sc}]?$)\s*[-=+@＝＋－＠]/iu;

/** The spreadsheet may split at any of these separators, whichever the file uses. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

export const LABEL_HEADINGS = ['cluster', 'name', 'strength'];

/** An item's cells under `LABEL_HEADINGS`. */
export function labelCells({ labels, clusters, strengths }: DescribedLevel, item: number) {
  const label = labels[item];
  return [String(label), clusters[label]?.name ?? '', strengths?.[item].toFixed(3) ?? ''];
}

export function csvOf(table: string[][], separator = ','): string {
  const written = (cell: string) => {
    const inert = FORMULA.test(cell) ? `'${cell}` : cell;
    return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  // Excel needs the byte-order mark to read UTF-8.
  return `\ufeff${table.map((cells) => `${cells.map(written).join(separator)}\r\n`).join('')}`;
}
