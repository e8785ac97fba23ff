/** Checks the options of `encodeTable`. */
import { describe } from '../../api/errors';
import { checkOptions, invalidOption, numberThat, oneOf, type Rule } from '../../api/options';
import type { ColumnChoice, ColumnType, TableOptions } from './types';

/** Beyond this ratio of weights, the lighter column is lost in the rounding of squares. */
const MAX_WEIGHT = 1e6;

/** A message lists no more of a table's columns. */
const LISTED_NAMES = 20;

export const TABLE_RULES: Record<keyof TableOptions, Rule> = {
  columns: [
    'an array of names, or an object of types by name',
    (value) =>
      Array.isArray(value)
        ? value.every((name) => typeof name === 'string')
        : Object.prototype.toString.call(value) === '[object Object]',
  ],
  decimal: oneOf('.', ','),
  dateOrder: oneOf('day-first', 'month-first'),
  header: oneOf(true, false),
};

const CHOICE_RULES: Record<keyof ColumnChoice, Rule> = {
  type: oneOf('number', 'date', 'boolean', 'category'),
  weight: numberThat(
    `above 0 and at most ${MAX_WEIGHT}`,
    (value) => value > 0 && value <= MAX_WEIGHT,
  ),
};

/** What the caller asked for each column. One that is not in the map is automatic. */
export function readChoices(
  columns: TableOptions['columns'] = {},
  names: string[],
): Map<string, ColumnChoice | 'ignore'> {
  const isList = Array.isArray(columns);
  const choices = new Map<string, ColumnChoice | 'ignore'>(
    isList ? names.map((name) => [name, 'ignore']) : [],
  );
  const known = new Set(names);
  const entries = isList ? columns.map((name) => [name, {}]) : Object.entries(columns);
  for (const [given, choice] of entries) {
    const name = given.trim();
    if (!known.has(name)) {
      throw invalidOption(`columns names ${describe(given)}, but the table has ${listed(names)}.`);
    }
    if (choice !== undefined) choices.set(name, readChoice(choice, given));
  }
  return choices;
}

function readChoice(
  choice: ColumnType | ColumnChoice | 'ignore',
  name: string,
): ColumnChoice | 'ignore' {
  if (choice === 'ignore') return choice;
  try {
    return checkOptions(typeof choice === 'string' ? { type: choice } : choice, CHOICE_RULES);
  } catch (error) {
    const remedy = "Give a type, 'ignore' or { type, weight }.";
    throw invalidOption(`columns[${describe(name)}]: ${(error as Error).message} ${remedy}`);
  }
}

/** The first few of some names, for a message. */
export function listed(names: string[], show: (name: string) => string = describe): string {
  const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : '';
  const list = names.slice(0, LISTED_NAMES).map(show).join(', ') + more;
  return list || 'no columns';
}
