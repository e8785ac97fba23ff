/** Fashion-MNIST, by H. Xiao, K. Rasul and R. Vollgraf (2017): 70,000 images of 28 × 28 pixels. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** Where Debian's package dataset-fashion-mnist puts the four files, unless the variable says otherwise. */
const FOLDER = process.env.FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist';

const PIXELS = 28 * 28;
const IMAGE_HEADER_BYTES = 16;
const LABEL_HEADER_BYTES = 8;

export const hasFashion = existsSync(FOLDER);

export const NO_FASHION =
  'Fashion-MNIST was skipped. Install dataset-fashion-mnist, or set FASHION_MNIST to its folder.';

/** The images as rows of pixels, and their classes, counted from 1. */
export function readFashion(): { points: number[][]; reference: number[] } {
  const bytesOf = (name: string, header: number) =>
    Buffer.concat(
      ['train', 't10k'].map((part) =>
        gunzipSync(readFileSync(join(FOLDER, `${part}-${name}-ubyte.gz`))).subarray(header),
      ),
    );
  const pixels = bytesOf('images-idx3', IMAGE_HEADER_BYTES);
  const reference = Array.from(bytesOf('labels-idx1', LABEL_HEADER_BYTES), (label) => label + 1);
  const points = reference.map((_, i) => Array.from(pixels.subarray(i * PIXELS, (i + 1) * PIXELS)));
  return { points, reference };
}
