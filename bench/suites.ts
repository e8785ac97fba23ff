/** The two suites of public data, and the scores of one setting on them. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { macrostateCluster, type MacrostateInput, type MacrostateOptions } from '../src';
import { listSets, metricOf, readSet } from './public-data';
import { scoreAgainst } from './score';

/** Larger sets are for the speed benchmark. */
const MOST_ITEMS = 10_000;

export const FOLDERS = { real: 'real-data', shapes: 'clustering-data-v1' };

export interface Case {
  name: string;
  /** Sets of one source are left out together: a battery of shapes, or a corpus in all its forms. */
  source: string;
  input: MacrostateInput;
  references: number[][];
}

/** In the real suite, `text` holds embeddings for the cosine metric, and `matrix` holds D itself. */
export function readSuite(directory: string, suite: keyof typeof FOLDERS): Case[] {
  const folder = join(directory, FOLDERS[suite]);
  return listSets(folder).flatMap((name) => {
    const { points, references } = readSet(folder, name);
    if (points.length > MOST_ITEMS) return [];
    const [kind] = name.split('/');
    const source = suite === 'shapes' ? kind : name.replace(/_(lsa|use|pca50)$/, '');
    const metric = metricOf(name);
    return { name, source, input: kind === 'matrix' ? points : { points, metric }, references };
  });
}

/** The index against the reference labelling that fits best. */
export function bestIndex({ references }: Case, labels: number[]): number {
  return Math.max(...references.map((reference) => scoreAgainst(reference, labels)));
}

export function fit(set: Case, options?: MacrostateOptions) {
  const result = macrostateCluster(set.input, { method: 'adaptive', ...options });
  return { result, index: bestIndex(set, result.labels) };
}

/** The recorded scores of other methods on the real sets, by set and method. None without the file. */
export function readPeers(directory: string): Map<string, Record<string, number>> {
  const path = join(directory, 'reference', 'real-baselines.csv');
  if (!existsSync(path)) return new Map();
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return new Map(
    rows.map((row) => [
      row[0],
      Object.fromEntries(header.map((column, k) => [column, parseFloat(row[k])])),
    ]),
  );
}
