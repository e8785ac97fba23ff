/** Bytes to text. */

/** How files that are no text begin, and what to do with them. */
const SIGNATURES: [start: RegExp, what: string][] = [
  [/^50 4b 3 4|^d0 cf 11 e0/, 'a workbook or a zip archive. Save the sheet as CSV'],
  [/^1f 8b/, 'compressed. Unpack it first'],
  [/^50 41 52 31 15/, 'Parquet. Save it as CSV'],
  [/^ff fe 0 0|^0 0 fe ff/, 'in UTF-32. Save it as UTF-8'],
];

/** The length of the longest of those signatures. */
const SIGNATURE_BYTES = 5;

/** Enough bytes to tell UTF-16 by its zeros. */
const GLANCE_BYTES = 1000;

/** Text is UTF-16 if the zeros at its even and its odd places differ by over this share of its bytes. */
const ZERO_EXCESS = 1 / 8;

/** `fallback` is the code page of a file that is not Unicode, which no file declares. */
export function decode(bytes: Uint8Array, fallback: string | undefined, notes: string[]): string {
  const start = Array.from(bytes.subarray(0, SIGNATURE_BYTES), (byte) => byte.toString(16)).join(
    ' ',
  );
  const [, what] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (what) throw new Error(`The file is ${what}.`);

  let text: string;
  try {
    text = new TextDecoder(unicodeOf(bytes, start), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(fallback ?? 'windows-1252').decode(bytes).replace(/^ï»¿/, '');
    if (!fallback) {
      notes.push(
        'The file is not Unicode, and was read as Western European. ' +
          'If letters look wrong, choose its alphabet under “Reading the file”.',
      );
    }
  }
  if (text.includes('\0'))
    throw new Error(
      'The file has zero bytes in it, so it is not text. Save it as CSV, TSV or JSON.',
    );
  // Old programs end a file with Ctrl-Z.
  return text.replace(/^\ufeff+/, '').replaceAll('\x1a', '');
}

/** With no byte-order mark, UTF-16 shows by the zero beside each digit and separator. */
function unicodeOf(bytes: Uint8Array, start: string): string {
  if (start.startsWith('ff fe')) return 'utf-16le';
  if (start.startsWith('fe ff')) return 'utf-16be';
  const head = bytes.subarray(0, GLANCE_BYTES);
  const even = head.filter((byte, k) => byte === 0 && k % 2 === 0).length;
  const odd = head.filter((byte, k) => byte === 0 && k % 2 === 1).length;
  if (Math.abs(even - odd) <= ZERO_EXCESS * head.length) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}
