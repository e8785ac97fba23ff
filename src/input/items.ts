import { describe, MacrostateError } from '../api/errors';
import type { Checkpoint } from '../api/options';
import type { Dissimilarities } from '../dissimilarity/types';
import { isList } from './foreign';
import { readPairs } from './matrix';

/** A list of any values, which must not be empty. */
export function readValues(items: unknown, name = 'items'): ArrayLike<unknown> {
  if (!isList(items)) {
    const message = `${name} must be an array, not ${describe(items)}. Array.from makes one of a Set or an iterator.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  if (items.length > 0) return items;
  throw new MacrostateError('EMPTY_INPUT', `${name} is empty: at least one item is needed.`);
}

/** Reads `{ items, metric }`. The metric gets the caller's own values, once for each pair. */
export function readItems(
  items: unknown,
  metric: unknown,
  checkpoint: Checkpoint,
): Dissimilarities {
  const values = readValues(items);
  if (typeof metric !== 'function') {
    throw new MacrostateError(
      'INVALID_METRIC',
      `{ items } needs a metric that is a function of two items, not ${describe(metric)}. ` +
        'For rows of numbers, pass { points }, and for the topics of texts, encodeTexts(texts).',
    );
  }
  return readPairs(
    values.length,
    (i, j) => metric(values[i], values[j]),
    (i, j) => `The metric of items ${i} and ${j} (row ${i}, column ${j} of D)`,
    checkpoint,
  );
}
