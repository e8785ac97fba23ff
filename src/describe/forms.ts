/** Forms of one word, as far as their letters show that in any language. */
import { isUnspaced } from '../encode/text/words';

/** A word this long is the stem of those that add a short ending to it, as in fee, fees and city, cities. */
const SHORTEST_STEM = 3;
const LONGEST_ENDING = 3;

/**
 * Two words are also forms of one if they begin with this many letters in common, and those make up
 * this share of the shorter word, as in printers, printing.
 */
const SHARED_LETTERS = 4;
const SHARED_PART = 0.6;

export function areForms(a: string, b: string): boolean {
  const shorter = a.length <= b.length ? a : b;
  const longer = a.length <= b.length ? b : a;
  if (isUnspaced(shorter)) return longer.includes(shorter);
  let shared = 0;
  while (shared < shorter.length && shorter[shared] === longer[shared]) shared++;
  // Codes and emoji have no endings.
  if (!/^[\p{L}\p{M}'-]+$/u.test(longer)) return false;
  if (shared >= Math.max(SHARED_LETTERS, SHARED_PART * shorter.length)) return true;
  const isStem = shared >= Math.max(SHORTEST_STEM, shorter.replace(/[ey]$/, '').length);
  return isStem && longer.length <= shared + LONGEST_ENDING;
}
