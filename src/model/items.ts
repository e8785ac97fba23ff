/** Models of `{ items, metric }`, which hold the items themselves. */
import { MacrostateError } from '../api/errors';
import { readValues } from '../input/items';

/** The JSON of each item, which must come back from it unchanged. */
export function itemTexts(items: unknown, name = 'items'): string[] {
  return Array.from(readValues(items, name), (item, i) => {
    if (isPlainData(item, [])) return JSON.stringify(item);
    throw new MacrostateError(
      'INVALID_VALUE',
      `${name}[${i}] would not survive JSON, as the items of a model must. Use strings, finite ` +
        'numbers, arrays and plain objects, or make the model from dissimilarityMatrix(input).',
    );
  });
}

/** `holders` are the objects that contain the value. If it is one of them, it is circular. */
function isPlainData(value: unknown, holders: unknown[]): boolean {
  if (typeof value !== 'object' || value === null) {
    return (
      value === null ||
      typeof value === 'string' ||
      typeof value === 'boolean' ||
      Number.isFinite(value)
    );
  }
  if (holders.includes(value)) return false;
  const isPlain = (part: unknown) => isPlainData(part, [...holders, value]);
  if (Array.isArray(value)) return Array.from(value).every(isPlain);
  // A plain object has no prototype, or one that has none itself.
  const prototype = Object.getPrototypeOf(value);
  const isInstance = prototype !== null && Object.getPrototypeOf(prototype) !== null;
  return !isInstance && Object.values(value).every((part) => part === undefined || isPlain(part));
}

/** Copies of the items at these places. */
export function itemsAt(texts: string[], places: Int32Array): unknown[] {
  return Array.from(places, (place) => JSON.parse(texts[place]));
}

/** A look-up of the first fitted item that has the JSON of each new one; −1 where none does. */
export function indexItems(texts: string[]): (items: unknown) => Int32Array {
  const originalOf = new Map<string, number>();
  for (let i = texts.length - 1; i >= 0; i--) originalOf.set(texts[i], i);
  return (items) => Int32Array.from(itemTexts(items), (text) => originalOf.get(text) ?? -1);
}
