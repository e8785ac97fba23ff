/** Tells whole numbers that name things from those that measure them. */
import { argMax, argMin } from '../../math/vectors';

/** Last words of a column's name that mark a code, even one that repeats. */
const CODE_WORD = /(^| )(u?u?id|key|code|zip|zipcode|postcode|phone|sku|isbn|fips)$/;

/** These mark an id only where no value repeats, since "heat index" is a measurement. */
const COUNTER_WORD = /(^| )(no|nr|num|number)$|^(|index|idx|row|unnamed 0)$/;

/** These mark an id where the numbers are long. Values alone cannot tell an account from an amount. */
const ACCOUNT_WORD =
  /(^| )(account|acct|card|customer|iban|mobile|order|ref|reference|serial|ssn|tel|telephone|user)$/;
const LONG_NUMBER = 1e6;

/** Arrow gives timestamps as milliseconds since 1970. These are the years 2001 and 2039. */
const EARLIEST_TIMESTAMP = 1e12;
const LATEST_TIMESTAMP = 2.2e12;

/** With fewer rows, a measurement may by chance have no ties and even steps. */
const TELLING_ROWS = 20;

/** Ids with some deleted still fill this share of their range. Measurements as dense as that would have ties. */
const DENSE_SHARE = 1 / 2;

/** Rising ids take no step of more than this many mean steps; the tails of a sorted measure do. */
const UNEVEN_STEP = 5;

/** What shows that a column of numbers, given without its gaps, holds ids or codes. */
export function signOfCodes(
  name: string,
  values: Float64Array,
  cells: unknown[],
): 'name' | 'values' | null {
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return null;
  const words = wordsOf(name);
  const areDistinct = new Set(values).size === values.length;
  const isAccount = ACCOUNT_WORD.test(words) && values.every((value) => value >= LONG_NUMBER);
  const isCounter = areDistinct && COUNTER_WORD.test(words);
  if (CODE_WORD.test(words) || isAccount || isCounter) return 'name';
  const mayBeId = /id$/.test(words);
  const looksLikeCodes = cells.some(isZeroPadded) || (areDistinct && areSerial(values, mayBeId));
  if (!looksLikeCodes) return null;
  return mayBeId ? 'name' : 'values';
}

/** `customerId` and `CUSTOMER_ID` both become `customer id`. */
function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
}

function isZeroPadded(cell: unknown): boolean {
  return typeof cell === 'string' && /^\s*'?0\d{2,}\s*$/.test(cell);
}

/** Whether distinct whole numbers fill their range, or rise in even steps. */
function areSerial(values: Float64Array, mayBeId: boolean): boolean {
  const count = values.length;
  const least = values[argMin(values)];
  const most = values[argMax(values)];
  const isDense = count >= DENSE_SHARE * (most - least);
  if (count < TELLING_ROWS) return isDense && mayBeId;
  if (isDense) return true;
  if (least >= EARLIEST_TIMESTAMP && most < LATEST_TIMESTAMP) return false;
  const longestStep = (UNEVEN_STEP * (most - least)) / count;
  return values.every(
    (value, i) => i === 0 || (value > values[i - 1] && value - values[i - 1] <= longestStep),
  );
}
