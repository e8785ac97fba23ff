/** Finds the columns of numbers that would split the rows by themselves, as categories do. */
import { explained, type Groups } from './association';

/** Numbers jump if they lie on this few levels, this many deviations apart, with this many rows each. */
const [FEW_LEVELS, LEVEL_GAP, LEVEL_ROWS] = [12, 0.1, 10];

/** Levels explain this share of their column's variance, unlike groups with a spread of their own. */
const LEVEL_SHARE = 0.999;

/** So do up to this many values that fill under this share of their steps, as store numbers do and ages do not. */
const [MOST_VALUES, SPARSE_SHARE] = [50, 1 / 4];

/** And numbers of which this share are one value, this many times as common as any other, such as refunds of 0. */
const [PILE_SHARE, PILE_RATIO] = [0.1, 5];

/** The groups into which standardized numbers fall, if they jump. */
export function levelsOf(numbers: number[]): Groups | undefined {
  const sorted = Float64Array.from(numbers.filter(Number.isFinite)).sort();
  const startsBeyond = (gap: number) =>
    sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > gap);
  const areFew = ({ length }: Float64Array, most: number) =>
    length <= Math.min(most, sorted.length / LEVEL_ROWS);
  const grouped = (groupCount: number, groupOf: (value: number) => number) => ({
    groupCount,
    groups: numbers.map((value) => (Number.isNaN(value) ? -1 : groupOf(value))),
  });
  const levelsFrom = (starts: Float64Array) =>
    grouped(starts.length, (value) => starts.filter((start) => start <= value).length - 1);

  const [starts, values] = [startsBeyond(LEVEL_GAP), startsBeyond(0)];
  const levels = areFew(starts, FEW_LEVELS) && levelsFrom(starts);
  if (levels && explained(levels, numbers) >= LEVEL_SHARE) return levels;
  if (areFew(values, MOST_VALUES) && areSparse(values)) return levelsFrom(values);
  const pile = pileOf(sorted);
  return pile === undefined ? undefined : grouped(2, (value) => +(value === pile));
}

/** Judged on the middle half, since the tails of a rounded measurement are sparse too. */
function areSparse(values: Float64Array): boolean {
  const middle = values.subarray(values.length >> 2, values.length - (values.length >> 2));
  const steps = middle.subarray(1).map((value, k) => value - middle[k]);
  return Math.min(...steps) * steps.length < SPARSE_SHARE * (middle[steps.length] - middle[0]);
}

/** The commonest value of a rounded measurement is no pile, as others are nearly as common. */
function pileOf(sorted: Float64Array): number | undefined {
  const runs: { value: number; count: number }[] = [];
  sorted.forEach((value, k) => {
    if (value !== sorted[k - 1]) runs.push({ value, count: 0 });
    runs[runs.length - 1].count++;
  });
  const [first, second] = runs.sort((a, b) => b.count - a.count);
  const least = Math.max(LEVEL_ROWS, PILE_SHARE * sorted.length, PILE_RATIO * second?.count);
  return first?.count >= least ? first.value : undefined;
}
