/** Windows in whole hundredths, of which only those above 0 are listed. */
import type { CheckedAssignment } from '../inspect/assignment';
import { enforceLimit, LIMITS } from '../api/limits';
import { invalidValue } from '../input/rows';
import type { PackedWindows } from './types';

const WHOLE = 100;

const FIELD = 'model.packedWindows';

/** The windows of these items. An item's own window is not listed, since it is what the others leave. */
export function packWindows(assignment: CheckedAssignment, items: Int32Array): PackedWindows {
  const shares = Array.from(items, (item) => {
    const nearest = otherShares(assignment, item, Math.round);
    // Rounding down is the less exact, but always leaves the item's own window the largest.
    return leavesOwnLargest(nearest) ? nearest : otherShares(assignment, item, Math.floor);
  });
  return { clusterCount: assignment.windows.length, shares };
}

/** The other clusters that an item has a share in, each followed by that share. */
function otherShares(
  { labels, windows }: CheckedAssignment,
  item: number,
  round: (share: number) => number,
): number[] {
  return windows.flatMap((window, cluster) => {
    const share = round(WHOLE * window[item]);
    return share > 0 && cluster !== labels[item] ? [cluster, share] : [];
  });
}

function leavesOwnLargest(list: number[]): boolean {
  const shares = list.filter((_, k) => k % 2 === 1);
  const own = shares.reduce((rest, share) => rest - share, WHOLE);
  return shares.every((share) => share <= own);
}

/** The rows that packed windows stand for. They are checked against the labels as any windows are. */
export function unpackWindows(packed: unknown, labels: ArrayLike<number>): Float64Array[] {
  const { clusterCount, shares } = Object(packed) as PackedWindows;
  if (!Number.isInteger(clusterCount) || clusterCount < 1 || clusterCount > labels.length) {
    throw invalidValue(
      `${FIELD}.clusterCount`,
      clusterCount,
      `it must be a count of clusters among ${labels.length} items`,
    );
  }
  if (!Array.isArray(shares) || shares.length !== labels.length) {
    throw invalidValue(
      `${FIELD}.shares`,
      shares,
      `it must hold ${labels.length} lists, one a label`,
    );
  }
  enforceLimit(clusterCount * labels.length, LIMITS.windowValues, 'window values', '');
  const windows = Array.from({ length: clusterCount }, () => new Float64Array(labels.length));
  for (let i = 0; i < labels.length; i++) unpackItem(shares[i], i, labels[i], windows);
  return windows;
}

/** Checks the list of item i, and writes its values into the windows. */
function unpackItem(list: number[], i: number, label: number, windows: Float64Array[]): void {
  const fault = () =>
    invalidValue(`${FIELD}.shares[${i}]`, list, 'it must list other clusters and their hundredths');
  const isCluster = (value: number) => Number.isInteger(value) && windows[value] !== undefined;
  if (!Array.isArray(list) || list.length % 2 !== 0) throw fault();
  let own = WHOLE;
  for (let k = 0; k < list.length; k += 2) {
    const cluster = list[k];
    const share = list[k + 1];
    const isOther = isCluster(cluster) && cluster !== label;
    if (!isOther || !Number.isInteger(share) || share < 1 || share > own) throw fault();
    windows[cluster][i] = share / WHOLE;
    own -= share;
  }
  if (isCluster(label)) windows[label][i] = own / WHOLE;
}
