/** How each word is shown: as people write it. */
import { BREAK, type Corpus } from '../encode/text/corpus';

/** Capitals also come from titles and from shouting, so a spelling without any counts this many times. */
const LOWER_CASE_VOTES = 3;

const CAPITALIZED = /^\p{Lu}[\p{Ll}\p{M}'’-]+$/u;

/** Returns the usual spelling of a word, given its number. */
export function usualSpellings({ words, spellings, wordOf, tokens }: Corpus) {
  const uses = new Int32Array(spellings.length);
  const opening = new Int32Array(spellings.length);
  tokens.forEach((spelling, p) => {
    if (spelling >= 0) (tokens[p - 1] === BREAK ? opening : uses)[spelling]++;
  });
  const ofWords = words.map((): number[] => []);
  wordOf.forEach((word, spelling) => ofWords[word].push(spelling));

  return (word: number): string => {
    const votes = new Map<string, number>();
    const add = (text: string, count: number) => votes.set(text, (votes.get(text) ?? 0) + count);
    for (const spelling of ofWords[word]) {
      const text = spellings[spelling].normalize('NFC').replace(/['’]s$/, '');
      const weight = text === lowerCase(text) ? LOWER_CASE_VOTES : 1;
      add(text, weight * uses[spelling]);
      // Any word has a capital at the start of a sentence.
      if (CAPITALIZED.test(text)) add(lowerCase(text), Math.min(1, opening[spelling]) / 2);
      else add(text, weight * opening[spelling]);
    }
    const [[usual]] = [...votes].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1));
    return usual;
  };
}

/** `toLowerCase` leaves the dot of a Turkish İ as a mark of its own. */
function lowerCase(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}
