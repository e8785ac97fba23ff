/** Encodes new rows by the rules of an earlier table. */
import { damagedTransform, describe, MacrostateError, refuseNewerVersion } from '../../api/errors';
import { keyOf, lacksMeasure } from './cells';
import { listed } from './choices';
import { readCategories } from './detect';
import { readCell } from './formats';
import { fillGaps, isMeasure, placeRows, widthOf } from './points';
import { distinctNames, readSheet, type Column } from './rows';
import { withinRange } from './times';
import type { ColumnRule, MeasureRule, TableTransform } from './types';

const VERSION = 2;

/** Whether a transform has a rule that version 1 lacks. */
export function hasTimeRules({ columns }: TableTransform): boolean {
  return columns.some((rule) => 'range' in rule || 'clock' in rule);
}

export function applyTableTransform(transform: TableTransform, rows: unknown): number[][] {
  checkTransform(transform);
  const { names, isNamed, columns, donors } = transform;
  const used = columns.map(({ name }) => name);
  const sheet = readSheet(rows, ([first]) => (isNamed && namesMostOf(used, first) ? null : names));
  requireColumns(used, sheet.names);
  const hasOthers = columns.some(({ type }) => type !== 'date');
  const points = placeRows(columns, sheet.rowCount, (place) => {
    const rule = columns[place];
    const column = sheet.column(rule.name);
    if (!isMeasure(rule)) return readCategories(column, rule);
    const { range } = rule;
    const values = readMeasures(column, rule);
    return range ? values.map((date) => withinRange(date, range, hasOthers)) : values;
  });
  fillGaps(points, donors);
  return points;
}

/** A first row that names most of the columns in use is a header. */
function namesMostOf(used: string[], row: ArrayLike<unknown>): boolean {
  const cells = new Set(distinctNames(row));
  const named = used.filter((name) => cells.has(name));
  return 2 * named.length > used.length;
}

/** A missing column counts as gaps. It is an error only if all are missing, or one seems to be misspelt. */
function requireColumns(used: string[], present: string[]): void {
  const plain = (name: string) => name.toLowerCase().replace(/[\s_.-]/g, '');
  const isUsed = new Set(used);
  const isPresent = new Set(present);
  const spellings = new Set(present.filter((name) => !isUsed.has(name)).map(plain));
  const absent = used.filter((name) => !isPresent.has(name));
  const misspelt = absent.find((name) => spellings.has(plain(name)));
  if (misspelt === undefined && absent.length < used.length) return;
  throw new MacrostateError(
    'INVALID_INPUT',
    `The rows have no column ${describe(misspelt ?? absent[0])}, but ${listed(present)}. ` +
      'Name their columns as in the table that was encoded.',
  );
}

function readMeasures({ cells, show }: Column, rule: MeasureRule): Float64Array {
  const strays = new Set(rule.strays);
  const read = (cell: unknown, i: number) => {
    const value = readCell(cell, rule);
    if (Number.isFinite(value)) return value;
    if (lacksMeasure(cell) || strays.has(keyOf(cell))) return NaN;
    const example = rule.type === 'date' ? '2024-12-31' : `1234${rule.decimal}5${rule.unit}`;
    const message = `${show(i)} is no ${rule.type} like those of the table that was encoded. Write it like ${example}, or leave it empty.`;
    throw new MacrostateError('INVALID_VALUE', message);
  };
  return new Float64Array(cells.map(read));
}

/** Checks a transform, and returns the dimensions of its points. */
export function checkTransform({
  version,
  names,
  isNamed,
  columns,
  donors,
}: TableTransform): number {
  refuseNewerVersion('transform', version, VERSION);
  requireSound(version === undefined || version === VERSION, 'version');
  requireSound(areStrings(names), 'names');
  requireSound(typeof isNamed === 'boolean', 'isNamed');
  requireSound(Array.isArray(columns) && columns.length > 0, 'columns');
  columns.forEach((rule, place) => requireSound(isSoundRule(Object(rule)), `columns[${place}]`));
  const width = columns.reduce((total, rule) => total + widthOf(rule), 0);
  const isDonor = (row: unknown) =>
    Array.isArray(row) &&
    row.length === width &&
    row.every((value) => value === null || Number.isFinite(value));
  requireSound(Array.isArray(donors) && donors.every(isDonor), 'donors');
  return width;
}

function requireSound(isSound: boolean, field: string): void {
  if (!isSound) throw damagedTransform(field, 'encodeTable');
}

function isSoundRule(rule: ColumnRule): boolean {
  const isPositive = (value: number) => Number.isFinite(value) && value > 0;
  if (typeof rule.name !== 'string' || !isPositive(rule.weight)) return false;
  if (!isMeasure(rule)) {
    const { type, categories } = rule;
    return (
      ['category', 'boolean'].includes(type) && areStrings(categories) && categories.length > 1
    );
  }
  const hasFormat =
    rule.type === 'date'
      ? [null, 'day-first', 'month-first'].includes(rule.dateOrder)
      : ['.', ','].includes(rule.decimal) && typeof rule.unit === 'string';
  return (
    hasFormat &&
    areStrings(rule.strays) &&
    [rule.low, rule.high, rule.center, rule.step].every(Number.isFinite) &&
    [rule.scale, rule.knee ?? 1, rule.clock ?? 1].every(isPositive) &&
    (rule.range === undefined || isRange(rule.range)) &&
    rule.knee !== undefined
  );
}

function isRange(range: [number, number]): boolean {
  return Array.isArray(range) && range.every(Number.isFinite) && range[0] <= range[1];
}

function areStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((each) => typeof each === 'string');
}
