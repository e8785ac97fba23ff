import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';

/** One labelled set, with each of its reference labellings. */
export interface PublicSet {
  name: string;
  points: number[][];
  references: number[][];
}

/** The names of the sets in a collection, such as `fcps/atom`. */
export function listSets(directory: string): string[] {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.data.gz'))
    .map((file) => file.slice(0, -'.data.gz'.length).replaceAll('\\', '/'))
    .sort();
}

export function readSet(directory: string, name: string): PublicSet {
  const [battery, set] = name.split('/');
  const points = readNumbers(join(directory, `${name}.data.gz`));
  const references = readdirSync(join(directory, battery))
    .filter((file) => file.startsWith(`${set}.labels`))
    .sort()
    .map((file) => readNumbers(join(directory, battery, file)).flat());
  if (references.length === 0 || references.some(({ length }) => length !== points.length)) {
    throw new Error(`${name} needs label files with one label for each of its items.`);
  }
  return { name, points, references };
}

/** Rows of numbers separated by white space, from a gzipped file. */
export function readNumbers(path: string): number[][] {
  const lines = gunzipSync(readFileSync(path))
    .toString()
    .split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const row = line.trim().split(/\s+/).map(Number);
    if (row.every(Number.isFinite)) return [row];
    throw new Error(`${path}, line ${index + 1}: expected numbers separated by spaces.`);
  });
}

/** The records of a CSV file with a header. */
export function readRows(path: string): Record<string, string>[] {
  const options = { header: true, skipEmptyLines: true };
  return Papa.parse<Record<string, string>>(readFileSync(path, 'utf8'), options).data;
}

/** The sets under `text` hold embeddings, which are compared by their angles. */
export function metricOf(name: string): 'cosine' | 'euclidean' {
  return name.startsWith('text/') ? 'cosine' : 'euclidean';
}
