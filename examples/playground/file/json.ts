/** JSON: records or arrays, in a list, one to a line, by column, or inside a wrapper. */
import { distinctNames, enforceTableLimit, hasHeader } from '../../../src/encode/table/rows';
import type { Grid } from './types';

/** Values nested deeper than this stay JSON text. */
const DEEPEST = 4;

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

const isNumber = (value: unknown) => Number.isFinite(Number(String(value).trim() || NaN));

export function readJson(text: string, header: boolean | undefined): Grid {
  const items = findItems(parse(text));
  const isNamed = items.length > 0 && items.every(Array.isArray) && (header ?? hasHeader(items));
  const titles = isNamed ? distinctNames(items[0] as unknown[]) : [];
  const places = new Map<string, number>();
  const rows = items.slice(Number(isNamed)).map((item) => {
    const cells: string[] = [];
    const put = (name: string, value: unknown, depth: number) => {
      if (isObject(value) && !Array.isArray(value) && depth < DEEPEST) {
        for (const [key, inner] of Object.entries(value)) put(`${name}.${key}`, inner, depth + 1);
        return;
      }
      if (!places.has(name)) places.set(name, places.size);
      cells[places.get(name) ?? 0] = cellOf(value);
    };
    const record = Array.isArray(item)
      ? item.map((cell, a) => [titles[a] ?? `Column ${a + 1}`, cell] as const)
      : Object.entries(isObject(item) ? fromFeature(item) : { value: item });
    for (const [name, value] of record) put(name, value, 0);
    enforceTableLimit(items.length, places.size, 'cells');
    return cells;
  });
  const names = distinctNames([...places.keys()]);
  const full = rows.map((cells) => names.map((_, a) => cells[a]?.trim() ?? ''));
  return { names, rows: full.filter((cells) => cells.some(Boolean)), separator: ',' };
}

/** A list of numbers becomes a cell as a CSV file would hold it, for `spreadVectors` to read. */
function cellOf(value: unknown): string {
  if (!isObject(value)) return String(value ?? '');
  if (!Array.isArray(value) || 2 * value.filter(isNumber).length < value.length)
    return JSON.stringify(value);
  const numbers = value.map((each) => (isNumber(each) ? each : NaN));
  return numbers.length > 0 ? `[${numbers.join(',')}]` : '';
}

function parse(text: string): unknown {
  // Python writes NaN, a double would round a long id, and people leave a last comma.
  const read = (part: string): unknown =>
    JSON.parse(
      part.replace(
        /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|(?<![\d.-])-?\d{16,}(?![\d.eE])|,(?=\s*[\]}])/g,
        (token) => (token[0] === '"' ? token : token === ',' ? ' ' : `"${token}"`),
      ),
    );
  try {
    return read(text);
  } catch (whole) {
    const values: unknown[] = [];
    text.split(/\r\n?|\n/).forEach((line, i) => {
      try {
        if (line.trim()) values.push(read(line));
      } catch (cause) {
        const [where, error] = values.length > 0 ? [`Line ${i + 1}`, cause] : ['The file', whole];
        const detail = (error as Error).message.replace(/\s+/g, ' ');
        throw new Error(`${where} is not valid JSON: ${detail}`, { cause });
      }
    });
    return values;
  }
}

function findItems(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const entries = isObject(value) ? Object.entries(value) : [];
  const parts = entries.filter((entry): entry is [string, Json] => isObject(entry[1]));
  if (parts.length === 0) throw new Error('The JSON holds no list of rows.');
  const sizes = parts.map(([, part]) => Object.keys(part).length);
  const { columns, data } = value as Json;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return [columns, ...data];
  }
  if (parts.length > 1 && sizes.every((size) => size === sizes[0])) {
    // A table by columns, or records by name: the longer side is taken for the rows.
    const keys = Object.keys(parts[0][1]);
    if (parts.length > keys.length) {
      return parts.map(([name, part]) => ({
        name,
        ...(Array.isArray(part) ? { value: part } : part),
      }));
    }
    return keys.map((key) => Object.fromEntries(parts.map(([name, part]) => [name, part[key]])));
  }
  const lists = parts.map(([, part]) => part).filter(Array.isArray) as unknown as unknown[][];
  const records = lists.filter((list) => isObject(list[0]));
  const [longest] = (records.length > 0 ? records : lists).sort((a, b) => b.length - a.length);
  return longest ?? findItems(parts[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))][1]);
}

/** A GeoJSON point as a plain record. */
function fromFeature(item: Json): Json {
  const { type, coordinates } = Object(item.geometry) as Json;
  if (type !== 'Point' || !Array.isArray(coordinates)) return item;
  const [longitude, latitude] = coordinates;
  return { ...(item.properties as Json), longitude, latitude };
}
