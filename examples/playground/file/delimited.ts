/** CSV and its kin, with whatever people put above, between and below the rows. */
import { lacksMeasure, marksTotals } from '../../../src/encode/table/cells';
import { readNumeral } from '../../../src/encode/table/numbers';
import { distinctNames, GLANCE_ROWS, hasHeader } from '../../../src/encode/table/rows';
import { findSeparator, parse, usualWidth } from './separator';
import type { Grid } from './types';

/** Cells, and the number of their row in a spreadsheet. */
interface Line {
  cells: string[];
  number: number;
}

const filledIn = (cells: string[]) => cells.filter((cell) => cell !== '').length;

export function readDelimited(raw: string, header: boolean | undefined, notes: string[]): Grid {
  const [, declared, body] = /^(?:"?sep=(.)"?\n)?([^]*)/i.exec(raw.replace(/\r\n?/g, '\n')) ?? [];
  const separator = declared ?? findSeparator(body);
  const isSpaced = separator === ' ';
  const all = split(isSpaced ? body.replace(/^ +| +$/gm, '').replace(/ +/g, ' ') : body, separator);
  const skip = (lines: Line[], where: string) => {
    if (lines.length === 0) return;
    const text = lines[0].cells.join(' ').trim().slice(0, 60);
    const more = lines.length > 1 ? ` and ${lines.length - 1} more` : '';
    notes.push(`Skipped ${where}: “${text}”${more}.`);
  };

  const { width: usual } = usualWidth(all.slice(0, GLANCE_ROWS).map(({ cells }) => cells));
  let start = Math.max(
    0,
    all.findIndex(({ cells }) => spansTable(cells, usual)),
  );
  const isHeader = (at: number) => hasHeader(all.slice(at, at + GLANCE_ROWS).map((l) => l.cells));
  // R writes no name above its column of row names.
  if (usual > 2 && filledIn(all[start - 1]?.cells ?? []) === usual - 1 && !isHeader(start)) {
    all[--start].cells.unshift('');
  }
  // Of two rows of words, the fuller has the names. The other groups them, or gives their units.
  const units: Line[] = [];
  while (header !== false && standsOverNumbers(all.slice(start + 1, start + GLANCE_ROWS))) {
    const [upper, lower] = [all[start].cells, all[start + 1].cells];
    if (new Set(lower.filter(Boolean)).size > new Set(upper.filter(Boolean)).size) start++;
    else if (isHeader(start)) units.push(...all.splice(start + 1, 1));
    else break;
  }
  let end = all.length;
  while (end > start + 2 && isFooter(all[end - 1].cells, all[end - 2].cells, usual)) end--;
  skip(all.slice(0, start), 'above the table');
  skip(units, 'below the header');
  skip(all.slice(end), 'below the table');
  if (start === end) return { names: [], rows: [], separator };

  const isNamed = header ?? isHeader(start);
  const top = all[start].cells;
  const lines = all
    .slice(start + Number(isNamed), end)
    .filter(({ cells }) => !isNamed || cells.some((cell, a) => cell !== top[a]));
  const width = Math.max(top.length, isNamed ? 0 : usual);
  requireWidth(lines, width, notes);
  // A spreadsheet saves the empty columns around its table too.
  const kept = Array.from({ length: width }, (_, a) => a).filter(
    (a) => (isNamed && top[a]) || lines.some(({ cells }) => cells[a]),
  );
  return {
    names: distinctNames(kept.map((a, k) => (isNamed ? top[a] : `Column ${k + 1}`))),
    rows: lines.map(({ cells }) => kept.map((a) => cells[a] ?? '')),
    separator: separator === ';' ? ';' : ',',
  };
}

/** The rows that hold more than dashes, without the columns on the right that are empty in all. */
function split(text: string, delimiter: string): Line[] {
  const { data, errors } = parse(text, delimiter);
  if (errors.length > 0) {
    throw new Error(
      `Row ${(errors[0].row ?? 0) + 1} has a quotation mark that is not closed where its cell ends. ` +
        'Inside a quoted cell, write it twice.',
    );
  }
  let width = 0;
  const lines = data.flatMap((cells, i) => {
    cells.forEach((cell, a) => {
      if ((cells[a] = cell.trim())) width = Math.max(width, a + 1);
    });
    return cells.some((cell) => /[^-–—]/.test(cell)) ? [{ cells, number: i + 1 }] : [];
  });
  for (const { cells } of lines) cells.splice(width);
  return lines;
}

/** A title, unlike a header, fills few cells or leaves the last ones out. */
function spansTable(cells: string[], width: number): boolean {
  if (cells.length < width) return false;
  return 2 * filledIn(cells) > width || (cells[0] === '' && cells[width - 1] !== '');
}

/** Whether the first line has no number, but a word where there are numbers below. */
function standsOverNumbers([first, ...rest]: Line[]): boolean {
  if (!first || first.cells.some(readNumeral)) return false;
  const over = first.cells.filter(
    (_, a) => 2 * rest.filter(({ cells }) => readNumeral(cells[a])).length > rest.length,
  );
  return !over.every(lacksMeasure);
}

/** A remark alone in its row, or a row of totals. */
function isFooter(cells: string[], above: string[], width: number): boolean {
  if (marksTotals(cells[0], above[0])) return true;
  const isAlone = filledIn(cells) === 1 && cells[0] !== '' && !readNumeral(cells[0]);
  return isAlone && width > 1 && (cells.length < width || /\s/.test(cells[0]));
}

function requireWidth(lines: Line[], width: number, notes: string[]): void {
  const long = lines.find(({ cells }) => filledIn(cells.slice(width)) > 0);
  if (long) {
    throw new Error(
      `Row ${long.number} has ${long.cells.length} cells, but the table has ${width} columns. ` +
        'Put quotation marks around any cell that holds the separator.',
    );
  }
  const short = lines.find(({ cells }) => cells.length < width);
  if (short) notes.push(`Rows with too few cells, such as row ${short.number}, end in gaps.`);
}
