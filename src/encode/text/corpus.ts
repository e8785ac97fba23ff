/** Texts as runs of numbered words. */
import { MacrostateError } from '../../api/errors';
import type { Checkpoint, Rule } from '../../api/options';
import { invalidValue } from '../../input/rows';
import { IntegerList } from '../../math/list';
import { RowList, type SparseRows } from '../../math/sparse-rows';
import { Tally } from '../../math/tally';
import { keyOf, wordReader } from './words';

/** A text for each item. `null` and `undefined` count as empty texts. */
export type Texts = readonly (string | null | undefined)[];

/** In `tokens`, these stand for punctuation or the start of a text, and for a stop word. */
export const BREAK = -1;
const STOP = -2;

export interface Corpus {
  /** The key of each distinct word. */
  words: string[];
  /** Each distinct way in which a word is written, and its word. */
  spellings: string[];
  wordOf: number[];
  /** The spellings of all the texts in order. Text i fills the places from `starts[i]` up to the next start. */
  tokens: Int32Array;
  starts: Int32Array;
}

export const STOP_WORDS: Rule = [
  'an array of strings',
  (value) => Array.isArray(value) && Array.from(value).every((word) => typeof word === 'string'),
];

/** Reading this many tokens takes a few hundredths of a second. */
const TOKENS_BETWEEN_REPORTS = 50_000;

/** Checks that each item is a text. */
export function readTexts(texts: unknown, name = 'texts'): string[] {
  if (!Array.isArray(texts)) {
    const { message } = invalidValue(name, texts, 'it must be an array of strings');
    const advice = typeof texts === 'string' ? " To take each line, pass text.split('\\n')." : '';
    throw new MacrostateError('INVALID_INPUT', message + advice);
  }
  return Array.from(texts, (text: unknown, i) => {
    if (text == null) return '';
    if (typeof text === 'string') return text;
    const advice =
      typeof text === 'object' ? 'Pick the field that has the text' : 'String(value) converts it';
    throw invalidValue(`${name}[${i}] (row ${i})`, text, `it must be a string or null. ${advice}`);
  });
}

/** Finds and numbers the words of some texts, without the stop words. */
export function readCorpus(
  texts: string[],
  stopWords: readonly string[] = [],
  checkpoint?: Checkpoint,
): Corpus {
  const { numberOf, ...dictionary } = createDictionary(stopWords);
  const forEachWord = wordReader();
  const tokens = new IntegerList();
  const starts = new Int32Array(texts.length + 1);
  let nextReport = TOKENS_BETWEEN_REPORTS;
  texts.forEach((text, i) => {
    forEachWord(text, (spelling, isNext) => {
      if (!isNext) tokens.push(BREAK);
      tokens.push(numberOf(spelling));
      if (tokens.length < nextReport) return;
      checkpoint?.(i / texts.length);
      nextReport += TOKENS_BETWEEN_REPORTS;
    });
    starts[i + 1] = tokens.length;
  });
  return { ...dictionary, tokens: tokens.toArray(), starts };
}

/** Numbers the spellings and their words as they come. A stop word gets `STOP`. */
function createDictionary(stopWords: readonly string[]) {
  const words: string[] = [];
  const spellings: string[] = [];
  const wordOf: number[] = [];
  const wordNumbers = new Map(stopWords.map((word) => [keyOf(word.trim()), STOP]));
  const spellingNumbers = new Map<string, number>();

  function add(spelling: string): number {
    const key = keyOf(spelling);
    const word = wordNumbers.get(key) ?? words.length;
    if (word === STOP) return STOP;
    if (word === words.length) {
      words.push(key);
      wordNumbers.set(key, word);
    }
    spellings.push(spelling);
    wordOf.push(word);
    return spellings.length - 1;
  }

  function numberOf(spelling: string): number {
    let number = spellingNumbers.get(spelling);
    if (number === undefined) {
      number = add(spelling);
      spellingNumbers.set(spelling, number);
    }
    return number;
  }

  return { words, spellings, wordOf, numberOf };
}

/** How often each text has each word. */
export function wordCounts({ words, wordOf, tokens, starts }: Corpus): SparseRows {
  const tally = new Tally(words.length);
  const counts = new RowList(words.length);
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      if (tokens[p] >= 0) tally.add(wordOf[tokens[p]], 1);
    }
    counts.takeRow(tally);
  }
  return counts.toMatrix();
}
