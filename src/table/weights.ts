/**
 * Weighs the columns that jump between values. At full weight, one that has nothing to do with the
 * rest cuts every cluster into a copy for each value. So it counts as far as it agrees with them.
 */
import { describe } from '../api/errors';
import type { Context, Fitted } from './detect';
import { isMeasure, sampleOf } from './points';
import { scaled } from './scaling';

/** The least weight: its steps are then shorter than those between neighbours in a cluster. */
const LEAST_WEIGHT = 0.01;

/** A column that explains less than this share of any other's variance is unrelated to it. */
const RELATED_SHARE = 0.1;

/** These rows give a share to about 0.02, and these columns bound the work on a wide table. */
const [SAMPLE_ROWS, SAMPLE_COLUMNS] = [2000, 50];

/** Numbers jump if they lie on this few levels, this many deviations apart, with this many rows each. */
const [MOST_LEVELS, LEVEL_GAP, LEVEL_ROWS] = [12, 0.1, 10];

/** Levels explain this share of their column's variance, unlike groups with a spread of their own. */
const LEVEL_SHARE = 0.999;

/** Numbers also jump if this share of them are one value, as with refunds that are mostly 0. */
const PILE_SHARE = 0.25;

/** That value is this many times as common as any other. */
const PILE_RATIO = 5;

/** Sets the weight of each column that jumps and `isFree`. */
export function weighColumns(
  columns: Fitted[],
  isFree: (name: string) => boolean,
  warn: Context['warn'],
): void {
  const rows = sampleOf(columns[0].values.length, SAMPLE_ROWS);
  const samples = columns.map(({ rule, values }) => {
    const sample = rows.map((i) => values[i]);
    if (isMeasure(rule) && !hasTwoValues(values)) {
      const numbers = sample.map((value) => scaled(value, rule));
      return { rule, numbers, levels: levelsOf(numbers) };
    }
    const kinds = [...new Set(sample)];
    const groups = sample.map((value) => kinds.indexOf(value));
    return { rule, groups, groupCount: kinds.length };
  });
  const some = <T>(list: T[]) => sampleOf(list.length, SAMPLE_COLUMNS).map((k) => list[k]);
  const measures = some(samples.flatMap(({ numbers }) => (numbers ? [numbers] : [])));
  const stepped = samples.filter((sample) => sample.groups !== undefined);
  const partners = some(stepped);
  for (const own of stepped) {
    const { rule } = own;
    if (!isFree(rule.name) || columns.length === 1) continue;
    const ofMeasures = Math.max(0, ...measures.map((numbers) => explained(own, numbers)));
    const ofOthers = Math.max(0, ...partners.map((to) => (to === own ? 0 : agreement(own, to))));
    // Two columns such as a city and its country agree, whether or not they matter.
    const share = measures.length >= stepped.length ? ofMeasures : Math.max(ofMeasures, ofOthers);
    rule.weight = Math.max(LEAST_WEIGHT, Math.round(100 * share) / 100);
    if (measures.length === 0 || ofMeasures >= RELATED_SHARE) continue;
    warnOfUnrelated(rule, warn);
  }
  // Numbers that jump keep their full weight, unless there is a shape for them to spoil.
  if (samples.filter(({ numbers, levels }) => numbers && !levels).length < 2) return;
  for (const { rule, numbers, levels } of samples) {
    if (!levels || !isFree(rule.name)) continue;
    const shares = measures.map((other) => (other === numbers ? 0 : explained(levels, other)));
    if (Math.max(...shares, ...partners.map((to) => agreement(levels, to))) >= RELATED_SHARE)
      continue;
    rule.weight = LEAST_WEIGHT;
    warnOfUnrelated(rule, warn);
  }
}

function warnOfUnrelated({ name, weight }: Fitted['rule'], warn: Context['warn']): void {
  const message = `Column ${describe(name)} is unrelated to the measurements, and may split each cluster by its values. It has the weight ${weight}: in columns, 'ignore' it, or give it { weight: 1 } if it should decide.`;
  warn('UNRELATED_CATEGORY', name, message);
}

/** The groups into which standardized numbers would split the rows by themselves, if any. */
function levelsOf(numbers: number[]): Groups | undefined {
  const sorted = Float64Array.from(numbers.filter(Number.isFinite)).sort();
  const grouped = (groupCount: number, groupOf: (value: number) => number) => ({
    groupCount,
    groups: numbers.map((value) => (Number.isNaN(value) ? -1 : groupOf(value))),
  });
  const starts = sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > LEVEL_GAP);
  if (sorted.length < LEVEL_ROWS * Math.min(starts.length, MOST_LEVELS)) return;
  if (starts.length <= MOST_LEVELS) {
    const levels = grouped(starts.length, (value) => starts.filter((x) => x <= value).length - 1);
    if (explained(levels, numbers) >= LEVEL_SHARE) return levels;
  }
  const span = Math.ceil(PILE_SHARE * sorted.length);
  const pile = sorted.find((value, k) => value === sorted[k + span]);
  if (pile === undefined) return;
  // The commonest value of a rounded measurement has others nearly as common beside it.
  const rest = sorted.filter((value) => value !== pile);
  const rival = Math.ceil((sorted.length - rest.length) / PILE_RATIO);
  if (rest.some((value, k) => value === rest[k + rival])) return;
  return grouped(2, (value) => +(value === pile));
}

function hasTwoValues(values: Float64Array): boolean {
  const seen = new Set<number>();
  return values.every((value) => Number.isNaN(value) || seen.add(value).size <= 2);
}

/** The group of each sampled row, or −1 for a gap. */
interface Groups {
  groups: number[];
  groupCount: number;
}

/** The share of the variance of `numbers` that the groups explain, less what chance would. */
function explained({ groups, groupCount }: Groups, numbers: number[]): number {
  const [sizes, sums] = [new Float64Array(groupCount), new Float64Array(groupCount)];
  let [count, total, squares] = [0, 0, 0];
  numbers.forEach((value, i) => {
    if (groups[i] < 0 || Number.isNaN(value)) return;
    sizes[groups[i]]++;
    sums[groups[i]] += value;
    [count, total, squares] = [count + 1, total + value, squares + value * value];
  });
  const within = sums.reduce((left, each, g) => left - (each * each) / (sizes[g] || 1), squares);
  return adjusted(within, squares - (total * total) / count, sizes, count);
}

/** The same for another column of groups, whose variance is that of its coordinates. */
function agreement(own: Groups, other: Groups): number {
  const [sizes, totals] = [new Float64Array(own.groupCount), new Float64Array(other.groupCount)];
  const pairs = new Float64Array(own.groupCount * other.groupCount);
  let count = 0;
  own.groups.forEach((g, i) => {
    const h = other.groups[i];
    if (g < 0 || h < 0) return;
    sizes[g]++;
    totals[h]++;
    pairs[h * own.groupCount + g]++;
    count++;
  });
  const within = pairs.reduce(
    (left, n, p) => left - (n * n) / (sizes[p % own.groupCount] || 1),
    count,
  );
  const overall = totals.reduce((left, n) => left - (n * n) / count, count);
  return adjusted(within, overall, sizes, count);
}

/** Adjusted R², from the sums of squares within the groups and overall. */
function adjusted(within: number, overall: number, sizes: Float64Array, count: number): number {
  const freedom = count - sizes.filter((size) => size > 0).length;
  if (freedom <= 0 || !(overall > count * Number.EPSILON)) return 0;
  return Math.min(1, 1 - within / freedom / (overall / (count - 1)));
}
