/** Pairs of keywords that stand side by side, such as "credit card". */
import type { Corpus } from '../encode/text/corpus';
import { isFunctionWord } from './function-words';

/** A word or a phrase, by the numbers of its words, and how many of a cluster's texts use it. */
export interface Candidate {
  words: number[];
  uses: number;
  score: number;
}

/** A phrase takes the place of its words if it has these shares of the uses of the rarer and of the other. */
const SHARE_OF_RARER = 0.7;
const SHARE_OF_COMMONER = 0.4;

/** The weaker word needs this share of the other's score, unless the phrase has nearly all the uses of both. */
const WEAKER_WORD = 0.25;
const FIXED_SHARE = 0.9;

/** Joins some of a cluster's keywords into phrases. A phrase scores as its stronger word does. */
export function withPhrases(single: Candidate[], members: Int32Array, corpus: Corpus): Candidate[] {
  const left = new Set(single);
  const phrases: Candidate[] = [];
  for (const { first, second, uses } of pairsAmong(single, members, corpus)) {
    const score = Math.max(first.score, second.score);
    const isUsual =
      uses >= SHARE_OF_RARER * Math.min(first.uses, second.uses) &&
      uses >= SHARE_OF_COMMONER * Math.max(first.uses, second.uses);
    const isEven = Math.min(first.score, second.score) >= WEAKER_WORD * score;
    const isFixed = uses >= FIXED_SHARE * Math.max(first.uses, second.uses);
    if (!(isFixed || (isUsual && isEven)) || !left.has(first) || !left.has(second)) continue;
    if (!readsWell(corpus.words[first.words[0]], corpus.words[second.words[0]])) continue;
    left.delete(first);
    left.delete(second);
    phrases.push({ words: [...first.words, ...second.words], uses, score });
  }
  return [...phrases, ...left];
}

/** A word of grammar adds nothing to another, unless it is a particle, as in "top up" and "day off". */
function readsWell(first: string, second: string): boolean {
  return isFunctionWord(first) === isFunctionWord(second) || /^(up|off|out)$/.test(second);
}

/** The pairs of these words that are adjacent in some of the texts, the most used first. */
function pairsAmong(single: Candidate[], members: Int32Array, { wordOf, tokens, starts }: Corpus) {
  const placeOf = new Map(single.map(({ words }, place) => [words[0], place]));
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
    .sort(([a, x], [b, y]) => y - x || a - b)
    .map(([pair, uses]) => ({
      first: single[Math.floor(pair / single.length)],
      second: single[pair % single.length],
      uses,
    }));
}
