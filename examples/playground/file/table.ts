/** Finds the table among a file's lines, apart from its titles, units and footers. */
import { lacksMeasure, marksTotals } from '../../../src/encode/table/cells';
import { readNumeral } from '../../../src/encode/table/numbers';
import { GLANCE_ROWS, hasHeader } from '../../../src/encode/table/rows';
import { usualWidth } from './separator';

/** Cells, and the number of their row in a spreadsheet. */
export interface Line {
  cells: string[];
  number: number;
}

export interface Table {
  /** The header, if there is one, and the rows. */
  lines: Line[];
  /** The commonest number of cells in a line. */
  width: number;
  /** What was skipped: above the table, directly below its header, and below the table. */
  above: Line[];
  units: Line[];
  below: Line[];
}

/** No footer is taken from a table of this many lines, which may be a header and its only row. */
const FEWEST_LINES = 2;

export function findTable(all: Line[], header: boolean | undefined): Table {
  const { width } = usualWidth(glanceAt(all));
  const firstFull = all.findIndex(({ cells }) => spansTable(cells, width));
  const start = Math.max(0, firstFull);
  const above = all.slice(0, start);
  const lines = all.slice(start);

  // R writes no name above its column of row names, so its header is one cell short.
  const previous = above.at(-1);
  if (previous && width > 2 && filledIn(previous.cells) === width - 1 && !startsWithHeader(lines)) {
    above.pop();
    lines.unshift({ ...previous, cells: ['', ...previous.cells] });
  }

  // Of two rows of words, the fuller has the names. The other groups them, or gives their units.
  const units: Line[] = [];
  while (header !== false && standsOverNumbers(lines.slice(1, GLANCE_ROWS))) {
    const [upper, lower] = lines;
    if (distinctIn(lower.cells) > distinctIn(upper.cells)) {
      above.push(upper);
      lines.shift();
    } else if (startsWithHeader(lines)) {
      units.push(lower);
      lines.splice(1, 1);
    } else {
      break;
    }
  }

  const end = footerStart(lines, width);
  return { lines: lines.slice(0, end), width, above, units, below: lines.slice(end) };
}

export function startsWithHeader(lines: Line[]): boolean {
  return hasHeader(glanceAt(lines));
}

export function filledIn(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}

function distinctIn(cells: string[]): number {
  return new Set(cells.filter((cell) => cell !== '')).size;
}

function glanceAt(lines: Line[]): string[][] {
  return lines.slice(0, GLANCE_ROWS).map(({ cells }) => cells);
}

/** A title, unlike a header, fills few cells or leaves the last ones out. */
function spansTable(cells: string[], width: number): boolean {
  if (cells.length < width) return false;
  return 2 * filledIn(cells) > width || (cells[0] === '' && cells[width - 1] !== '');
}

/** Whether the first line has no number, but a word where there are numbers below. */
function standsOverNumbers([first, ...rest]: Line[]): boolean {
  if (!first || first.cells.some(readNumeral)) return false;
  const isMostlyNumbers = (column: number) =>
    2 * rest.filter(({ cells }) => readNumeral(cells[column])).length > rest.length;
  const overNumbers = first.cells.filter((_, column) => isMostlyNumbers(column));
  return !overNumbers.every(lacksMeasure);
}

/** The place of the first line of the footers, or the number of lines if there are none. */
function footerStart(lines: Line[], width: number): number {
  let end = lines.length;
  while (end > FEWEST_LINES && isFooter(lines[end - 1].cells, lines[end - 2].cells, width)) end--;
  return end;
}

/** A remark alone in its row, or a row of totals. */
function isFooter(cells: string[], above: string[], width: number): boolean {
  if (marksTotals(cells[0], above[0])) return true;
  const isAlone = filledIn(cells) === 1 && cells[0] !== '' && !readNumeral(cells[0]);
  return isAlone && width > 1 && (cells.length < width || /\s/.test(cells[0]));
}
