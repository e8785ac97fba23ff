/** Finds the columns of numbers that would split the rows by themselves, as categories do. */
import { explained, type Groups } from './association';

/** Numbers lie on levels if they fall into at most this many groups, over this many deviations apart. */
const MOST_LEVELS = 12;
const LEVEL_GAP = 0.1;

/** A column needs this many rows for each of its levels or sparse values. */
const LEVEL_ROWS = 10;

/** Levels explain this share of their column's variance, unlike groups with a spread of their own. */
const LEVEL_SHARE = 0.999;

/**
 * Values are sparse if there are at most this many, and they take up less than this share of the
 * steps in their range. Store numbers are sparse, and ages are not.
 */
const MOST_VALUES = 50;
const SPARSE_SHARE = 1 / 4;

/**
 * A pile, such as refunds of 0, is one value that has at least this many rows and this share of
 * them, and is this many times as common as any other.
 */
const PILE_ROWS = 10;
const PILE_SHARE = 0.1;
const PILE_RATIO = 5;

/** The groups into which standardized numbers fall, if they lie on levels, are sparse, or have a pile. */
export function levelsOf(numbers: number[]): Groups | undefined {
  const sorted = Float64Array.from(numbers.filter(Number.isFinite)).sort();
  const mostGroups = sorted.length / LEVEL_ROWS;

  const starts = startsOfRuns(sorted, LEVEL_GAP);
  if (starts.length <= Math.min(MOST_LEVELS, mostGroups)) {
    const levels = groupsFromStarts(numbers, starts);
    if (explained(levels, numbers) >= LEVEL_SHARE) return levels;
  }

  const values = startsOfRuns(sorted, 0);
  if (values.length <= Math.min(MOST_VALUES, mostGroups) && areSparse(values)) {
    return groupsFromStarts(numbers, values);
  }

  const pile = pileOf(sorted);
  if (pile === undefined) return undefined;
  return groupsBy(numbers, 2, (value) => (value === pile ? 1 : 0));
}

/** The first value, and each that lies more than `gap` above the one before. */
function startsOfRuns(sorted: Float64Array, gap: number): Float64Array {
  return sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > gap);
}

function groupsFromStarts(numbers: number[], starts: Float64Array): Groups {
  const lastStartUpTo = (value: number) => starts.filter((start) => start <= value).length - 1;
  return groupsBy(numbers, starts.length, lastStartUpTo);
}

function groupsBy(
  numbers: number[],
  groupCount: number,
  groupOf: (value: number) => number,
): Groups {
  const groups = numbers.map((value) => (Number.isNaN(value) ? -1 : groupOf(value)));
  return { groupCount, groups };
}

/** Only the middle half counts, since the tails of a rounded measurement are sparse too. */
function areSparse(values: Float64Array): boolean {
  const quarter = Math.floor(values.length / 4);
  const middle = values.subarray(quarter, values.length - quarter);
  const steps = middle.subarray(1).map((value, k) => value - middle[k]);
  const span = middle[steps.length] - middle[0];
  return Math.min(...steps) * steps.length < SPARSE_SHARE * span;
}

/** The commonest value of a rounded measurement is no pile, as others are nearly as common. */
function pileOf(sorted: Float64Array): number | undefined {
  const runs: { value: number; count: number }[] = [];
  sorted.forEach((value, k) => {
    if (value !== sorted[k - 1]) runs.push({ value, count: 0 });
    runs[runs.length - 1].count++;
  });
  if (runs.length < 2) return undefined;
  const [first, second] = runs.sort((a, b) => b.count - a.count);
  const least = Math.max(PILE_ROWS, PILE_SHARE * sorted.length, PILE_RATIO * second.count);
  return first.count >= least ? first.value : undefined;
}
