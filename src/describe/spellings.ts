/** How each word is shown: as people write it. */
import { BREAK, type Corpus } from '../encode/text/corpus';

/** Capitals also come from titles and from shouting, so a spelling without any counts this many times. */
const LOWER_CASE_VOTES = 3;

/** A word that was capitalized to open a sentence gives its lower-case spelling this weak vote, once. */
const OPENING_VOTE = 0.5;

const CAPITALIZED = /^\p{Lu}[\p{Ll}\p{M}'’-]+$/u;

/** Returns the usual spelling of a word, given its number. */
export function usualSpellings({ words, spellings, wordOf, tokens }: Corpus) {
  const { opening, elsewhere } = countUses(tokens, spellings.length);
  const ofWords = words.map((): number[] => []);
  wordOf.forEach((word, spelling) => ofWords[word].push(spelling));

  return (word: number): string => {
    const votes = new Map<string, number>();
    const add = (text: string, count: number) => votes.set(text, (votes.get(text) ?? 0) + count);
    for (const spelling of ofWords[word]) {
      const text = spellings[spelling].normalize('NFC').replace(/['’]s$/, '');
      const weight = text === lowerCase(text) ? LOWER_CASE_VOTES : 1;
      add(text, weight * elsewhere[spelling]);
      // Any word has a capital at the start of a sentence, so such a capital says nothing of it.
      if (CAPITALIZED.test(text)) add(lowerCase(text), opening[spelling] > 0 ? OPENING_VOTE : 0);
      else add(text, weight * opening[spelling]);
    }
    return winnerOf(votes);
  };
}

/** How often each spelling opens a sentence, and how often it stands elsewhere. */
function countUses(tokens: Corpus['tokens'], spellingCount: number) {
  const opening = new Int32Array(spellingCount);
  const elsewhere = new Int32Array(spellingCount);
  tokens.forEach((spelling, p) => {
    if (spelling < 0) return;
    if (tokens[p - 1] === BREAK) opening[spelling]++;
    else elsewhere[spelling]++;
  });
  return { opening, elsewhere };
}

/** The text with the most votes. Ties go by the alphabet. */
function winnerOf(votes: Map<string, number>): string {
  const ranked = [...votes].sort(
    ([textA, votesA], [textB, votesB]) => votesB - votesA || (textA < textB ? -1 : 1),
  );
  const [winner] = ranked[0];
  return winner;
}

/** `toLowerCase` leaves the dot of a Turkish İ as a mark of its own. */
function lowerCase(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}
