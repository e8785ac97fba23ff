/** Which terms a transform keeps. */
import type { Corpus } from './corpus';
import { fragmentsOf, indexTerms, termCounts, type Vocabulary } from './terms';

/** A term in one text only cannot make two texts alike. */
const LEAST_TEXTS = 2;

/** The commonest terms, up to `most` of them, and how many texts have each. */
export function chooseVocabulary(corpus: Corpus, most: number) {
  const { words } = corpus;
  const distinct = new Set<string>();
  for (const word of words) {
    for (const fragment of fragmentsOf(word)) distinct.add(fragment);
  }
  const fragments = [...distinct];

  const { counts } = termCounts(corpus, indexTerms({ words, fragments }));
  const frequencies = new Int32Array(counts.columnCount);
  for (const term of counts.columns) frequencies[term]++;
  const kept = [...frequencies.keys()]
    .filter((term) => frequencies[term] >= LEAST_TEXTS)
    .sort((a, b) => frequencies[b] - frequencies[a])
    .slice(0, most);

  const keptWords = kept.filter((term) => term < words.length);
  const keptFragments = kept.filter((term) => term >= words.length);
  const vocabulary: Vocabulary = {
    words: keptWords.map((term) => words[term]),
    fragments: keptFragments.map((term) => fragments[term - words.length]),
  };
  const inOrder = [...keptWords, ...keptFragments];
  return { vocabulary, frequencies: inOrder.map((term) => frequencies[term]) };
}
