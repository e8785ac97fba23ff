/** A plain list of texts, one to a line. Its commas and quotation marks are part of the texts. */
import { GLANCE_ROWS } from '../../../src/encode/table/rows';
import { parse, usualWidth } from './separator';
import type { Grid } from './types';

/** In a list of texts, more than this share of the lines are prose. */
const PROSE_SHARE = 0.7;

/** In a table, more than this share of the rows have the same number of cells. */
const EVEN_ROWS_SHARE = 0.7;

/** Two words in a row, or several letters of a script with no spaces. */
const WORDS = /\p{L}\S* +\p{L}|\p{Lo}{4}/u;

/** In prose a space follows a comma or a semicolon, except inside a number. */
const SEPARATOR = /[\t|]|(?<!\d)[,;]\S|[,;][^\s\d]/;

/** The name of a column is one word. */
const NAME = /^([\p{Lu}\p{Ll}][\p{L}\d_]*|\p{Lo}{1,4})$/u;

/** The list as a column, or `null` where the text is more like a table. */
export function readLines(raw: string, header: boolean | undefined): Grid | null {
  const text = raw.replace(/\r\n?/g, '\n');
  const glance = filled(text.split('\n', GLANCE_ROWS));
  const isNamed = header ?? NAME.test(glance[0] ?? '');
  if (!isProse(glance.slice(isNamed ? 1 : 0)) || hasColumns(glance)) return null;

  // A spreadsheet saves one column with quotation marks around some of its cells.
  const { data, errors } = parse(text, '\t');
  const lines = filled(errors.length > 0 ? text.split('\n') : data.map((cells) => cells.join(' ')));
  const rows = lines.slice(isNamed ? 1 : 0).map((line) => [line]);
  return { names: [isNamed ? lines[0] : 'Text'], rows, separator: ',' };
}

function filled(lines: string[]): string[] {
  return lines.map((line) => line.trim()).filter((line) => line !== '');
}

function isProse(lines: string[]): boolean {
  const prose = lines.filter((line) => WORDS.test(line) && !SEPARATOR.test(line));
  return prose.length > PROSE_SHARE * lines.length;
}

/** A table with a space after each separator looks like prose, but its rows have equally many cells. */
function hasColumns(lines: string[]): boolean {
  return [',', ';'].some((separator) => {
    const { width, count } = usualWidth(parse(lines.join('\n'), separator).data);
    return width > 1 && count > EVEN_ROWS_SHARE * lines.length;
  });
}
