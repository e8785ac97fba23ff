/** Numbers as people write them: `$1,200.50`, `1.200,5 €`, `(300)`, `12 %`, `70 kg`. */
import type { DecimalMark } from './types';

/** A cell's value under each decimal mark, or NaN where it has none, and its unit or currency. */
export type Numeral = Record<DecimalMark, number> & { unit: string };

/** A longer cell is no number, so no time is spent on matching it. */
const LONGEST = 64;

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|kr\.?|Rs\.?`;
const PARTS = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?([-+]?)([.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eE][-+]?\d+)?)(-?)` +
    String.raw` ?([%‰°\p{Sc}\p{L}][\p{L}/²³]{0,5})?$`,
  'u',
);

/** Most cells: digits that only a decimal point can explain, or that have no mark. */
const PLAIN = /^-?\d+(\.(\d\d?|\d{4,}))?$/;

/** For each decimal mark, a whole part in groups of three digits, or as in India: 12,34,567. */
const GROUPED = {
  '.': /^[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3})(?=\.|$)/,
  ',': /^[1-9]\d{0,2}(\.\d{3})+(?=,|$)/,
};
const SPACED = /^[1-9]\d{0,2}([ ']\d{3})+(?=[.,]|$)/;

/** A number with no unit takes that of its column, unless it is one of these: `900` is not `900k`. */
const MULTIPLIER = /^\p{Sc}?([kKMB]|bn)$/u;

export function readNumeral(cell: unknown): Numeral | null {
  if (typeof cell === 'number' || typeof cell === 'bigint') {
    return numeral(Number(cell), Number(cell));
  }
  if (typeof cell !== 'string') return null;
  const trimmed = cell.trim();
  if (trimmed.length > LONGEST) return null;
  if (PLAIN.test(trimmed)) {
    const value = Number(trimmed);
    return numeral(value, trimmed.includes('.') ? NaN : value);
  }
  const parts = PARTS.exec(normalized(trimmed));
  if (!parts) return null;
  const [, firstSign, currency = '', secondSign, digits, lastSign, suffix = ''] = parts;
  const signs = firstSign + secondSign + lastSign;
  if (signs.length > 1) return null;
  const sign = signs === '-' ? -1 : 1;
  return numeral(sign * valueOf(digits, '.'), sign * valueOf(digits, ','), currency + suffix);
}

/**
 * Writes spaces, wide characters, dashes and apostrophes in ASCII. It drops the apostrophe by which a
 * spreadsheet marks a number as text, and turns the brackets of a loss in accounts into a minus.
 */
function normalized(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'/, '')
    .replace(/^(\p{Sc}?) ?\((.*)\)$/u, '-$1$2');
}

function numeral(point: number, comma: number, unit = ''): Numeral | null {
  return Number.isFinite(point) || Number.isFinite(comma) ? { '.': point, ',': comma, unit } : null;
}

function valueOf(digits: string, mark: DecimalMark): number {
  const wholePart = SPACED.test(digits) ? SPACED : GROUPED[mark];
  const joined = digits.replace(wholePart, (whole) => whole.replace(/\D/g, ''));
  const otherMark = mark === '.' ? ',' : '.';
  return joined.includes(otherMark) ? NaN : Number(joined.replace(',', '.'));
}

/** The value in a column of this mark and unit, or NaN. */
export function numberIn(read: Numeral | null, mark: DecimalMark, unit: string): number {
  if (!read) return NaN;
  const fits = read.unit === unit || (read.unit === '' && !MULTIPLIER.test(unit));
  return fits ? read[mark] : NaN;
}
