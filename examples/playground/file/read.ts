/** Reads a CSV, TSV or JSON file, or a list of texts. Nothing in this folder needs a DOM. */
import { decode } from './decode';
import { readDelimited } from './delimited';
import { readJson } from './json';
import { readLines } from './lines';
import type { Grid, ReadingOptions } from './types';
import { spreadVectors } from './vectors';

/** As text cells, a file takes some ten times its size in memory. */
const MAX_MEGABYTES = 50;
const MEGABYTE = 1e6;

/** More rows would hold up the page while it draws them. */
const MAX_ROWS = 200_000;

/** A bracket alone does not show that a file is JSON, since a header such as `[m]` begins with one too. */
const JSON_START = /^\s*(\{\s*["}']|\[\s*([[{"\]]|-?\d[\d.e+-]*\s*,))/;

/** What a chat or a manual puts around code, and the comments that may stand above JSON. */
const FENCE = /^\s*```\w*\s*[\r\n]([^]*)```\s*$/;
const COMMENTS = /^(\s*(\/\/|#).*[\r\n])+/;

export function requireSize(byteCount: number): void {
  if (byteCount <= MAX_MEGABYTES * MEGABYTE) return;
  const size = Math.ceil(byteCount / MEGABYTE);
  throw new Error(`The file has ${size} MB, and the limit is ${MAX_MEGABYTES} MB. Try a sample.`);
}

/** The cells of a file, with notes of what was guessed or skipped. */
export function readFile(
  bytes: Uint8Array,
  options: ReadingOptions = {},
): Grid & { notes: string[] } {
  requireSize(bytes.length);
  const notes: string[] = [];
  const text = decode(bytes, options.encoding, notes).replace(FENCE, '$1');
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) {
    throw new Error('The file is a web page or XML. Save it as CSV, TSV or JSON.');
  }
  const grid = spreadVectors(readText(text, options.header, notes));
  const { length } = grid.rows;
  if (length === 0) throw new Error('The file has no rows of data.');
  if (length > MAX_ROWS) {
    const count = length.toLocaleString('en-US');
    const most = MAX_ROWS.toLocaleString('en-US');
    throw new Error(`The file has ${count} rows, and the limit is ${most}. Try a sample.`);
  }
  return { ...grid, notes };
}

function readText(text: string, header: boolean | undefined, notes: string[]): Grid {
  const bare = text.replace(COMMENTS, '');
  if (JSON_START.test(bare)) return readJson(bare, header);
  return readLines(text, header) ?? readDelimited(text, header, notes);
}
