/** Finds the programs in a page of the manual, for the tests that run them and for its images. */
import { readFileSync } from 'node:fs';

export const FENCED_BLOCK = /^ *```(\w*).*\n([^]*?)^ *```$/gm;

export interface Sample {
  language: string;
  /** The line of the page at which the sample's first block opens. */
  line: number;
  /** Padded with blank lines, so that a line number in an error is that of the page. */
  code: string;
}

const lineCount = (text: string) => text.split('\n').length;

/** Each `js` or `ts` block is a program, except in a tutorial, whose blocks together make one. */
export function samplesOf(page: string): Sample[] {
  const text = readFileSync(page, 'utf8');
  const isTutorial = page.includes('tutorial-');
  const samples: Sample[] = [];
  for (const block of text.matchAll(FENCED_BLOCK)) {
    const [, language, code] = block;
    if (language !== 'js' && language !== 'ts') continue;
    const line = lineCount(text.slice(0, block.index));
    if (!isTutorial || samples.length === 0) samples.push({ language, line, code: '' });
    const sample = samples[samples.length - 1];
    sample.code += '\n'.repeat(line + 1 - lineCount(sample.code)) + code;
  }
  return samples;
}
