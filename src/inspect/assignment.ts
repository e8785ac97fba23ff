import { describe, MacrostateError } from '../api/errors';
import { LIMITS } from '../api/limits';
import type { Clustering, Level } from '../api/types';
import { SINGLE_ROUNDING } from '../input/rounding';
import { cellName, fullRow, invalidValue, isList, readFinite, readTable } from '../input/rows';
import { membersOf } from '../math/groups';
import { argMax } from '../math/vectors';

/** The part of a result, or of a candidate's clustering, that says which item belongs where. */
export type Assignment = Pick<Clustering, 'labels' | 'windows'>;

/** A checked assignment, in arrays of the library's own. */
export interface CheckedAssignment {
  clusterCount: number;
  labels: Int32Array;
  strengths: Float64Array;
  /** Empty where the assignment has none. */
  windows: Float64Array[];
}

/** Checks a result's labels and windows, and that they are of `itemCount` items where given. */
export function readAssignment(
  value: unknown,
  itemCount?: number,
  name = 'result',
): CheckedAssignment {
  const given = Object(value) as Record<string, unknown>;
  if (!isList(given.labels)) {
    const message = `${name}.labels must be an array, not ${describe(given.labels)}.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const { length } = given.labels;
  if (itemCount !== undefined && length !== itemCount) {
    const message = `${name} has ${length} labels, but there are ${itemCount} items.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  if (hasNoWindows(given)) return readWithoutWindows(given.labels, given, name);
  const table = readTable(given.windows, `${name}.windows`);
  fullRow(table, 0, length);
  const values = readFinite(table, length);
  const windows = Array.from({ length: table.length }, (_, cluster) =>
    values.subarray(cluster * length, (cluster + 1) * length),
  );
  const labels = readLabels(given.labels, windows.length, name);
  const strengths = new Float64Array(length);
  for (let i = 0; i < length; i++) strengths[i] = strengthOf(labels[i], windows, i, name);
  return { clusterCount: windows.length, labels, strengths, windows };
}

/** A result of `windows: false` has an empty list of them. A level has a count and no such field. */
function hasNoWindows({ windows, clusterCount }: Record<string, unknown>): boolean {
  if (Array.isArray(windows)) return windows.length === 0;
  return windows === undefined && clusterCount !== undefined;
}

/** Reads a result of `windows: false`, or a level. The items of a level all have the strength 1. */
function readWithoutWindows(
  list: ArrayLike<unknown>,
  { strengths: given, clusterCount: count }: Record<string, unknown>,
  name: string,
): CheckedAssignment {
  const isCounted = Number.isInteger(count) && (count as number) <= list.length;
  const labels = readLabels(list, isCounted ? (count as number) : LIMITS.items, name);
  const clusterCount = isCounted ? (count as number) : (labels[argMax(labels)] ?? -1) + 1;
  const isCrisp = given === undefined && isCounted;
  if (!isCrisp && !(isList(given) && given.length === labels.length)) {
    const expected = `with no ${name}.windows, it must hold ${labels.length} values, one an item`;
    throw invalidValue(`${name}.strengths`, given, expected);
  }
  const strengths = new Float64Array(labels.length);
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] < 0) continue;
    const strength = isCrisp ? 1 : (given as ArrayLike<unknown>)[i];
    if (typeof strength !== 'number' || !(strength > 0 && strength <= 1 + SINGLE_ROUNDING)) {
      throw invalidValue(`${name}.strengths[${i}]`, strength, 'it must be above 0 and at most 1');
    }
    strengths[i] = strength;
  }
  return { clusterCount, labels, strengths, windows: [] };
}

export function readLabels(
  list: ArrayLike<unknown>,
  clusterCount: number,
  name: string,
): Int32Array {
  const labels = new Int32Array(list.length);
  for (let i = 0; i < labels.length; i++) {
    const label = list[i] as number;
    if (!Number.isInteger(label) || label < -1 || label >= clusterCount) {
      const expected = `a label must be a cluster from 0 to ${clusterCount - 1}, or −1`;
      throw invalidValue(`${name}.labels[${i}]`, label, expected);
    }
    labels[i] = label;
  }
  return labels;
}

/** Refuses an assignment that has no windows. `user` names the function that needs them. */
export function requireWindows({ windows }: CheckedAssignment, user: string): void {
  if (windows.length > 0) return;
  const message = `${user} needs windows, and the result has none. Fit again without windows: false.`;
  throw new MacrostateError('INVALID_INPUT', message);
}

/** Item i's own window value. Its windows must agree with its label. */
function strengthOf(label: number, windows: Float64Array[], i: number, name: string): number {
  const strength = label < 0 ? 0 : windows[label][i];
  let total = 0;
  for (let cluster = 0; cluster < windows.length; cluster++) {
    const share = windows[cluster][i];
    total += share;
    if (share >= 0 && share <= strength + SINGLE_ROUNDING) continue;
    const expected = `the item is labelled ${label}, so it must be from 0 to ${strength}`;
    throw invalidValue(cellName(`${name}.windows`, cluster, i), share, expected);
  }
  if (label >= 0 && Math.abs(total - 1) > SINGLE_ROUNDING) {
    throw invalidValue(`The sum of ${name}.windows at item ${i}`, total, 'it must be 1');
  }
  return strength;
}

/** The outliers, and then the items of each cluster. Every list is in rising order. */
export function outliersAndMembers({
  labels,
  clusterCount,
}: Pick<CheckedAssignment, 'labels' | 'clusterCount'>): Int32Array[] {
  return membersOf({ count: clusterCount + 1, groupOf: labels.map((label) => label + 1) });
}

/** The indices of each cluster's items, in rising order. Outliers are in none of the lists. */
export function clusterMembers(result: Assignment | Level): number[][] {
  const [, ...members] = outliersAndMembers(readAssignment(result));
  return members.map((items) => Array.from(items));
}
