import { describe, MacrostateError } from '../api/errors';
import type { Clustering } from '../api/types';
import { SINGLE_ROUNDING } from '../input/rounding';
import { cellName, fullRow, invalidValue, isList, readFinite, readTable } from '../input/rows';
import { membersOf } from '../math/groups';

/** The part of a result, or of a candidate's clustering, that says which item belongs where. */
export type Assignment = Pick<Clustering, 'labels' | 'windows'>;

/** A checked assignment, in arrays of the library's own. */
export interface CheckedAssignment {
  labels: Int32Array;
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
  if (length !== (itemCount ?? length)) {
    const message = `${name} has ${length} labels, but there are ${itemCount} items.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const table = readTable(given.windows, `${name}.windows`);
  fullRow(table, 0, length);
  const values = readFinite(table, length);
  const windows = Array.from({ length: table.length }, (_, cluster) =>
    values.subarray(cluster * length, (cluster + 1) * length),
  );
  const labels = new Int32Array(length);
  for (let i = 0; i < length; i++) labels[i] = readLabel(given.labels[i], windows, i, name);
  return { labels, windows };
}

/** Item i's label, which must agree with its windows. */
function readLabel(value: unknown, windows: Float64Array[], i: number, name: string): number {
  const label = value as number;
  if (!Number.isInteger(label) || label < -1 || label >= windows.length) {
    const expected = `a label must be a cluster from 0 to ${windows.length - 1}, or −1`;
    throw invalidValue(`${name}.labels[${i}]`, label, expected);
  }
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
  return label;
}

/** The items of each cluster in rising order, after one more list that holds the outliers. */
export function outliersAndMembers({ labels, windows }: CheckedAssignment): Int32Array[] {
  return membersOf({ count: windows.length + 1, groupOf: labels.map((label) => label + 1) });
}

/** The indices of each cluster's items, in rising order. Outliers are in none of the lists. */
export function clusterMembers(result: Assignment): number[][] {
  const [, ...members] = outliersAndMembers(readAssignment(result));
  return members.map((items) => Array.from(items));
}
