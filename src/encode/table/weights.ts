/**
 * Weighs the columns that jump between values. At full weight, one that has nothing to do with the
 * rest cuts every cluster into a copy for each value. So it counts as far as it agrees with them.
 */
import { describe } from '../../api/errors';
import { sampleOf } from '../../math/random';
import { agreement, explained, groupsOfValues, type Groups } from './association';
import type { Context, Fitted } from './detect';
import { levelsOf } from './levels';
import { isMeasure } from './points';
import { scaled } from './scaling';
import type { ColumnRule } from './types';

/** The least weight: its steps are then shorter than those between neighbours in a cluster. */
const LEAST_WEIGHT = 0.01;

/** A column that explains less than this share of any other's variance is unrelated to it. */
const RELATED_SHARE = 0.1;

/** Chance seldom explains more than the share of this many rows. */
const CHANCE_ROWS = 15;

/** An unrelated column gets a warning if its weight is below this. */
const LOW_WEIGHT = 0.1;

/** A sample of this many rows gives a share of variance to about 0.02. */
const SAMPLE_ROWS = 2000;

/** A column is compared with at most this many of each kind, which bounds the work on a wide table. */
const SAMPLE_COLUMNS = 50;

/** A column that jumps, in the sampled rows. */
interface Jumping {
  rule: ColumnRule;
  levels: Groups;
  /** Its scaled values, if it is a measurement with more than two. */
  numbers?: number[];
}

/** Sets the weight of each column that jumps and `isFree`. */
export function weighColumns(
  columns: Fitted[],
  isFree: (name: string) => boolean,
  warn: Context['warn'],
): void {
  if (columns.length === 1) return;
  const rows = sampleOf(columns[0].values.length, SAMPLE_ROWS);
  const { smooth, jumping } = sampleColumns(columns, rows);
  const measures = someOf(smooth);
  const hasMeasures = measures.length > 0;
  // Two columns such as a city and its country agree, whether or not they matter. But where most
  // columns jump, as in a survey, the clusters lie in many weak agreements.
  const mostJump = jumping.length > measures.length;
  const partners = mostJump ? someOf(jumping) : [];
  const leastShare = mostJump ? Math.min(RELATED_SHARE, CHANCE_ROWS / rows.length) : RELATED_SHARE;

  for (const column of jumping) {
    const { rule, numbers, levels } = column;
    // Numbers keep their weight, unless there are smooth measurements whose shape they would spoil.
    if (!isFree(rule.name) || (numbers && !hasMeasures)) continue;
    const ofMeasures = Math.max(0, ...measures.map((other) => explained(levels, other)));
    const share = Math.max(ofMeasures, ...partners.map((other) => shareExplained(column, other)));
    // Only categories beside measurements get graded weights. Among categories alone, each distinct
    // weight would add another scale of clusters.
    const isGraded = !numbers && hasMeasures;
    const isRelated = isGraded ? ofMeasures >= RELATED_SHARE : share >= leastShare;
    if (isGraded) rule.weight = Math.max(LEAST_WEIGHT, Math.round(100 * share) / 100);
    else rule.weight = isRelated ? 1 : LEAST_WEIGHT;
    // One that predicts only other categories may still have a large weight, and then needs no warning.
    if (isRelated || rule.weight >= LOW_WEIGHT) continue;
    const others = hasMeasures ? 'measurements' : 'other columns';
    const message = `Column ${describe(rule.name)} is unrelated to the ${others}, so it has the low weight ${rule.weight}. In columns, 'ignore' it, or give it { weight: 1 } if it should decide.`;
    warn('UNRELATED_CATEGORY', rule.name, message);
  }
}

/** These rows of each column, with the smooth measurements apart from the columns that jump. */
function sampleColumns(columns: Fitted[], rows: number[]) {
  const smooth: number[][] = [];
  const jumping: Jumping[] = [];
  for (const { rule, values } of columns) {
    const sample = rows.map((i) => values[i]);
    if (!isMeasure(rule) || hasAtMostTwoValues(values)) {
      jumping.push({ rule, levels: groupsOfValues(sample) });
      continue;
    }
    const numbers = sample.map((value) => scaled(value, rule));
    const levels = levelsOf(numbers);
    if (levels) jumping.push({ rule, levels, numbers });
    else smooth.push(numbers);
  }
  return { smooth, jumping };
}

function someOf<T>(columns: T[]): T[] {
  return sampleOf(columns.length, SAMPLE_COLUMNS).map((k) => columns[k]);
}

/** The share of another column's variance that a column explains. Its own does not count. */
function shareExplained(column: Jumping, other: Jumping): number {
  if (other === column) return 0;
  return other.numbers
    ? explained(column.levels, other.numbers)
    : agreement(column.levels, other.levels);
}

function hasAtMostTwoValues(values: Float64Array): boolean {
  const seen = new Set<number>();
  for (const value of values) {
    if (!Number.isNaN(value)) seen.add(value);
    if (seen.size > 2) return false;
  }
  return true;
}
