/** The texts that `encodeTexts` could relate to no other. They are outliers, whatever the method. */
import { range } from '../math/vectors';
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

/** The first unmatched item of a checked input, or −1. It has none unless it came whole from `encodeTexts`. */
export function firstUnmatched(input: unknown): number {
  const { points, transform } = Object(input) as { points?: unknown; transform?: unknown };
  if (points === undefined || !isTextTransform(transform)) return -1;
  const table = readTable(points, 'points');
  return range(table.length).findIndex((i) => table.row(i)[0] === UNMATCHED);
}
