/** The texts that a transform is learnt from. */
import { checksumOf } from '../../input/packed-points';

/** More texts than these hardly change the leading directions, and would only cost time. */
const MOST_TEXTS = 10_000;
const MOST_CHARACTERS = 4_000_000;

/** The start of a very long text stands for it, so that the sample has room for others. */
const MOST_OF_ONE_TEXT = 20_000;

/** A random sample, or all of the texts where they are few. Its order does not depend on theirs. */
export function sampleTexts(texts: string[], seed: number | string): string[] {
  const keyed = withRandomKeys(texts, seed);
  keyed.sort((a, b) => a.key - b.key || (a.text < b.text ? -1 : 1));

  const sample: string[] = [];
  let characters = 0;
  for (const { text } of keyed) {
    if (sample.length === MOST_TEXTS || characters >= MOST_CHARACTERS) break;
    sample.push(text);
    characters += text.length;
  }
  return sample;
}

/** The texts that are not blank. Each copy gets a key of its own, so that copies are sampled as other texts are. */
function withRandomKeys(texts: string[], seed: number | string) {
  const keyed: { text: string; key: number }[] = [];
  const copies = new Map<number, number>();
  for (const whole of texts) {
    if (whole.trim() === '') continue;
    const text = whole.slice(0, MOST_OF_ONE_TEXT);
    const hash = checksumOf(text);
    const copy = copies.get(hash) ?? 0;
    copies.set(hash, copy + 1);
    keyed.push({ text, key: checksumOf(`${seed} ${copy} ${hash}`) });
  }
  return keyed;
}
