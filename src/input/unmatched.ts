/** The texts that `encodeTexts` could relate to no other. They are outliers, whatever the method. */
import { indicesWhere } from '../math/vectors';
import { readTable } from './rows';

export const TEXT_FORMAT = 'macrostate-texts';

/**
 * The first coordinate of their point. The other texts lie within 1 of the origin, so this keeps
 * them out of every topic even where the points are passed without their transform.
 */
export const UNMATCHED = -10;

export function isTextTransform(transform: unknown): boolean {
  return (Object(transform) as { format?: unknown }).format === TEXT_FORMAT;
}

/** The unmatched items of a checked input. There are none unless it came whole from `encodeTexts`. */
export function unmatchedItems(input: unknown): Int32Array {
  const { points, transform } = Object(input) as { points?: unknown; transform?: unknown };
  if (points === undefined || !isTextTransform(transform)) return new Int32Array();
  const table = readTable(points, 'points');
  return indicesWhere(table.length, (i) => table.row(i)[0] === UNMATCHED);
}
