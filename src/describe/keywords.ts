/** The words and phrases that set each cluster's texts apart. */

const KEYWORDS = 10;

/** A phrase is listed if it accounts for this share of the uses of each of its words. */
const PHRASE_SHARE = 0.9;

/**
 * A phrase is worth a little more than its stronger word, but at most this many times its weaker one.
 * So "lost card" beats "lost", and "a hotel" does not beat "hotel".
 */
const [PHRASE_BONUS, WEAKER_WORD] = [1.1, 4];

/** A word has a letter. A lone hiragana is a particle or an ending, and names nothing. */
const WORD = /^(?!\p{sc=Hiragana}$).*\p{L}/u;

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]$/u;

const usesOf = (term: string, counts: Map<string, number>) => counts.get(term) ?? 0;

/** Returns a reader of a text's words and pairs of adjacent words. A pair has a space in it. */
function termReader(): (text: string) => Set<string> {
  const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
  // Segmenting is slow, and no word spans a space, so each run between spaces is segmented once.
  const runs = new Map<string, string[]>();
  const segment = (run: string) =>
    Array.from(segmenter.segment(run), (part) => (WORD.test(part.segment) ? part.segment : ''));
  return (text) => {
    const terms = new Set<string>();
    let previous = '';
    for (const run of text.normalize('NFKC').toLowerCase().split(/\s+/)) {
      let words = runs.get(run);
      if (!words) runs.set(run, (words = segment(run)));
      for (const word of words) {
        if (word) terms.add(word);
        if (word && previous) terms.add(`${previous} ${word}`);
        previous = word;
      }
    }
    return terms;
  };
}

/**
 * A word scores p·log(p/q)·log(1/q), where p and q are the shares of the cluster's texts and of all
 * texts that have it. One that is everywhere scores nothing, so no stop words are needed.
 */
export function findKeywords(texts: string[], groups: Int32Array[]): string[][] {
  const termsOf = termReader();
  const totals = new Map<string, number>();
  const tallies = groups.map((members) => {
    const counts = new Map<string, number>();
    for (const i of members) {
      for (const term of termsOf(texts[i])) counts.set(term, usesOf(term, counts) + 1);
    }
    for (const [term, count] of counts) totals.set(term, usesOf(term, totals) + count);
    return counts;
  });
  return tallies.map((counts, group) => {
    const size = groups[group].length;
    const worthOf = (term: string) => {
      const overall = usesOf(term, totals) / texts.length;
      return Math.log(usesOf(term, counts) / size / overall) * Math.log(1 / overall);
    };
    const scored: [string, number][] = [];
    for (const [term, count] of counts) {
      if (count < Math.min(2, size) || count * texts.length <= size * usesOf(term, totals))
        continue;
      const words = term.split(' ');
      if (words.some((word) => count < PHRASE_SHARE * usesOf(word, counts))) continue;
      const [first, second] = words.map(worthOf).sort((a, b) => b - a);
      const worth = words.length > 1 ? Math.min(PHRASE_BONUS * first, WEAKER_WORD * second) : first;
      if (worth > 0) scored.push([term, count * worth]);
    }
    scored.sort(([a, x], [b, y]) => y - x || b.length - a.length || (a < b ? -1 : 1));
    return withoutRepeats(scored.map(([term]) => term));
  });
}

/** The first terms, with no word in two of them. */
function withoutRepeats(ranked: string[]): string[] {
  const used = new Set<string>();
  const keywords: string[] = [];
  for (const term of ranked) {
    const words = term.split(' ');
    if (words.some((word) => used.has(word))) continue;
    for (const word of words) used.add(word);
    keywords.push(words.join(words.every((word) => UNSPACED.test(word)) ? '' : ' '));
    if (keywords.length === KEYWORDS) break;
  }
  return keywords;
}
