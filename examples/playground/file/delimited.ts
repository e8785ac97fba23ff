/** CSV and its kin, with whatever people put above, between and below the rows. */
import { distinctNames } from '../../../src/encode/table/rows';
import { findSeparator, parse } from './separator';
import { filledIn, findTable, startsWithHeader, type Line, type Table } from './table';
import type { Grid } from './types';

/** Excel may name the separator in a first line of its own, such as `sep=;`. */
const DECLARATION = /^"?sep=(.)"?\n/i;

/** A note quotes this many letters of a line that was skipped. */
const QUOTED_LETTERS = 60;

export function readDelimited(raw: string, header: boolean | undefined, notes: string[]): Grid {
  const text = raw.replace(/\r\n?/g, '\n');
  const body = text.replace(DECLARATION, '');
  const separator = DECLARATION.exec(text)?.[1] ?? findSeparator(body);
  const lines = split(separator === ' ' ? withSingleSpaces(body) : body, separator);
  const table = findTable(lines, header);
  noteSkipped(table.above, 'above the table', notes);
  noteSkipped(table.units, 'below the header', notes);
  noteSkipped(table.below, 'below the table', notes);
  if (table.lines.length === 0) return { names: [], rows: [], separator };
  const isNamed = header ?? startsWithHeader([...table.lines, ...table.below]);
  return { ...cellsOf(table, isNamed, notes), separator: separator === ';' ? ';' : ',' };
}

function withSingleSpaces(text: string): string {
  return text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ');
}

function noteSkipped(lines: Line[], where: string, notes: string[]): void {
  if (lines.length === 0) return;
  const text = lines[0].cells.join(' ').trim().slice(0, QUOTED_LETTERS);
  const more = lines.length > 1 ? ` and ${lines.length - 1} more` : '';
  notes.push(`Skipped ${where}: “${text}”${more}.`);
}

/** The table's names and rows. A header that is repeated further down is left out. */
function cellsOf(table: Table, isNamed: boolean, notes: string[]): Pick<Grid, 'names' | 'rows'> {
  const top = table.lines[0].cells;
  const differsFromTop = ({ cells }: Line) => cells.some((cell, column) => cell !== top[column]);
  const lines = isNamed ? table.lines.slice(1).filter(differsFromTop) : table.lines;
  const width = isNamed ? top.length : Math.max(top.length, table.width);
  requireWidth(lines, width, notes);
  // A spreadsheet saves the empty columns around its table too.
  const kept = Array.from({ length: width }, (_, column) => column).filter(
    (column) => (isNamed && top[column]) || lines.some(({ cells }) => cells[column]),
  );
  return {
    names: distinctNames(kept.map((column, k) => (isNamed ? top[column] : `Column ${k + 1}`))),
    rows: lines.map(({ cells }) => kept.map((column) => cells[column] ?? '')),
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
  const lines: Line[] = [];
  let width = 0;
  data.forEach((row, i) => {
    const cells = row.map((cell) => cell.trim());
    width = Math.max(width, filledWidth(cells));
    if (cells.some((cell) => /[^-–—]/.test(cell))) lines.push({ cells, number: i + 1 });
  });
  for (const { cells } of lines) cells.splice(width);
  return lines;
}

/** The number of cells up to the last that is not empty. */
function filledWidth(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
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
