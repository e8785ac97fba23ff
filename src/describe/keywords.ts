/** The words and phrases that set each cluster's texts apart. */
import { hypergeometric } from '../math/hypergeometric';
import { Tally } from '../math/tally';
import { sum } from '../math/vectors';
import { wordCounts, type Corpus } from '../encode/text/corpus';
import { isUnspaced } from '../encode/text/words';
import { isFunctionWord } from './function-words';
import { withPhrases, type Candidate } from './phrases';
import { usualSpellings } from './spellings';

export interface Keyword {
  text: string;
  /** The keys of its one or two words. */
  words: string[];
  /** Whether it says little of a subject, however well it sets the cluster apart. */
  isVague: boolean;
  score: number;
}

/** Chance gives about this share of clusters a false keyword. */
const FALSE_KEYWORDS = 0.005;

/**
 * Among a handful of texts no word is statistically significant. A word is then a keyword if this
 * share of the cluster uses it, and the other texts do so this many times less often.
 */
const EVIDENT_SHARE = 0.4;
const EVIDENT_RATIO = 5;

/** A word must be in this many of a cluster's texts, or in all of them if there are fewer. */
const FEWEST_USES = 2;

/** A vague keyword scores this share of what it otherwise would. */
const VAGUE_WEIGHT = 0.3;

/** More words are kept at first than are wanted, because a phrase takes two and vague ones lose rank. */
const CANDIDATES_PER_KEYWORD = 3;

export function findKeywords(corpus: Corpus, clusters: Int32Array[], most: number): Keyword[][] {
  const usedIn = wordsInUse(corpus);
  const tellingWords = wordJudge(usedIn, corpus.words.length);
  const spell = usualSpellings(corpus);
  const keywordOf = ({ words, score }: Candidate): Keyword => {
    const spelt = words.map(spell);
    const keys = words.map((word) => corpus.words[word]);
    const isVague = keys.every(isVagueWord);
    return {
      text: spelt.join(spelt.every(isUnspaced) ? '' : ' '),
      words: keys,
      isVague,
      score: isVague ? VAGUE_WEIGHT * score : score,
    };
  };
  // Ties go by the alphabet, so that the order of the texts does not matter.
  const keyOf = ({ words }: Candidate) => corpus.words[words[0]];
  return clusters.map((members) => {
    const single = tellingWords(members)
      .sort((a, b) => b.score - a.score || (keyOf(a) < keyOf(b) ? -1 : 1))
      .slice(0, CANDIDATES_PER_KEYWORD * most);
    return withPhrases(single, members, corpus)
      .map(keywordOf)
      .sort((a, b) => b.score - a.score)
      .slice(0, most);
  });
}

/** A word of grammar, a bare number, or one ideograph, which is most often a piece of a longer word. */
function isVagueWord(key: string): boolean {
  return isFunctionWord(key) || /^(\d[\d.,:-]*|\p{sc=Han})$/u.test(key);
}

/**
 * The words that each text uses. A short text uses every word that it has. A long one has most words
 * once or twice, and uses those that it has at least as often as an average text of its length would.
 */
function wordsInUse(corpus: Corpus): Int32Array[] {
  const { rowCount, columnCount, rowStart, columns, values } = wordCounts(corpus);
  const frequencies = new Float64Array(columnCount);
  const total = sum(values);
  for (let p = 0; p < columns.length; p++) frequencies[columns[p]] += values[p] / total;
  return Array.from({ length: rowCount }, (_, i) => {
    const counts = values.subarray(rowStart[i], rowStart[i + 1]);
    const length = sum(counts);
    const words = columns.subarray(rowStart[i], rowStart[i + 1]);
    return words.filter((word, k) => counts[k] >= Math.round(length * frequencies[word]));
  });
}

/** Returns a function that finds the words which some texts use more than chance would have it. */
function wordJudge(usedIn: Int32Array[], wordCount: number) {
  const totals = new Int32Array(wordCount);
  for (const words of usedIn) for (const word of words) totals[word]++;
  // Any word that recurs could stand out by chance, so the test is corrected for their number.
  const tries = totals.filter((total) => total > 1).length || 1;
  const chanceOf = hypergeometric(usedIn.length);
  const tally = new Tally(wordCount);

  return (members: Int32Array): Candidate[] => {
    const size = members.length;
    const others = usedIn.length - size;
    const significant: Candidate[] = [];
    const evident: Candidate[] = [];
    for (const i of members) for (const word of usedIn[i]) tally.add(word, 1);
    for (const word of tally.keys.subarray(0, tally.length)) {
      const uses = tally.sums[word];
      const inside = uses / size;
      const outside = (totals[word] - uses) / others;
      if (uses < Math.min(FEWEST_USES, size) || !(inside > outside)) continue;
      const score = scoreOf(inside, outside, others);
      if (score <= 0) continue;
      const candidate = { words: [word], uses, score };
      if (tries * chanceOf(uses, size, totals[word]) < FALSE_KEYWORDS) significant.push(candidate);
      if (inside >= EVIDENT_SHARE && inside >= EVIDENT_RATIO * outside) evident.push(candidate);
    }
    tally.clear();
    return significant.length > 0 ? significant : evident;
  };
}

/**
 * p·log(p/q)·log(1/q), where p and q are the shares of the cluster's texts and of the other texts that
 * use a word. The last factor makes a word that is in every text score nothing.
 */
function scoreOf(inside: number, outside: number, others: number): number {
  // Half a use is added, so that q is positive even for a word that no other text has.
  const q = (outside * others + 0.5) / (others + 1);
  return inside * Math.log(inside / q) * Math.log(1 / q);
}
