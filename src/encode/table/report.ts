/** Says in words what was done with a table. */
import { isGap, lacksMeasure, marksTotals } from './cells';
import type { Fitted } from './detect';
import { isMeasure, widthOf } from './points';
import { GLANCE_ROWS, looksMeasured, type Sheet } from './rows';
import type { ColumnReport, MeasureRule, TableWarning } from './types';

/** A title and its notes take no more rows than this. */
const TITLE_ROWS = 10;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** `outcomes` has each column's rule, or the reason to leave it out. */
export function reportColumns(outcomes: Map<string, Fitted | string>): ColumnReport[] {
  let next = 0;
  return Array.from(outcomes, ([name, outcome]) => {
    if (typeof outcome === 'string') {
      return {
        name,
        type: 'ignored',
        coordinates: [],
        weight: 0,
        gaps: 0,
        note: `Left out: ${outcome}.`,
      };
    }
    const { rule, values } = outcome;
    const gaps = values.filter(Number.isNaN).length;
    const steps = isMeasure(rule)
      ? measureSteps(rule, values)
      : [
          rule.type === 'boolean' ? 'True or false' : `${rule.categories.length} categories`,
          values.includes(-1) && 'rarer ones pooled',
        ];
    steps.push(
      rule.weight !== 1 && `weight ${rule.weight}`,
      gaps > 0 && `${counted(gaps, 'gap')} filled`,
    );
    const coordinates = Array.from({ length: widthOf(rule) }, () => next++);
    const note = `${steps.filter(Boolean).join(', ')}.`;
    return { name, type: rule.type, coordinates, weight: rule.weight, gaps, note };
  });
}

function measureSteps(rule: MeasureRule, values: Float64Array): (string | false)[] {
  const { knee, low, high } = rule;
  if (rule.clock) return ['Times of day', 'placed on a circle'];
  const far = values
    .map((value) => (knee === null ? value : Math.asinh(value / knee)))
    .filter((value) => value < low || value > high).length;
  return [
    rule.type === 'date' ? 'Dates' : `Numbers${rule.unit && ` in ${rule.unit}`}`,
    rule.type === 'date' ? (rule.dateOrder ?? false) : rule.decimal === ',' && 'decimal comma',
    knee === null ? 'standardized' : 'standardized on a log scale',
    far > 0 && `${counted(far, 'far value')} drawn in`,
    rule.type === 'date' && 'later ones will count as gaps',
  ];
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
 * the rows: words alone, of which one stands above measurements.
 */
export function warnOfLateHeader({ names, column }: Sheet): TableWarning[] {
  if (!names.slice(1).some((name) => /^(|_\d+| \(\d+\))$/.test(name))) return [];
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
