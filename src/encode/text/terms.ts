/**
 * The terms that texts are compared by: their words, and fragments of those. Fragments let forms of a
 * word, compounds and typing errors match in any language. Saved transforms rely on these rules.
 */
import { RowList, type SparseRows } from '../../math/sparse-rows';
import { Tally } from '../../math/tally';
import { wordCounts, type Corpus } from './corpus';

/** The words are numbered first, and then the fragments. */
export interface Vocabulary {
  words: string[];
  fragments: string[];
}

/** Shorter fragments say little, and longer ones miss short stems and need a larger transform. */
const FRAGMENT_LENGTH = 3;

/** Every run of three letters, with the ends of the word marked by spaces. An ideograph has a meaning alone. */
export function fragmentsOf(word: string): string[] {
  if (/^\p{sc=Han}/u.test(word)) return [...word];
  // Numbers and emoji are alike only where they are equal.
  if (!/\p{L}/u.test(word)) return [];
  const letters = [' ', ...word, ' '];
  const fragments: string[] = [];
  for (let end = FRAGMENT_LENGTH; end <= letters.length; end++) {
    fragments.push(letters.slice(end - FRAGMENT_LENGTH, end).join(''));
  }
  return fragments;
}

/** The number of a term, or `undefined` where it is unknown. */
interface TermIndex {
  size: number;
  ofWord(word: string): number | undefined;
  ofFragment(fragment: string): number | undefined;
}

export function indexTerms({ words, fragments }: Vocabulary): TermIndex {
  const wordNumbers = new Map(words.map((word, k) => [word, k]));
  const fragmentNumbers = new Map(fragments.map((fragment, k) => [fragment, words.length + k]));
  return {
    size: words.length + fragments.length,
    ofWord: (word) => wordNumbers.get(word),
    ofFragment: (fragment) => fragmentNumbers.get(fragment),
  };
}

/** How often each text has each known term, and how many of its fragments are unknown. */
export function termCounts(corpus: Corpus, index: TermIndex) {
  const { rowCount, rowStart, columns, values } = wordCounts(corpus);
  const ofWords = corpus.words.map((word) => {
    const fragments = fragmentsOf(word).map(index.ofFragment);
    return {
      terms: [index.ofWord(word), ...fragments].filter((term) => term !== undefined),
      unknown: fragments.filter((term) => term === undefined).length,
    };
  });
  const tally = new Tally(index.size);
  const counts = new RowList(index.size);
  const unknownFragments = new Float64Array(rowCount);
  for (let i = 0; i < rowCount; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const { terms, unknown } = ofWords[columns[p]];
      for (const term of terms) tally.add(term, values[p]);
      unknownFragments[i] += unknown * values[p];
    }
    counts.takeRow(tally);
  }
  return { counts: counts.toMatrix(), unknownFragments };
}

/** The inverse document frequency of a term that `frequency` of some texts have. */
export function rarityOf(frequency: number, textCount: number): number {
  return 1 + Math.log((textCount + 1) / (frequency + 1));
}

/**
 * Turns counts into TF-IDF weights, in place. A text's words and its fragments are each scaled to
 * unit length, so that they have an equal say however many there are.
 */
export function weighInPlace(counts: SparseRows, rarities: Float64Array, wordCount: number): void {
  const { rowCount, rowStart, columns, values } = counts;
  for (let i = 0; i < rowCount; i++) {
    let ofWords = 0;
    let ofFragments = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      values[p] = (1 + Math.log(values[p])) * rarities[columns[p]];
      if (columns[p] < wordCount) ofWords += values[p] ** 2;
      else ofFragments += values[p] ** 2;
    }
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      values[p] /= Math.sqrt(columns[p] < wordCount ? ofWords : ofFragments);
    }
  }
}
