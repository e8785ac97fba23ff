/** Pairs of keywords that stand side by side, such as "credit card". */
import type { Corpus } from '../encode/text/corpus';
import { isFunctionWord } from './function-words';

/** A word or a phrase, by the numbers of its words, and how many of a cluster's texts use it. */
export interface Candidate {
  words: number[];
  uses: number;
  score: number;
}

/** A pair is usual if it accounts for these shares of the uses of its rarer and its commoner word. */
const SHARE_OF_RARER = 0.7;
const SHARE_OF_COMMONER = 0.4;

/** A usual pair is a phrase if its weaker word has this share of the other's score. */
const WEAKER_WORD = 0.25;

/** A pair that accounts for this share of the uses of both words is a phrase whatever their scores. */
const FIXED_SHARE = 0.9;

/** Two words, and how many of a cluster's texts have them side by side. */
interface Pair {
  first: Candidate;
  second: Candidate;
  uses: number;
}

/** Joins some of a cluster's keywords into phrases. A phrase scores as its stronger word does. */
export function withPhrases(single: Candidate[], members: Int32Array, corpus: Corpus): Candidate[] {
  const unpaired = new Set(single);
  const phrases: Candidate[] = [];
  for (const pair of pairsAmong(single, members, corpus)) {
    const { first, second, uses } = pair;
    if (!isPhrase(pair) || !unpaired.has(first) || !unpaired.has(second)) continue;
    if (!readsWell(corpus.words[first.words[0]], corpus.words[second.words[0]])) continue;
    unpaired.delete(first);
    unpaired.delete(second);
    const score = Math.max(first.score, second.score);
    phrases.push({ words: [...first.words, ...second.words], uses, score });
  }
  return [...phrases, ...unpaired];
}

function isPhrase({ first, second, uses }: Pair): boolean {
  const ofRarer = Math.min(first.uses, second.uses);
  const ofCommoner = Math.max(first.uses, second.uses);
  if (uses >= FIXED_SHARE * ofCommoner) return true;
  const isUsual = uses >= SHARE_OF_RARER * ofRarer && uses >= SHARE_OF_COMMONER * ofCommoner;
  const weaker = Math.min(first.score, second.score);
  const stronger = Math.max(first.score, second.score);
  return isUsual && weaker >= WEAKER_WORD * stronger;
}

/** A word of grammar adds nothing to another, unless it is a particle, as in "top up" and "day off". */
function readsWell(first: string, second: string): boolean {
  return isFunctionWord(first) === isFunctionWord(second) || /^(up|off|out)$/.test(second);
}

/** The pairs of these words that are adjacent in some of the texts, the most used first. */
function pairsAmong(single: Candidate[], members: Int32Array, corpus: Corpus): Pair[] {
  const { wordOf, tokens, starts } = corpus;
  const placeOf = new Map(single.map(({ words }, place) => [words[0], place]));
  // A pair's key is the two places of its words, as the digits of a number in base `single.length`.
  const counts = new Map<number, number>();
  const inText = new Set<number>();
  for (const i of members) {
    let previous: number | undefined;
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      const place = tokens[p] < 0 ? undefined : placeOf.get(wordOf[tokens[p]]);
      if (place !== undefined && previous !== undefined && place !== previous)
        inText.add(previous * single.length + place);
      previous = place;
    }
    for (const pair of inText) counts.set(pair, (counts.get(pair) ?? 0) + 1);
    inText.clear();
  }
  return [...counts]
    .sort(([keyA, usesA], [keyB, usesB]) => usesB - usesA || keyA - keyB)
    .map(([pair, uses]) => ({
      first: single[Math.floor(pair / single.length)],
      second: single[pair % single.length],
      uses,
    }));
}
