/** Tells whole numbers that name things from those that measure them. */

/** Last words of a column's name that mark a code, even one that repeats. */
const CODE_WORD = /(^| )(u?u?id|key|code|zip|zipcode|postcode|phone|sku|isbn|fips)$/;

/** These mark an id only where no value repeats, since "heat index" is a measurement. */
const COUNTER_WORD = /(^| )(no|nr|num|number)$|^(|index|idx|row|unnamed 0)$/;

/** With fewer rows, a measurement may by chance have no ties and even steps. */
const TELLING_ROWS = 20;

/** Ids with some deleted still fill this share of their range. Measurements that do have ties. */
const DENSE_SHARE = 1 / 2;

/** Rising ids take no step of more than this many mean steps; the tails of a sorted measure do. */
const UNEVEN_STEP = 5;

/** Account and telephone numbers have at least nine digits, and all have the same count. */
const LONG_NUMBER = 1e8;

/** Unlike amounts, they are spread evenly: this is Kolmogorov's bound at the level of 0.1%. */
const EVEN_LIMIT = 1.95;

/** Milliseconds since 1970, from 2001 to 2039, as Arrow gives its timestamps. */
const EPOCH_TIMES = [1e12, 2.2e12];

/** Whether a column of numbers, given without its gaps, holds ids or codes. */
export function holdsCodes(name: string, values: Float64Array, cells: unknown[]): boolean {
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return false;
  if (cells.some((cell) => typeof cell === 'string' && /^\s*'?0\d{2,}\s*$/.test(cell))) return true;
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
  if (CODE_WORD.test(words)) return true;

  const count = values.length;
  if (new Set(values).size < count) return false;
  if (COUNTER_WORD.test(words)) return true;
  const sorted = values.slice().sort();
  const [least, most] = [sorted[0], sorted[count - 1]];
  const isDense = count >= DENSE_SHARE * (most - least);
  if (count < TELLING_ROWS) return isDense && /id$/.test(words);
  if (isDense) return true;
  if (least >= EPOCH_TIMES[0] && most < EPOCH_TIMES[1]) return false;
  const isLong = least >= LONG_NUMBER && String(least).length === String(most).length;
  const isEven = (value: number, k: number) =>
    Math.abs((value - least) / (most - least) - k / (count - 1)) < EVEN_LIMIT / Math.sqrt(count);
  if (isLong && sorted.every(isEven)) return true;
  const longestStep = (UNEVEN_STEP * (most - least)) / count;
  return values.every(
    (value, i) => i === 0 || (value > values[i - 1] && value - values[i - 1] <= longestStep),
  );
}
