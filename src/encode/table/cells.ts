/** Single cells: gaps, and the text by which categories are told apart. */

/** What R, pandas, databases, spreadsheets and people write for no value. */
const GAP = /^(|n\/?a|n\.a\.?|<na>|na[nt]|null|undefined|\\n|[-–—?.]+|#[a-z/0]+[!?]|#n\/a)$/i;

/** These may be categories, but among numbers or dates they are gaps. */
const NO_MEASURE = /^(none|nil|missing|unknown)$/i;

/** The code of a country or a sales region. NO is left out, because it is usually an answer. */
const REGION_CODE = /^(?!NO)([A-Z]{2}|EMEA|APAC|LATAM)$/;

/** Where over this share of a column are such codes, NA is North America or Namibia. */
const CODE_SHARE = 1 / 4;

const TRUTHS = new Map([
  ...['true', 't', 'yes', 'y', '1', '1.0'].map((word) => [word, 'true'] as const),
  ...['false', 'f', 'no', 'n', '0', '0.0'].map((word) => [word, 'false'] as const),
]);

/** Whether the first cell of a last row marks it as the totals, given the cell above. */
export function marksTotals(cell: unknown, above: unknown): boolean {
  return /^(grand )?totals?:?$/.test(keyOf(cell)) && cell !== above;
}

export function isGap(cell: unknown): boolean {
  if (typeof cell === 'string') return GAP.test(cell.trim());
  return cell == null || Number.isNaN(cell instanceof Date ? cell.getTime() : cell);
}

/** The cells that are no gaps. Among codes such as EU and APAC, NA is one more code. */
export function filledCells(cells: unknown[]): unknown[] {
  const filled = cells.filter((cell) => !isGap(cell));
  const isCode = (cell: unknown) => typeof cell === 'string' && REGION_CODE.test(cell.trim());
  const isNA = (cell: unknown) => typeof cell === 'string' && cell.trim() === 'NA';
  const areCodes =
    filled.length < cells.length && CODE_SHARE * filled.length < filled.filter(isCode).length;
  return areCodes ? cells.filter((cell) => !isGap(cell) || isNA(cell)) : filled;
}

export function lacksMeasure(cell: unknown): boolean {
  return isGap(cell) || (typeof cell === 'string' && NO_MEASURE.test(cell.trim()));
}

/** Whether a cell holds a list, a record or anything else that is no single value. */
export function isNested(cell: unknown): boolean {
  return Object(cell) === cell && !(cell instanceof Date);
}

/** A cell as text, whatever its case and spacing. A date reads the same after JSON. */
export function keyOf(cell: unknown): string {
  if (isNested(cell)) return '[nested]';
  const text = cell instanceof Date ? cell.toJSON() : cell;
  return String(text).trim().replace(/\s+/g, ' ').normalize().toLowerCase();
}

/** `'true'` or `'false'`, for any of the ways to write them. */
export function truthOf(cell: unknown): string | undefined {
  return TRUTHS.get(keyOf(cell));
}

/** Each key with its count, the commonest first. Ties go by the key, not by the order of rows. */
export function countKeys(keys: Iterable<string>): [key: string, count: number][] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort(
    ([keyA, countA], [keyB, countB]) => countB - countA || (keyA < keyB ? -1 : 1),
  );
}
