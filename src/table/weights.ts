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

/** Sets the weight of each category, boolean and two-valued column that `isFree`. */
export function weighColumns(
  columns: Fitted[],
  isFree: (name: string) => boolean,
  warn: Context['warn'],
): void {
  const rows = sampleOf(columns[0].values.length, SAMPLE_ROWS);
  const samples = columns.map(({ rule, values }) => {
    const sample = rows.map((i) => values[i]);
    if (isMeasure(rule) && !hasTwoValues(values)) {
      return { rule, numbers: sample.map((value) => scaled(value, rule)) };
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
    const message = `Column ${describe(rule.name)} is unrelated to the measurements, and may split each cluster by its values. It has the weight ${rule.weight}: in columns, 'ignore' it, or give it { weight: 1 } if it should decide.`;
    warn('UNRELATED_CATEGORY', rule.name, message);
  }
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
