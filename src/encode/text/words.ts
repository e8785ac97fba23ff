/** How a text divides into words, in any language. Saved transforms rely on it, so it must not change. */

/** The scripts that put no spaces between their words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰﾞﾟ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

/** The segmenter's time grows as the square of its input, so a longer run is taken in pieces. */
const LONGEST_RUN = 200;

/** Longer strings of letters are codes and not words, and are cut so that no term is huge. */
const LONGEST_PART = 60;

/** A word has at most this many joiners, and so has an emoji. */
const MOST_JOINS = 4;

const LETTER = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}])`;
const PART = String.raw`${LETTER}(?:${LETTER}|\p{M}){0,${LONGEST_PART}}`;

/** What may stand inside a word, as in wi-fi, don't, AT&T, node.js, 1,000 and 10:30. */
const JOINER = String.raw`[-‐‑'’_·\u00ad\u200c\u200d]|\.(?!\p{Lu}\p{Ll})|(?<=\p{Lu})&(?=\p{Lu})|(?<=\d)[,:](?=\d)`;

/** The signs of .NET, C++ and C#. */
const PREFIX = String.raw`(?:(?<!\S)\.(?=\p{L}))?`;
const SUFFIX = String.raw`(?:(?<=\p{L})(?:\+\+|#)(?!\p{L}))?`;

const PICTURE = String.raw`\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?`;
const EMOJI = String.raw`\p{Regional_Indicator}{2}|(?![©®™])${PICTURE}(?:\u200d${PICTURE}){0,${MOST_JOINS}}`;

/** Texts from the web are full of the likes of &amp; and &#39;, which are no words. */
const ENTITY = String.raw`&#?\w{2,6};`;

const TOKEN = [
  `${PREFIX}${PART}(?:(?:${JOINER})${PART}){0,${MOST_JOINS}}${SUFFIX}`,
  String.raw`([${UNSPACED}][${UNSPACED}\p{M}]{0,${LONGEST_RUN}})`,
  EMOJI,
  ENTITY,
].join('|');

/** A lone hiragana is a particle or an ending, and names nothing. */
const UNSPACED_WORD = /^(?!\p{sc=Hiragana}$)[\p{L}\p{N}]/u;

/** With no segmenter, each ideograph is a word, and so is each run of one other script. */
const ROUGH_WORD = /\p{sc=Han}|\p{sc=Hiragana}+|[^\p{sc=Han}\p{sc=Hiragana}]+/gu;

/** Receives a word as it is written, and whether it follows the last with no punctuation between. */
export type WordVisitor = (spelling: string, isNext: boolean) => void;

/** Returns a function that visits the words of a text in order. */
export function wordReader(): (text: string, visit: WordVisitor) => void {
  const token = new RegExp(TOKEN, 'gu');
  const segment = unspacedSegmenter();
  return (text, visit) => {
    let end = -1;
    token.lastIndex = 0;
    for (let match = token.exec(text); match; match = token.exec(text)) {
      const [spelling, unspacedRun] = match;
      const isEntity = spelling[0] === '&';
      if (isEntity) continue;
      let isNext = end >= 0 && text.slice(end, match.index).trim() === '';
      end = token.lastIndex;
      if (unspacedRun === undefined) {
        visit(spelling, isNext);
        continue;
      }
      for (const part of segment(unspacedRun)) {
        const isWord = UNSPACED_WORD.test(part);
        if (isWord) visit(part, isNext);
        else end = -1;
        isNext = isWord;
      }
    }
  };
}

function unspacedSegmenter(): (run: string) => string[] {
  if (typeof Intl === 'undefined' || !Intl.Segmenter) return (run) => run.match(ROUGH_WORD) ?? [];
  // The script chooses the dictionary. The locale is fixed only so that the machine's has no say.
  const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
  return (run) => Array.from(segmenter.segment(run), ({ segment }) => segment);
}

/** The form that all spellings of a word share, whatever their case, width, encoding or English 's. */
export function keyOf(spelling: string): string {
  const lower = spelling.normalize('NFKC').toLowerCase();
  if (/^[a-z\d]*$/.test(lower)) return lower;
  // Turkish pairs İ with i and I with ı, so the four are one letter here.
  return lower
    .replace(/i\u0307|ı/g, 'i')
    .replaceAll('ß', 'ss')
    .replaceAll('’', "'")
    .replace(/'s$/, '')
    .replaceAll('‐', '-')
    .replace(/\u00ad|\ufe0f/g, '');
}

/** Whether a word is in a script that puts no spaces between its words. */
export function isUnspaced(word: string): boolean {
  return UNSPACED_START.test(word);
}

const UNSPACED_START = /* @__PURE__ */ new RegExp(`^[${UNSPACED}]`, 'u');
