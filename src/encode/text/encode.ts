import { MacrostateError } from '../../api/errors';
import { checkOptions, checkpointFor, numberThat, partOf, RULES } from '../../api/options';
import { UNMATCHED } from '../../input/unmatched';
import { enforceTextLimits, textPlacer } from './apply';
import { readTexts, STOP_WORDS, type Texts } from './corpus';
import { fitTexts } from './fit';
import { checkTextTransform } from './transform';
import type { EncodedTexts, TextOptions } from './types';

/** More dimensions would leave room for too few terms in a transform, and time grows as their square. */
const DIMENSIONS_LIMIT = 500;

/** The share of the progress that fitting takes. Placing the texts takes the rest. */
const FIT_PROGRESS = 0.8;

const TEXT_RULES = {
  stopWords: STOP_WORDS,
  dimensions: numberThat(
    `a whole number from 1 to ${DIMENSIONS_LIMIT}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= DIMENSIONS_LIMIT,
  ),
  seed: RULES.seed,
  onProgress: RULES.onProgress,
  signal: RULES.signal,
};

/**
 * Turns texts in any language into points, with no model to download. Texts lie close together if
 * they share words, or have words that other texts use together. Pass what it returns, whole, to
 * `macrostateCluster` with `method: 'adaptive'`.
 *
 * @throws {MacrostateError} For a value that is no text, a size past the limits, or an abort.
 */
export function encodeTexts(texts: Texts, options: TextOptions = {}): EncodedTexts {
  const settings = checkOptions(options, TEXT_RULES);
  const checked = readTexts(texts);
  if (checked.length === 0) {
    throw new MacrostateError('EMPTY_INPUT', 'texts is empty: at least one text is needed.');
  }
  enforceTextLimits(checked, settings.dimensions ?? 1);
  const checkpoint = checkpointFor(settings, 'input');
  checkpoint(0);

  const transform = fitTexts(checked, settings, partOf(checkpoint, 0, FIT_PROGRESS));
  // The points come from the rounded vectors that are saved, so `applyTransform` repeats them exactly.
  const place = textPlacer(checkTextTransform(transform));
  const { points, unfamiliar } = place(checked, partOf(checkpoint, FIT_PROGRESS, 1));
  const unmatched = unfamiliar.filter((i) => points[i][0] === UNMATCHED);
  checkpointFor(settings, 'done')(1);
  return { points, metric: 'euclidean', transform, unmatched };
}
