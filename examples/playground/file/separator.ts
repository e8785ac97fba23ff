/** Splits text into cells, and finds what separates them. */
import Papa from 'papaparse';
import { readNumeral } from '../../../src/encode/table/numbers';
import { GLANCE_ROWS } from '../../../src/encode/table/rows';
import { argMax } from '../../../src/math/vectors';

/** Where two fit as well, the first wins: commas also stand inside numbers and text. */
const SEPARATORS = ['\t', ';', '|', ','];

/** The cells of all the rows, or of the first `preview`. */
export function parse(text: string, delimiter: string, preview = 0) {
  // Papa Parse knows a quoted cell only where no space comes before it.
  const mark = `\\u{${delimiter.charCodeAt(0).toString(16)}}`;
  const quoted = new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, 'gmu');
  const tight = text.includes(`${delimiter} "`) ? text.replace(quoted, '$1$2') : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n', preview });
}

/** The separator that gives most rows the same number of cells. */
export function findSeparator(text: string): string {
  const glance = (delimiter: string) =>
    parse(text, delimiter, GLANCE_ROWS).data.filter(
      (cells) => cells.join('').trim() !== '' && !/^#\s/.test(cells[0]),
    );
  const [first = '', ...rest] = glance('\t').map((cells) => cells.join('\t').trim());
  // A single column of numbers with decimal commas must not be split at those commas.
  if (!/[,;|\t]/.test(first) && rest.every((line) => /^-?\d+(,\d+)?$/.test(line))) return ';';
  const shares = SEPARATORS.map(glance).map((rows) => {
    const { width, count } = usualWidth(rows);
    return width > 1 ? count / rows.length : 0;
  });
  if (shares.some(Boolean)) return SEPARATORS[argMax(shares)];
  const isSpaced = (line: string) => !readNumeral(line) && line.split(/ +/).every(readNumeral);
  return 2 * rest.filter(isSpaced).length > rest.length ? ' ' : '\t';
}

/** The commonest number of cells in a row, and how many rows have it. */
export function usualWidth(rows: string[][]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const widths = Array.from(counts, ([width, count]) => ({ width, count }));
  widths.sort((a, b) => b.count - a.count || b.width - a.width);
  return widths[0] ?? { width: 0, count: 0 };
}
