import type { MacrostateOptions } from '../../api/types';
import type { PackedPoints } from '../../input/packed-points';

/** Settings of `encodeTexts`. None is required. */
export interface TextOptions extends Pick<MacrostateOptions, 'seed' | 'onProgress' | 'signal'> {
  /** Words to leave out, in any case. */
  stopWords?: readonly string[];
  /** The most dimensions of the points. By default it is about 3√N, and at most 200. */
  dimensions?: number;
}

/** A point for each text. Pass it whole as the input of a clustering. */
export interface EncodedTexts {
  points: number[][];
  metric: 'euclidean';
  /** For `applyTransform` and `createModel`. */
  transform: TextTransform;
  /** The indices of the texts that are empty, or share nothing with the others. They become outliers. */
  unmatched: number[];
}

/** How `encodeTexts` mapped some texts, as plain data. */
export interface TextTransform {
  readonly format: 'macrostate-texts';
  /** Fixes both the fields and the rules that find and weigh the terms. */
  readonly version: 1;
  readonly stopWords: string[];
  /** The terms: the words, and then the fragments. */
  readonly words: string[];
  readonly fragments: string[];
  /** How many texts the terms were counted in, and how many of those have each. */
  readonly textCount: number;
  readonly frequencies: number[];
  /** A vector for each term. It is `null` where the texts do not differ in their terms. */
  readonly vectors: PackedPoints | null;
}
