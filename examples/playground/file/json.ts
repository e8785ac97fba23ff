/** JSON: records or arrays, in a list, one to a line, by column, or inside a wrapper. */
import { distinctNames, enforceTableLimit, hasHeader } from '../../../src/encode/table/rows';
import { argMax } from '../../../src/math/vectors';
import type { Grid } from './types';

/** Values nested deeper than this stay JSON text. */
const DEEPEST = 4;

/** A string in JSON. It is matched first, so that nothing inside one is repaired. */
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/;

/** Python writes these, although JSON has no such numbers. */
const NOT_FINITE = /NaN|-?Infinity/;

/** An id of this many digits would be rounded if it were read as a number. */
const LONG_INTEGER = /(?<![\d.-])-?\d{16,}(?![\d.eE])/;

const TRAILING_COMMA = /,(?=\s*[\]}])/;

const STRING_OR_FLAW = new RegExp(
  [STRING, NOT_FINITE, LONG_INTEGER, TRAILING_COMMA].map(({ source }) => source).join('|'),
  'g',
);

type Json = Record<string, unknown>;
type Field = [name: string, value: unknown];

/** A value of an object that is itself an object or an array. */
type Part = [name: string, part: Json];

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

const isNumber = (value: unknown) => Number.isFinite(Number(String(value).trim() || NaN));

export function readJson(text: string, header: boolean | undefined): Grid {
  const items = findItems(parse(text));
  const isNamed = items.length > 0 && items.every(Array.isArray) && (header ?? hasHeader(items));
  const titles = isNamed ? distinctNames(items[0] as unknown[]) : [];
  const columnOf = new Map<string, number>();
  const rows: string[][] = [];
  for (const item of isNamed ? items.slice(1) : items) {
    const cells: string[] = [];
    for (const [name, value] of fieldsOf(item, titles)) {
      const column = columnOf.get(name) ?? columnOf.size;
      columnOf.set(name, column);
      cells[column] = cellOf(value);
    }
    enforceTableLimit(items.length, columnOf.size, 'cells');
    rows.push(cells);
  }
  const names = distinctNames([...columnOf.keys()]);
  const full = rows.map((cells) => names.map((_, column) => cells[column]?.trim() ?? ''));
  return { names, rows: full.filter((cells) => cells.some(Boolean)), separator: ',' };
}

/** An item's values by name. Those of an array take the `titles`, and nested ones are named as `a.b`. */
function fieldsOf(item: unknown, titles: string[]): Field[] {
  const fields: Field[] = [];
  if (Array.isArray(item)) {
    item.forEach((value, k) => addField(fields, titles[k] ?? `Column ${k + 1}`, value, 0));
  } else {
    const record = isObject(item) ? fromFeature(item) : { value: item };
    for (const [name, value] of Object.entries(record)) addField(fields, name, value, 0);
  }
  return fields;
}

function addField(fields: Field[], name: string, value: unknown, depth: number): void {
  if (isObject(value) && !Array.isArray(value) && depth < DEEPEST) {
    for (const [key, inner] of Object.entries(value))
      addField(fields, `${name}.${key}`, inner, depth + 1);
  } else {
    fields.push([name, value]);
  }
}

/** A list of numbers becomes a cell as a CSV file would hold it, for `spreadVectors` to read. */
function cellOf(value: unknown): string {
  if (!isObject(value)) return String(value ?? '');
  if (!Array.isArray(value) || 2 * value.filter(isNumber).length < value.length)
    return JSON.stringify(value);
  const numbers = value.map((each) => (isNumber(each) ? each : NaN));
  return numbers.length > 0 ? `[${numbers.join(',')}]` : '';
}

/** The text as one value, or else as a list with a value on each line. */
function parse(text: string): unknown {
  try {
    return parseLeniently(text);
  } catch (error) {
    return parseLines(text, error);
  }
}

function parseLeniently(text: string): unknown {
  return JSON.parse(text.replace(STRING_OR_FLAW, repair));
}

function repair(token: string): string {
  if (token.startsWith('"')) return token;
  return token === ',' ? ' ' : `"${token}"`;
}

/** If even the first line fails, the file is not one value to a line, and `errorOfWhole` is reported. */
function parseLines(text: string, errorOfWhole: unknown): unknown[] {
  const values: unknown[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    try {
      if (line.trim()) values.push(parseLeniently(line));
    } catch (cause) {
      const isFirst = values.length === 0;
      const where = isFirst ? 'The file' : `Line ${i + 1}`;
      const { message } = (isFirst ? errorOfWhole : cause) as Error;
      throw new Error(`${where} is not valid JSON: ${message.replace(/\s+/g, ' ')}`, { cause });
    }
  });
  return values;
}

function findItems(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const entries = isObject(value) ? Object.entries(value) : [];
  const parts = entries.filter((entry): entry is Part => isObject(entry[1]));
  if (parts.length === 0) throw new Error('The JSON holds no list of rows.');
  const { columns, data } = value as Json;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return [columns, ...data];
  }
  const contents = parts.map(([, part]) => part);
  const sizes = contents.map((part) => Object.keys(part).length);
  if (parts.length > 1 && sizes.every((size) => size === sizes[0])) return itemsOfEqualParts(parts);
  return longestList(contents) ?? findItems(contents[argMax(sizes)]);
}

/** Parts of one size are either records by name or a table's columns. The longer side is taken for the rows. */
function itemsOfEqualParts(parts: Part[]): Json[] {
  const [, first] = parts[0];
  const keys = Object.keys(first);
  if (parts.length > keys.length) {
    return parts.map(([name, part]) => ({
      name,
      ...(Array.isArray(part) ? { value: part } : part),
    }));
  }
  return keys.map((key) => Object.fromEntries(parts.map(([name, part]) => [name, part[key]])));
}

/** The longest list of records, or else the longest list of anything. */
function longestList(values: unknown[]): unknown[] | undefined {
  const lists = values.filter(Array.isArray);
  const ofRecords = lists.filter((list) => isObject(list[0]));
  const candidates = ofRecords.length > 0 ? ofRecords : lists;
  return candidates.sort((a, b) => b.length - a.length)[0];
}

/** A GeoJSON point as a plain record. */
function fromFeature(item: Json): Json {
  const { type, coordinates } = Object(item.geometry) as Json;
  if (type !== 'Point' || !Array.isArray(coordinates)) return item;
  const [longitude, latitude] = coordinates;
  return { ...(item.properties as Json), longitude, latitude };
}
