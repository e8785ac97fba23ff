/** Numbers as people write them: `$1,200.50`, `1.200,5 €`, `(300)`, `12 %`, `70 kg`. */
import type { DecimalMark } from './types';

/** A cell's value under each decimal mark, or NaN where it has none, and its unit or currency. */
export type Numeral = Record<DecimalMark, number> & { unit: string };

/** No number is longer, and free text is spared the patterns below. */
const LONGEST = 64;

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|kr\.?|Rs\.?`;
const PARTS = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?([-+]?)([.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eE][-+]?\d+)?)(-?)` +
    String.raw` ?([%‰°\p{Sc}\p{L}][\p{L}/²³]{0,5})?$`,
  'u',
);

/** Most cells: digits that only a decimal point can explain, or that have no mark. */
const PLAIN = /^-?\d+(\.(\d\d?|\d{4,}))?$/;

/** Groups of three, or India's twos and a three. */
const GROUPED = {
  '.': /^[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3})(?=\.|$)/,
  ',': /^[1-9]\d{0,2}(\.\d{3})+(?=,|$)/,
};
const SPACED = /^[1-9]\d{0,2}([ ']\d{3})+(?=[.,]|$)/;

export function readNumeral(cell: unknown): Numeral | null {
  if (typeof cell === 'number' || typeof cell === 'bigint') {
    return numeral(Number(cell), Number(cell));
  }
  if (typeof cell !== 'string') return null;
  const trimmed = cell.trim();
  if (trimmed.length > LONGEST) return null;
  if (PLAIN.test(trimmed)) return numeral(+trimmed, trimmed.includes('.') ? NaN : +trimmed);
  // Accounts put a loss in brackets, and a spreadsheet marks a number as text by an apostrophe.
  const text = trimmed
    .replace(/\s+/g, ' ')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'/, '')
    .replace(/^(\p{Sc}?) ?\((.*)\)$/u, '-$1$2');
  const [, first, currency = '', second, digits, last, suffix = ''] = PARTS.exec(text) ?? [];
  const signs = first + second + last;
  if (digits === undefined || signs.length > 1) return null;
  const sign = signs === '-' ? -1 : 1;
  return numeral(sign * valueOf(digits, '.'), sign * valueOf(digits, ','), currency + suffix);
}

function numeral(point: number, comma: number, unit = ''): Numeral | null {
  return Number.isFinite(point) || Number.isFinite(comma) ? { '.': point, ',': comma, unit } : null;
}

function valueOf(digits: string, mark: DecimalMark): number {
  const joined = digits.replace(SPACED.test(digits) ? SPACED : GROUPED[mark], (whole) =>
    whole.replace(/\D/g, ''),
  );
  return joined.includes(mark === '.' ? ',' : '.') ? NaN : Number(joined.replace(',', '.'));
}

/** The value in a column of this mark and unit, or NaN. `900` is not in the unit of `1.2k`. */
export function numberIn(read: Numeral | null, mark: DecimalMark, unit: string): number {
  if (!read) return NaN;
  const fits = read.unit === unit || (read.unit === '' && !/^\p{Sc}?([kKMB]|bn)$/u.test(unit));
  return fits ? read[mark] : NaN;
}
