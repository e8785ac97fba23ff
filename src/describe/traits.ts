/** The columns in which each cluster differs from the whole table. */
import { MacrostateError } from '../api/errors';
import { gather } from '../math/vectors';
import { keyOf } from '../table/cells';
import { fitColumn, type Context, type Fitted } from '../table/detect';
import { usualMark } from '../table/formats';
import { isMeasure } from '../table/points';
import { readItemRows, type Column } from '../table/rows';
import type { MeasureRule } from '../table/types';
import type { Trait } from './types';

const TRAITS = 5;

/** A trait moves a share of the rows by at least this much, and by this many standard errors. */
const [LEAST_SHIFT, STANDARD_ERRORS] = [0.15, 3];

/** A trait, with the few words that stand for it in a name. */
export interface Finding extends Trait {
  label: string;
  shift: number;
}

type Finder = (members: Int32Array) => Omit<Finding, 'column'> | undefined;

export function findTraits(rows: unknown, clusters: Int32Array[], size: number): Finding[][] {
  const sheet = readItemRows(rows, size);
  const mark = usualMark(sheet);
  const context: Context = { usualMark: () => mark, warn: () => {} };
  const found = clusters.map((): Finding[] => []);
  for (const name of sheet.names) {
    const column = sheet.column(name);
    const fitted = readColumn(column, context);
    if (typeof fitted === 'string') continue;
    const { rule, values } = fitted;
    const find = isMeasure(rule) ? measureFinder(rule, values) : categoryFinder(column, values);
    clusters.forEach((members, c) => {
      const finding = find(members);
      if (finding) found[c].push({ column: name, ...finding });
    });
  }
  return found.map((findings) => findings.sort((a, b) => b.shift - a.shift).slice(0, TRAITS));
}

/** A column that can be read in two ways gives no trait, since either might be false. */
function readColumn(column: Column, context: Context): Fitted | string {
  try {
    return fitColumn(column, undefined, context);
  } catch (error) {
    if (error instanceof MacrostateError) return error.message;
    throw error;
  }
}

/** Whether a share among `count` rows differs from the table's by enough, and not by chance. */
function isTelling(shift: number, overall: number, count: number, total: number): boolean {
  const error = Math.sqrt(overall * (1 - overall) * (1 / count - 1 / total));
  return shift >= Math.max(LEAST_SHIFT, STANDARD_ERRORS * error);
}

/** Compares the shares of values beyond the midpoint of the cluster's median and the table's. */
function measureFinder(rule: MeasureRule, values: Float64Array): Finder {
  const all = values.filter(Number.isFinite).sort();
  const usual = middleOf(all);
  return (members) => {
    const own = gather(values, members).filter(Number.isFinite).sort();
    if (own.length === 0) return;
    const typical = middleOf(own);
    const [shown, shownUsual] = [typical, usual].map((value) => showMeasure(value, rule));
    if (shown === shownUsual) return;
    const isBeyond = (value: number) => (value - (typical + usual) / 2) * (typical - usual) > 0;
    const shareOf = (list: Float64Array) =>
      list.reduce((n, x) => n + +isBeyond(x), 0) / list.length;
    const overall = shareOf(all);
    const shift = shareOf(own) - overall;
    if (!isTelling(shift, overall, own.length, all.length)) return;
    const label = `${rule.name} about ${shown}`;
    return { label, text: `${label} (${shownUsual} overall)`, shift };
  };
}

/** The median, taken between the two middle values so that each of two halves differs from it. */
function middleOf(sorted: Float64Array): number {
  return sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
}

function showMeasure(value: number, rule: MeasureRule): string {
  if (rule.type === 'date') return new Date(value).toISOString().split('T')[0];
  const digits =
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  const number = value.toLocaleString('en', { ...digits, useGrouping: Math.abs(value) >= 1e4 });
  if (/\p{Sc}$/u.test(rule.unit)) return number.replace(/^-?/, (sign) => sign + rule.unit);
  return /^\p{L}/u.test(rule.unit) ? `${number} ${rule.unit}` : number + rule.unit;
}

/** Finds the category whose share in the cluster most exceeds its share in the table. */
function categoryFinder({ name, cells }: Column, values: Float64Array): Finder {
  const tally = (list: Float64Array) => {
    const counts = new Map<number, number>();
    for (const value of list) if (value >= 0) counts.set(value, (counts.get(value) ?? 0) + 1);
    return { counts, total: list.filter(Number.isFinite).length };
  };
  const all = tally(values);
  const percent = (share: number) => `${Math.round(100 * share)}%`;
  return (members) => {
    const own = tally(gather(values, members));
    let best: ReturnType<Finder>;
    for (const [value, count] of own.counts) {
      const [share, overall] = [count / own.total, (all.counts.get(value) ?? 0) / all.total];
      const shift = share - overall;
      if (shift <= (best?.shift ?? 0) || !isTelling(shift, overall, own.total, all.total)) continue;
      const cell = cells[values.indexOf(value)];
      const shown = typeof cell === 'string' ? cell.trim() : keyOf(cell);
      const text = `${name}: ${percent(share)} ${shown} (${percent(overall)} overall)`;
      // A name must not pass off a minority as the whole.
      const label = `${name}: ${share > 1 / 2 ? '' : `${percent(share)} `}${shown}`;
      best = { label, text, shift };
    }
    return best;
  };
}
