/** Says in words what was done with a table. */
import { isGap, lacksMeasure, marksTotals } from './cells';
import type { Fitted } from './detect';
import { isMeasure, widthOf } from './points';
import { GLANCE_ROWS, looksMeasured, type Sheet } from './rows';
import type { CategoryRule, ColumnReport, Format, MeasureRule, TableWarning } from './types';

/** A title and its notes take no more rows than this. */
const TITLE_ROWS = 10;

/** The name that a parser gives to a column with an empty heading: none, `_1` or ` (2)`. */
const UNNAMED = /^(|_\d+| \(\d+\))$/;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** `outcomes` has each column's rule, or the reason to leave it out. */
export function reportColumns(outcomes: Map<string, Fitted | string>): ColumnReport[] {
  const reports: ColumnReport[] = [];
  let start = 0;
  for (const [name, outcome] of outcomes) {
    const report =
      typeof outcome === 'string' ? reportIgnored(name, outcome) : reportUsed(name, outcome, start);
    reports.push(report);
    start += report.coordinates.length;
  }
  return reports;
}

function reportIgnored(name: string, reason: string): ColumnReport {
  const note = `Left out: ${reason}.`;
  return { name, type: 'ignored', coordinates: [], weight: 0, gaps: 0, note };
}

/** `start` is the column's first coordinate. */
function reportUsed(name: string, { rule, values }: Fitted, start: number): ColumnReport {
  const gaps = values.filter(Number.isNaN).length;
  const steps = isMeasure(rule) ? measureSteps(rule, values) : categorySteps(rule, values);
  if (rule.weight !== 1) steps.push(`weight ${rule.weight}`);
  if (gaps > 0) steps.push(`${counted(gaps, 'gap')} filled`);
  const coordinates = Array.from({ length: widthOf(rule) }, (_, k) => start + k);
  const note = `${steps.join(', ')}.`;
  return { name, type: rule.type, coordinates, weight: rule.weight, gaps, note };
}

function categorySteps({ type, categories }: CategoryRule, values: Float64Array): string[] {
  const steps = [type === 'boolean' ? 'True or false' : `${categories.length} categories`];
  if (values.includes(-1)) steps.push('rarer ones pooled');
  return steps;
}

function measureSteps(rule: MeasureRule, values: Float64Array): string[] {
  const { knee, low, high } = rule;
  if (rule.clock) return ['Times of day', 'placed on a circle'];
  const steps = formatSteps(rule);
  steps.push(knee === null ? 'standardized' : 'standardized on a log scale');
  const far = values
    .map((value) => (knee === null ? value : Math.asinh(value / knee)))
    .filter((value) => value < low || value > high).length;
  if (far > 0) steps.push(`${counted(far, 'far value')} drawn in`);
  if (rule.type === 'date') steps.push('later ones will count as gaps');
  return steps;
}

function formatSteps(format: Format): string[] {
  if (format.type === 'date') return format.dateOrder ? ['Dates', format.dateOrder] : ['Dates'];
  const numbers = format.unit ? `Numbers in ${format.unit}` : 'Numbers';
  return format.decimal === ',' ? [numbers, 'decimal comma'] : [numbers];
}

/** A warning of the rows that have no value in any column in use, before their gaps are filled. */
export function warnOfEmptyRows(points: number[][], { firstRow }: Sheet): TableWarning[] {
  const empty = points.flatMap((point, i) => (point.every(Number.isNaN) ? [firstRow + i] : []));
  if (empty.length === 0) return [];
  const message =
    `The columns in use are empty in ${counted(empty.length, 'row')}, first in row ${empty[0]}. ` +
    'Such rows take the middle values, and their labels mean nothing: remove them.';
  return [{ code: 'EMPTY_ROWS', column: null, message }];
}

export function warnOfTotals({ names, rowCount, column }: Sheet): TableWarning[] {
  const { cells, show } = column(names[0]);
  if (!marksTotals(cells[rowCount - 1], cells[rowCount - 2])) return [];
  const message = `${show(rowCount - 1)} seems to begin a row of totals, which is no item: remove it.`;
  return [{ code: 'TOTAL_ROW', column: null, message }];
}

/**
 * A parser that takes a title for the header leaves columns with no name, and the true header among
 * the rows. The first full row is that header if it has only words, and one stands above measurements.
 */
export function warnOfLateHeader({ names, column }: Sheet): TableWarning[] {
  if (!names.slice(1).some((name) => UNNAMED.test(name))) return [];
  const columns = names.map((name) => column(name, GLANCE_ROWS));
  const row = columns[0].cells
    .slice(0, TITLE_ROWS)
    .findIndex((_, i) => columns.every(({ cells }) => !isGap(cells[i])));
  if (row < 0 || columns.some(({ cells }) => looksMeasured(cells[row]))) return [];
  const headed = columns.find(
    ({ cells }) =>
      !lacksMeasure(cells[row]) && 2 * cells.filter(looksMeasured).length > cells.length,
  );
  if (!headed) return [];
  const message = `${headed.show(row)} seems to be in the header. Remove the lines above it before parsing.`;
  return [{ code: 'LATE_HEADER', column: null, message }];
}
