/**
 * Weighs the columns that jump between values. At full weight, one that has nothing to do with the
 * rest cuts every cluster into a copy for each value. So it counts as far as it agrees with them.
 */
import { describe } from '../../api/errors';
import { sampleOf } from '../../math/random';
import { agreement, explained, groupsOfValues } from './association';
import type { Context, Fitted } from './detect';
import { levelsOf } from './levels';
import { isMeasure } from './points';
import { scaled } from './scaling';

/** The least weight: its steps are then shorter than those between neighbours in a cluster. */
const LEAST_WEIGHT = 0.01;

/** A column that explains less than this share of any other's variance is unrelated to it. */
const RELATED_SHARE = 0.1;

/** Chance seldom explains more than the share of this many rows. */
const CHANCE_ROWS = 15;

/** These rows give a share to about 0.02, and these columns bound the work on a wide table. */
const [SAMPLE_ROWS, SAMPLE_COLUMNS] = [2000, 50];

/** Sets the weight of each column that jumps and `isFree`. */
export function weighColumns(
  columns: Fitted[],
  isFree: (name: string) => boolean,
  warn: Context['warn'],
): void {
  if (columns.length === 1) return;
  const rows = sampleOf(columns[0].values.length, SAMPLE_ROWS);
  const samples = columns.map(({ rule, values }) => {
    const sample = rows.map((i) => values[i]);
    if (isMeasure(rule) && !hasTwoValues(values)) {
      const numbers = sample.map((value) => scaled(value, rule));
      return { rule, numbers, levels: levelsOf(numbers) };
    }
    return { rule, levels: groupsOfValues(sample) };
  });
  const some = <T>(list: T[]) => sampleOf(list.length, SAMPLE_COLUMNS).map((k) => list[k]);
  const measures = some(
    samples.flatMap(({ numbers, levels }) => (numbers && !levels ? [numbers] : [])),
  );
  const jumping = samples.flatMap(({ levels, ...rest }) => (levels ? { ...rest, levels } : []));
  // Two columns such as a city and its country agree, whether or not they matter. But where most
  // columns jump, as in a survey, the clusters lie in many weak agreements.
  const prevail = jumping.length > measures.length;
  const partners = prevail ? some(jumping) : [];
  const leastShare = Math.min(RELATED_SHARE, prevail ? CHANCE_ROWS / rows.length : 1);
  for (const { rule, numbers, levels } of jumping) {
    // Numbers alone are taken as given, unless there are measurements whose shape they would spoil.
    if (!isFree(rule.name) || (numbers && measures.length === 0)) continue;
    const ofMeasures = Math.max(0, ...measures.map((other) => explained(levels, other)));
    const ofOthers = partners.map((to) => {
      if (to.levels === levels) return 0;
      return to.numbers ? explained(levels, to.numbers) : agreement(levels, to.levels);
    });
    const share = Math.max(ofMeasures, ...ofOthers);
    // Among categories alone, each step between weights would be one more scale of clusters.
    const isGraded = !numbers && measures.length > 0;
    const isRelated = isGraded ? ofMeasures >= RELATED_SHARE : share >= leastShare;
    rule.weight = Math.max(LEAST_WEIGHT, isGraded ? Math.round(100 * share) / 100 : +isRelated);
    // One that predicts only other categories may still have a large weight, and then needs no warning.
    if (isRelated || rule.weight >= RELATED_SHARE) continue;
    const message = `Column ${describe(rule.name)} is unrelated to the ${measures.length > 0 ? 'measurements' : 'other columns'}, so it has the low weight ${rule.weight}. In columns, 'ignore' it, or give it { weight: 1 } if it should decide.`;
    warn('UNRELATED_CATEGORY', rule.name, message);
  }
}

function hasTwoValues(values: Float64Array): boolean {
  const seen = new Set<number>();
  return values.every((value) => Number.isNaN(value) || seen.add(value).size <= 2);
}
