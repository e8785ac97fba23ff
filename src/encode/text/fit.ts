/** Latent semantic analysis: the leading singular vectors of some texts' TF-IDF weights. */
import { partOf, type Checkpoint } from '../../api/options';
import { leadingSubspace, type Covariance } from '../../math/subspace';
import { packPoints } from '../../input/packed-points';
import { TEXT_FORMAT } from '../../input/unmatched';
import type { Eigenpair } from '../../math/dense';
import { createRandom } from '../../math/random';
import { times, transposeTimes, type SparseRows } from '../../math/sparse-rows';
import { scale } from '../../math/vectors';
import { commonRemover } from './common';
import { readCorpus } from './corpus';
import { sampleTexts } from './sample';
import { sharpened } from './sharpen';
import { indexTerms, rarityOf, termCounts, weighInPlace } from './terms';
import type { TextOptions, TextTransform } from './types';
import { chooseVocabulary } from './vocabulary';

/** More texts hold more topics, and each topic needs a direction of its own. */
const DIMENSIONS_PER_ROOT = 3;
const LEAST_DIMENSIONS = 2;
const MOST_DIMENSIONS = 200;

/** A direction that fewer texts than this rest on describes those texts, and no topic. */
const TEXTS_PER_DIMENSION = 4;

/** The most terms times dimensions. At this many bits, each value takes one byte of the transform's JSON. */
const MOST_VALUES = 3_000_000;
const BITS = 6;

/**
 * Each direction is stretched by its variance to this power. The leading ones part broad topics,
 * and would otherwise be drowned by the many that follow single words.
 */
const EMPHASIS = 0.25;

/** This many of the leading directions are sharpened. The rest hold narrow topics, which that would blur. */
const TOPIC_AXES = 20;

/** Rows of about unit length leave rounding errors of less than this in their moments. */
const NO_VARIANCE = 1e-9;

/** The share of the work that is done after each step. */
const PROGRESS = { read: 0.1, chosen: 0.15, weighed: 0.2 };

export function fitTexts(
  texts: string[],
  options: TextOptions,
  checkpoint: Checkpoint,
): TextTransform {
  const { stopWords = [], seed = 0 } = options;
  const sample = sampleTexts(texts, seed);
  const dimensions = options.dimensions ?? usualDimensions(sample.length);
  const corpus = readCorpus(sample, stopWords, partOf(checkpoint, 0, PROGRESS.read));
  const mostTerms = Math.floor(MOST_VALUES / dimensions);
  const { vocabulary, frequencies } = chooseVocabulary(corpus, mostTerms);
  checkpoint(PROGRESS.chosen);

  const { counts: weights } = termCounts(corpus, indexTerms(vocabulary));
  const rarities = Float64Array.from(frequencies, (each) => rarityOf(each, sample.length));
  weighInPlace(weights, rarities, vocabulary.words.length);
  const random = createRandom(seed);
  const solving = partOf(checkpoint, PROGRESS.weighed, 1);
  const axes = stretched(leadingSubspace(momentsOf(weights), dimensions, random, solving));
  return {
    format: TEXT_FORMAT,
    version: 1,
    stopWords: [...stopWords],
    ...vocabulary,
    textCount: sample.length,
    frequencies,
    vectors: axes.length > 0 ? packPoints(byTerms(withSharpTopics(axes, weights)), BITS) : null,
  };
}

function usualDimensions(textCount: number): number {
  const wanted = Math.min(
    DIMENSIONS_PER_ROOT * Math.sqrt(textCount),
    textCount / TEXTS_PER_DIMENSION,
  );
  return Math.min(MOST_DIMENSIONS, Math.max(LEAST_DIMENSIONS, Math.ceil(wanted)));
}

/** The second moments of the rows, without what all of them share. */
function momentsOf(weights: SparseRows): Covariance {
  const withoutCommon = commonRemover(weights);
  return {
    size: weights.columnCount,
    apply(axis) {
      const coordinates = times(weights, withoutCommon(axis.slice()));
      return withoutCommon(transposeTimes(weights, coordinates));
    },
  };
}

function stretched(pairs: Eigenpair[]): Float64Array[] {
  return pairs
    .filter(({ value }) => value > NO_VARIANCE)
    .map(({ value, vector }) => scale(vector, (value / pairs[0].value) ** EMPHASIS));
}

function withSharpTopics(axes: Float64Array[], weights: SparseRows): Float64Array[] {
  return [...sharpened(axes.slice(0, TOPIC_AXES), weights), ...axes.slice(TOPIC_AXES)];
}

/** The axes side by side, so that each term has a row. */
function byTerms(axes: Float64Array[]) {
  const count = axes[0].length;
  const dimensions = axes.length;
  const coordinates = new Float64Array(count * dimensions);
  axes.forEach((axis, a) => {
    for (let term = 0; term < count; term++) coordinates[term * dimensions + a] = axis[term];
  });
  return { count, dimensions, coordinates };
}
