/** The columns in which some rows differ from the others. */
import { sampleOf } from '../math/random';
import { centered, dot, gather } from '../math/vectors';
import { isMeasure } from '../encode/table/points';
import { categoryComparer } from './categories';
import { readColumns, sortedValues } from './columns';
import type { Comparer, Finding } from './findings';
import { measureComparer } from './measures';

const TRAITS = 5;

/** Two traits that are true of the same rows, up to this correlation, state one fact. */
const SAME_FACT = 0.85;

/** Two measurements that part the rows alike are still two facts, unless they correlate this well. */
const SAME_MEASUREMENT = 0.98;

/** A narrower category takes the place of a wider one if it has this share of its shift. */
const NEARLY_AS_TELLING = 0.75;

/** This many rows give a correlation to about 0.01 where it is high. */
const SAMPLE_ROWS = 1000;

export interface ColumnFinding extends Finding {
  column: string;
  /** The column's value in each row. */
  values: Float64Array;
  isMeasure: boolean;
}

/** Finds how some rows differ from the rest of the table, or from some rivals. The most telling trait is first. */
export type TraitFinder = (members: Int32Array, rivals?: Int32Array) => ColumnFinding[];

interface ComparedColumn extends Pick<ColumnFinding, 'column' | 'values' | 'isMeasure'> {
  sorted: Float64Array;
  compare: Comparer;
}

export function traitFinder(rows: unknown, size: number): TraitFinder {
  const columns = comparedColumns(rows, size);
  return (members, rivals) => {
    const findings = columns.flatMap(({ sorted, compare, ...column }) => {
      const own = sortedValues(gather(column.values, members));
      const others = rivals ? sortedValues(gather(column.values, rivals)) : without(sorted, own);
      if (own.length === 0 || others.length === 0) return [];
      const finding = compare(own, others);
      return finding ? [{ ...column, ...finding }] : [];
    });
    return findings.sort((a, b) => b.shift - a.shift).slice(0, TRAITS);
  };
}

function comparedColumns(rows: unknown, size: number): ComparedColumn[] {
  return readColumns(rows, size).map((read) => {
    const { column, rule, values, sorted } = read;
    const compare = isMeasure(rule) ? measureComparer(rule, sorted) : categoryComparer(read);
    return { column: column.name, values, isMeasure: isMeasure(rule), sorted, compare };
  });
}

/** A sorted list without a sorted part of it. */
function without(all: Float64Array, part: Float64Array): Float64Array {
  const rest = new Float64Array(all.length - part.length);
  let taken = 0;
  for (let k = 0; k < all.length; k++) {
    if (all[k] === part[taken]) taken++;
    else rest[k - taken] = all[k];
  }
  return rest;
}

/** Leaves out each trait that repeats an earlier one through another column, as `pclass` does `class`. */
export function distinctFacts(findings: ColumnFinding[]): ColumnFinding[] {
  if (findings.length < 2) return findings;
  const rows = sampleOf(findings[0].values.length, SAMPLE_ROWS);
  const specific = findings
    .filter((wide) => !findings.some((narrow) => replaces(narrow, wide, rows)))
    // In a tie a category comes before a measurement, because words are easier to read.
    .sort((a, b) => b.shift - a.shift || Number(a.isMeasure) - Number(b.isMeasure));
  const kept: ColumnFinding[] = [];
  for (const finding of specific) {
    const isRepeat = kept.some(
      (other) => other.column === finding.column || isSameFact(other, finding, rows),
    );
    if (!isRepeat) kept.push(finding);
  }
  return kept;
}

function isSameFact(a: ColumnFinding, b: ColumnFinding, rows: number[]): boolean {
  const filled = rows.filter((i) => Number.isFinite(a.values[i] + b.values[i]));
  if (a.isMeasure && b.isMeasure) {
    const valuesOf = ({ values }: ColumnFinding) => filled.map((i) => values[i]);
    return Math.abs(correlation(valuesOf(a), valuesOf(b))) >= SAME_MEASUREMENT;
  }
  const truthsOf = ({ values, holds }: ColumnFinding) =>
    filled.map((i) => (holds(values[i]) ? 1 : 0));
  return correlation(truthsOf(a), truthsOf(b)) >= SAME_FACT;
}

/** Whether one category says all that another does and more, as "woman" does of "not an adult male". */
function replaces(narrow: ColumnFinding, wide: ColumnFinding, rows: number[]): boolean {
  if (narrow.isMeasure || wide.isMeasure) return false;
  return (
    narrow.shift >= NEARLY_AS_TELLING * wide.shift &&
    implies(narrow, wide, rows) &&
    !implies(wide, narrow, rows)
  );
}

/** Whether `b` is true of every one of the rows that `a` is true of. */
function implies(a: ColumnFinding, b: ColumnFinding, rows: number[]): boolean {
  return rows.every((i) => !a.holds(a.values[i]) || b.holds(b.values[i]));
}

function correlation(xs: number[], ys: number[]): number {
  const x = centered(xs);
  const y = centered(ys);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
