/** The public corpora of raw texts. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readNumbers } from './public-data';
import { FOLDERS } from './suites';

/** The texts are in a random order, so the first few are a sample. */
export interface Corpus {
  name: string;
  texts: string[];
  labels: number[];
}

const ENDING = '.texts.gz';

export function readCorpora(directory: string): Corpus[] {
  const folder = join(directory, FOLDERS.real, 'corpus');
  const files = readdirSync(folder).filter((file) => file.endsWith(ENDING));
  return files.sort().map((file) => {
    const name = file.slice(0, -ENDING.length);
    const labels = readNumbers(join(folder, `${name}.labels0.gz`)).flat();
    const lines = gunzipSync(readFileSync(join(folder, file)))
      .toString()
      .split('\n');
    return { name, texts: lines.slice(0, labels.length), labels };
  });
}
