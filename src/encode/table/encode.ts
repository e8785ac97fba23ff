import { describe, MacrostateError } from '../../api/errors';
import { checkOptions } from '../../api/options';
import { isList } from '../../input/rows';
import { listed, readChoices, TABLE_RULES } from './choices';
import { fitColumn, holdsProse, type Context, type Fitted } from './detect';
import { usualMark } from './formats';
import { chooseDonors, fillGaps, placeRows } from './points';
import { reportColumns, warnOfEmptyRows, warnOfLateHeader, warnOfTotals } from './report';
import { GLANCE_ROWS, hasHeader, namesByPlace, readSheet, type Sheet } from './rows';
import { isRecordingTime, timeRuleOf } from './times';
import type { ColumnChoice, EncodedTable, TableOptions, TableRows, TableWarning } from './types';
import { weighColumns } from './weights';

/** For each column by name, its rule and values, or the reason why it is left out. */
type Outcomes = Map<string, Fitted | string>;

/**
 * Turns a table, as a CSV parser or a database gives it, into a point for each row. It reads
 * numbers, dates, booleans and categories, scales them, fills gaps, and leaves out ids, free text
 * and constants. `report` says what it did, and `applyTransform` does the same to new rows.
 *
 * @throws {MacrostateError} For a column that can be read in two ways, a table with no column to
 * use, or one of more than 50 million cells.
 */
export function encodeTable(rows: TableRows, options: TableOptions = {}): EncodedTable {
  const { columns, header, decimal, dateOrder } = checkOptions(options, TABLE_RULES);
  const sheet = readSheet(rows, (lists) =>
    (header ?? hasHeader(lists)) ? null : namesByPlace(lists[0]),
  );
  const choices = readChoices(columns, sheet.names);
  const warnings = warnOfLateHeader(sheet);
  const context: Context = {
    decimal,
    dateOrder,
    usualMark: once(() => usualMark(sheet)),
    warn: (code, column, message) => warnings.push({ code, column, message }),
  };

  const outcomes = fitColumns(sheet, choices, context, warnings);
  judgeDates(outcomes, (name) => choices.has(name));
  const fitted = columnsInUse(outcomes);
  if (fitted.length === 0) throw nothingToUse(sheet, outcomes, warnings);
  weighColumns(fitted, (name) => !hasWeight(choices.get(name)), context.warn);

  const rules = fitted.map(({ rule }) => rule);
  const points = placeRows(rules, sheet.rowCount, (column) => fitted[column].values);
  warnings.push(...warnOfEmptyRows(points, sheet), ...warnOfTotals(sheet));
  const donors = chooseDonors(points);
  fillGaps(points, donors);
  return {
    points,
    transform: {
      version: 2,
      names: sheet.names,
      isNamed: sheet.firstRow > 0 || !isList(rows[0]),
      columns: rules,
      donors,
    },
    report: { columns: reportColumns(outcomes), warnings },
  };
}

/** Puts off a computation until it is needed, and then keeps its result. */
function once<T>(compute: () => T): () => T {
  let kept: { result: T } | undefined;
  return () => {
    kept ??= { result: compute() };
    return kept.result;
  };
}

/** `warnings` is the list that `context.warn` adds to. */
function fitColumns(
  sheet: Sheet,
  choices: Map<string, ColumnChoice | 'ignore'>,
  context: Context,
  warnings: TableWarning[],
): Outcomes {
  const outcomes: Outcomes = new Map();
  for (const name of sheet.names) {
    const choice = choices.get(name);
    if (choice === 'ignore') {
      outcomes.set(name, 'it was not chosen');
      continue;
    }
    const outcome = fitColumn(sheet.column(name), choice, context);
    outcomes.set(name, outcome);
    const hasWarning = warnings.at(-1)?.column === name;
    if (typeof outcome === 'object') {
      if (choice?.weight) outcome.rule.weight = choice.weight;
    } else if (choice && !hasWarning) {
      const message = `Column ${describe(name)} was chosen, but is left out: ${outcome}.`;
      context.warn('LEFT_OUT', name, message);
    }
  }
  return outcomes;
}

function hasWeight(choice: ColumnChoice | 'ignore' | undefined): boolean {
  return typeof choice === 'object' && choice.weight !== undefined;
}

function columnsInUse(outcomes: Outcomes): Fitted[] {
  return [...outcomes.values()].filter((outcome) => typeof outcome === 'object');
}

/** Completes the rules of the dates, and leaves out those that only say when a row was recorded. */
function judgeDates(outcomes: Outcomes, isChosen: (name: string) => boolean): void {
  const fitted = columnsInUse(outcomes);
  const others = fitted.filter(({ rule }) => rule.type !== 'date');
  for (const column of fitted) {
    const { rule, values } = column;
    if (rule.type !== 'date') continue;
    Object.assign(rule, timeRuleOf(values));
    if (rule.range && !isChosen(rule.name) && isRecordingTime(column, others)) {
      const reason = 'its dates go with no other column, so they only say when a row was recorded';
      outcomes.set(rule.name, reason);
    }
  }
}

function nothingToUse(sheet: Sheet, outcomes: Outcomes, warnings: TableWarning[]): MacrostateError {
  const reasons = listed(
    [...outcomes.keys()],
    (name) => `${describe(name)} (${outcomes.get(name)})`,
  );
  const text = sheet.names.find((name) => holdsProse(sheet.column(name, GLANCE_ROWS)));
  const advice =
    text === undefined
      ? 'Check that it was split at the right separator, or give a column its type in columns.'
      : `To find the topics of the texts in ${describe(text)}, pass that column to encodeTexts.`;
  return new MacrostateError(
    'EMPTY_INPUT',
    `No column can be used: the table has ${reasons}. ` +
      (warnings.find(({ code }) => code === 'LATE_HEADER')?.message ?? advice),
  );
}
