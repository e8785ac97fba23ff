/** The adaptive method on random samples of the real sets, at the sizes that most people have. */
import { repeat, shuffled } from '../fixtures/sampling';
import { mean, standardError } from './score';
import { fit, type Case } from './suites';
import { printHeader, printRow } from './timing';

const SIZES = [300, 1000];
const DRAWS = 2;

/** A set is sampled only if it has this many times the items of a sample, so that the draws differ. */
const LEAST_SURPLUS = 1.3;

/** A fit has collapsed where one cluster holds over this share of the items, at an index below this. */
const COLLAPSED_SHARE = 0.85;
const COLLAPSED_INDEX = 0.1;

/** One sample of `size` items from each set of points that is large enough. */
export function samplesOf(sets: Case[], size: number, draw: number): Case[] {
  return sets.flatMap(({ input, references, ...set }) => {
    const { length } = references[0];
    if (!('points' in input) || length < LEAST_SURPLUS * size) return [];
    const items = shuffled(length, `${set.name} ${size} ${draw}`).slice(0, size);
    const pick = <T>(rows: unknown) => items.map((item) => (rows as T[])[item]);
    return {
      ...set,
      input: { ...input, points: pick<number[]>(input.points) },
      references: references.map(pick<number>),
    };
  });
}

export function scoreSample(sample: Case) {
  const { result, index } = fit(sample);
  const { labels, warnings } = result;
  // Clusters are numbered from the largest.
  const share = labels.filter((label) => label === 0).length / labels.length;
  return {
    name: sample.name,
    index,
    isCollapsed: share > COLLAPSED_SHARE && index < COLLAPSED_INDEX,
    isWarned: warnings.some(({ code }) => code === 'POSSIBLE_UNDERSPLIT' || code === 'NEAR_MISS'),
  };
}

export function benchmarkSamples(sets: Case[]): void {
  printHeader('Items', 'Fits', 'Mean ARI', 'Standard error', 'Collapsed', 'With a warning', 'Sets');
  for (const size of SIZES) {
    const fits = repeat(DRAWS, (draw) => samplesOf(sets, size, draw).map(scoreSample)).flat();
    const indices = fits.map(({ index }) => index);
    const collapsed = fits.filter(({ isCollapsed }) => isCollapsed);
    printRow(
      size,
      fits.length,
      mean(indices).toFixed(3),
      standardError(indices).toFixed(3),
      collapsed.length,
      collapsed.filter(({ isWarned }) => isWarned).length,
      [...new Set(collapsed.map(({ name }) => name))].join(', '),
    );
  }
}
