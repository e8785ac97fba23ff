/** Points as text, at a few bits for each coordinate. */
import { largestMagnitude } from './metric';
import { readMeasurements, type Measurements } from './points';
import { invalidValue } from './rows';
import { median } from '../math/vectors';

/** Points as text. A coordinate is that of `center`, plus a whole number of its row's steps. */
export interface PackedPoints {
  /** The bits of each coordinate. */
  readonly bits: number;
  readonly center: number[];
  /** The largest step of any row. */
  readonly unit: number;
  /** The step and the coordinates of each row, in base 64. */
  readonly codes: string;
  /** The 32-bit FNV-1a hash of `codes`. */
  readonly checksum: number;
}

/** The digits of base 64, each of which holds six bits and takes one byte of JSON. */
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGIT_BITS = 6;

/** The widest code. With the five bits that may be waiting, it fits a 32-bit integer. */
export const MAX_BITS = 24;

/** A row's step is the unit over 2^(k/16), for a k of 12 bits: within 5% of any step that matters. */
const STEP_BITS = 12;
const STEPS_PER_OCTAVE = 16;

const stepOf = (unit: number, k: number) => unit * 2 ** (-k / STEPS_PER_OCTAVE);

/** Each row is its offset from the medians of the columns, in whole steps of a size of its own. */
export function packPoints(
  { count, dimensions, coordinates }: Measurements,
  bits: number,
): PackedPoints {
  const center = Array.from({ length: dimensions }, (_, a) =>
    median(new Float64Array(count).map((_, i) => coordinates[i * dimensions + a])),
  );
  const offsets = coordinates.map((value, p) => value - center[p % dimensions]);
  const zero = 2 ** (bits - 1);
  const unit = largestMagnitude(offsets) / (zero - 1) || 1;
  const rows = Array.from({ length: count }, (_, i) => {
    const row = offsets.subarray(i * dimensions, (i + 1) * dimensions);
    const octaves = Math.log2(unit / (largestMagnitude(row) / (zero - 1)));
    const k = Math.max(0, Math.min(2 ** STEP_BITS - 1, Math.floor(STEPS_PER_OCTAVE * octaves)));
    const step = stepOf(unit, k);
    const codes = Int32Array.from(row, (offset) => zero + (Math.round(offset / step) || 0));
    return textOf([k], STEP_BITS) + textOf(codes, bits);
  });
  const codes = rows.join('');
  return { bits, center: center.map((x) => x + 0), unit, codes, checksum: checksumOf(codes) };
}

/** Checks packed points, and gives the `count` rows that they stand for. */
export function unpackPoints(
  packed: unknown,
  count: number,
  name = 'model.packedPoints',
): Measurements {
  const { bits, center, unit, codes, checksum } = Object(packed) as PackedPoints;
  if (!Number.isInteger(bits) || bits < 2 || bits > MAX_BITS) {
    throw invalidValue(`${name}.bits`, bits, `it must be a whole number from 2 to ${MAX_BITS}`);
  }
  const { dimensions } = readMeasurements([center], `[${name}.center]`);
  if (!(Number.isFinite(unit) && unit > 0)) {
    throw invalidValue(`${name}.unit`, unit, 'it must be a finite number above 0');
  }
  if (typeof codes !== 'string') throw invalidValue(`${name}.codes`, codes, 'it must be a string');
  const head = STEP_BITS / DIGIT_BITS;
  const length = head + Math.ceil((dimensions * bits) / DIGIT_BITS);
  if (codes.length !== count * length) {
    const expected = `${count} rows and a center of ${dimensions} values need ${count * length}`;
    throw invalidValue(`The length of ${name}.codes`, codes.length, expected);
  }
  if (checksum !== checksumOf(codes)) {
    throw invalidValue(`${name}.checksum`, checksum, 'it does not match the codes');
  }
  const coordinates = new Float64Array(count * dimensions);
  const zero = 2 ** (bits - 1);
  for (let i = 0; i < count; i++) {
    const step = stepOf(unit, codesIn(codes, i * length, 1, STEP_BITS)[0]);
    codesIn(codes, i * length + head, dimensions, bits).forEach((code, a) => {
      coordinates[i * dimensions + a] = center[a] + (code - zero) * step;
    });
  }
  if (Number.isFinite(largestMagnitude(coordinates))) return { count, dimensions, coordinates };
  throw invalidValue(`${name}.unit`, unit, 'the points overflow');
}

/** Codes of `bits` each, the highest bit first, padded with zeros to a whole digit. */
function textOf(codes: Iterable<number>, bits: number): string {
  const digits: string[] = [];
  let waiting = 0;
  let held = 0;
  for (const code of codes) {
    waiting = (waiting << bits) | code;
    held += bits;
    while (held >= DIGIT_BITS) {
      held -= DIGIT_BITS;
      digits.push(DIGITS[waiting >> held]);
      waiting &= (1 << held) - 1;
    }
  }
  if (held > 0) digits.push(DIGITS[waiting << (DIGIT_BITS - held)]);
  return digits.join('');
}

const VALUE_OF_DIGIT = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, character) =>
  DIGITS.indexOf(String.fromCharCode(character)),
);

function codesIn(text: string, start: number, count: number, bits: number): Int32Array {
  const codes = new Int32Array(count);
  for (let k = 0, p = start, waiting = 0, held = 0; k < count; k++) {
    for (; held < bits; held += DIGIT_BITS) {
      waiting = (waiting << DIGIT_BITS) | VALUE_OF_DIGIT[text.charCodeAt(p)];
      p++;
    }
    held -= bits;
    codes[k] = waiting >> held;
    waiting &= (1 << held) - 1;
  }
  return codes;
}

/** The 32-bit FNV-1a hash. Text, unlike numbers, gives no other sign of a changed character. */
export function checksumOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let p = 0; p < text.length; p++) hash = Math.imul(hash ^ text.charCodeAt(p), 0x01000193);
  return hash >>> 0;
}
