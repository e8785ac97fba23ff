/** Checks a saved transform of texts. */
import { damagedTransform, refuseNewerVersion } from '../../api/errors';
import { largestMagnitude } from '../../input/metric';
import type { Measurements } from '../../input/points';
import { unpackPoints } from '../../input/packed-points';
import { isTextTransform } from '../../input/unmatched';
import type { TextTransform } from './types';

const VERSION = 1;

/** Sound values are near 1. Much larger ones could overflow when a text's terms are added up. */
const LARGEST = 1e100;

export interface CheckedTextTransform {
  transform: TextTransform;
  /** A row for each term. */
  vectors: Measurements;
}

export function checkTextTransform(transform: TextTransform): CheckedTextTransform {
  const { version, stopWords, words, fragments, textCount, frequencies } = transform;
  refuseNewerVersion('transform', version, VERSION);
  requireSound(isTextTransform(transform), 'format');
  requireSound(version === VERSION, 'version');
  requireSound(isListOf(stopWords, isString), 'stopWords');
  requireSound(areDistinctStrings(words), 'words');
  requireSound(areDistinctStrings(fragments), 'fragments');
  requireSound(Number.isInteger(textCount) && textCount >= 0, 'textCount');
  const isCount = (count: number) => Number.isInteger(count) && count > 0 && count <= textCount;
  requireSound(isListOf(frequencies, isCount), 'frequencies');
  const termCount = words.length + fragments.length;
  requireSound(frequencies.length === termCount, 'frequencies, words or fragments');

  const vectors =
    transform.vectors === null
      ? { count: termCount, dimensions: 1, coordinates: new Float64Array(termCount) }
      : unpackPoints(transform.vectors, termCount, 'transform.vectors');
  requireSound(largestMagnitude(vectors.coordinates) <= LARGEST, 'vectors');
  return { transform, vectors };
}

function requireSound(isSound: boolean, field: string): void {
  if (!isSound) throw damagedTransform(field, 'encodeTexts');
}

function isListOf<T>(values: T[], isSound: (value: T) => boolean): boolean {
  return Array.isArray(values) && Array.from(values).every(isSound);
}

function isString(value: unknown): boolean {
  return typeof value === 'string';
}

function areDistinctStrings(values: string[]): boolean {
  return isListOf(values, isString) && new Set(values).size === values.length;
}
