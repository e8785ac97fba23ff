/** Turns texts into points by a transform. Saved transforms rely on these rules, so they must not change. */
import { enforceLimit, LIMITS } from '../../api/limits';
import type { Checkpoint } from '../../api/options';
import { rowOf, type Measurements } from '../../input/points';
import { UNMATCHED } from '../../input/unmatched';
import type { SparseRows } from '../../math/sparse-rows';
import { combine, dot } from '../../math/vectors';
import { readCorpus } from './corpus';
import { indexTerms, rarityOf, termCounts, weighInPlace } from './terms';
import type { CheckedTextTransform } from './transform';

/** A text with no known word still has a place if over this share of its fragments are known. */
const KNOWN_FRAGMENTS = 0.8;

/** Texts are read in batches of about this many characters, which bounds the memory in use. */
const BATCH_CHARACTERS = 500_000;

export interface PlacedTexts {
  points: number[][];
  /** The indices of the texts with no known word. */
  unfamiliar: number[];
}

/** Refuses more texts than the memory is sure to hold. */
export function enforceTextLimits(texts: string[], dimensions: number): void {
  const advice =
    'Encode and fit a sample, and label the rest in parts with createModel and predict.';
  const characters = texts.reduce((total, { length }) => total + length, 0);
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  enforceLimit(texts.length, LIMITS.texts, 'texts', advice);
  enforceLimit(texts.length * dimensions, LIMITS.textCoordinates, 'coordinates of texts', advice);
  enforceLimit(characters, LIMITS.characters, 'characters', advice);
  enforceLimit(
    longest,
    LIMITS.textCharacters,
    'characters in one text',
    'Divide it, or cut it short.',
  );
}

/** Returns a function that places texts. Each is placed on its own, so a batch may be split in any way. */
export function textPlacer({ transform, vectors }: CheckedTextTransform) {
  const { words, stopWords, frequencies, textCount } = transform;
  const index = indexTerms(transform);
  const rarities = Float64Array.from(frequencies, (each) => rarityOf(each, textCount));

  function placeBatch(texts: string[], { points, unfamiliar }: PlacedTexts): void {
    const { counts, unknownFragments } = termCounts(readCorpus(texts, stopWords), index);
    const known = texts.map((_, i) => knownTerms(counts, i, words.length));
    weighInPlace(counts, rarities, words.length);
    known.forEach(({ inWords, inFragments }, i) => {
      const isMatched =
        inWords > 0 || inFragments > KNOWN_FRAGMENTS * (inFragments + unknownFragments[i]);
      if (inWords === 0) unfamiliar.push(points.length);
      points.push(isMatched ? directionOf(counts, i, vectors) : unmatchedPoint(vectors.dimensions));
    });
  }

  return (texts: string[], checkpoint?: Checkpoint): PlacedTexts => {
    enforceTextLimits(texts, vectors.dimensions);
    const placed: PlacedTexts = { points: [], unfamiliar: [] };
    let first = 0;
    let characters = 0;
    texts.forEach((text, i) => {
      characters += text.length + 1;
      if (characters < BATCH_CHARACTERS && i + 1 < texts.length) return;
      placeBatch(texts.slice(first, i + 1), placed);
      checkpoint?.((i + 1) / texts.length);
      first = i + 1;
      characters = 0;
    });
    return placed;
  };
}

/** How many known words and known fragments text i has. */
function knownTerms({ rowStart, columns, values }: SparseRows, i: number, wordCount: number) {
  let inWords = 0;
  let inFragments = 0;
  for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
    if (columns[p] < wordCount) inWords += values[p];
    else inFragments += values[p];
  }
  return { inWords, inFragments };
}

/** The weighted sum of the vectors of text i's terms, scaled to unit length. */
function directionOf({ rowStart, columns, values }: SparseRows, i: number, vectors: Measurements) {
  const terms = Array.from(columns.subarray(rowStart[i], rowStart[i + 1]), (term) =>
    rowOf(vectors, term),
  );
  const total = combine(terms, values.subarray(rowStart[i], rowStart[i + 1]));
  const length = Math.sqrt(dot(total, total)) || 1;
  const point = new Array<number>(total.length);
  for (let a = 0; a < point.length; a++) point[a] = total[a] / length;
  return point;
}

function unmatchedPoint(dimensions: number): number[] {
  const point = new Array<number>(dimensions).fill(0);
  point[0] = UNMATCHED;
  return point;
}
