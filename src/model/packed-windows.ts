/** Windows in whole hundredths, of which only those above 0 are listed. */
import type { CheckedAssignment } from '../inspect/assignment';
import { enforceLimit, LIMITS } from '../api/limits';
import { invalidValue } from '../input/rows';
import type { PackedWindows } from './types';

const WHOLE = 100;

/** The windows of these items in other clusters than their own, which takes the rest. */
export function packWindows(
  { labels, windows }: CheckedAssignment,
  items: Int32Array,
): PackedWindows {
  const shares = Array.from(items, (item) => {
    const listed = (round: (share: number) => number) =>
      windows.flatMap((window, cluster) => {
        const share = round(WHOLE * window[item]);
        return share > 0 && cluster !== labels[item] ? [cluster, share] : [];
      });
    // Rounding down is the less exact, but always leaves the item's own window the largest.
    const nearest = listed(Math.round);
    const others = nearest.filter((_, k) => k % 2 === 1);
    const own = others.reduce((rest, share) => rest - share, WHOLE);
    return others.every((share) => share <= own) ? nearest : listed(Math.floor);
  });
  return { clusterCount: windows.length, shares };
}

/** The rows that packed windows stand for. They are checked against the labels as any windows are. */
export function unpackWindows(packed: unknown, labels: ArrayLike<number>): Float64Array[] {
  const name = 'model.packedWindows';
  const { clusterCount, shares } = Object(packed) as PackedWindows;
  if (!Number.isInteger(clusterCount) || clusterCount < 1 || clusterCount > labels.length) {
    throw invalidValue(
      `${name}.clusterCount`,
      clusterCount,
      `it must be a count of clusters among ${labels.length} items`,
    );
  }
  if (!Array.isArray(shares) || shares.length !== labels.length) {
    throw invalidValue(
      `${name}.shares`,
      shares,
      `it must hold ${labels.length} lists, one a label`,
    );
  }
  enforceLimit(clusterCount * labels.length, LIMITS.windowValues, 'window values', '');
  const windows = Array.from({ length: clusterCount }, () => new Float64Array(labels.length));
  for (let i = 0; i < labels.length; i++) {
    const list = shares[i];
    const fault = () =>
      invalidValue(
        `${name}.shares[${i}]`,
        list,
        'it must list other clusters and their hundredths',
      );
    if (!Array.isArray(list) || list.length % 2 !== 0) throw fault();
    let own = WHOLE;
    for (let k = 0; k < list.length; k += 2) {
      const [cluster, share] = [list[k], list[k + 1]];
      const isOther = Number.isInteger(cluster) && windows[cluster] && cluster !== labels[i];
      if (!isOther || !Number.isInteger(share) || share < 1 || share > own) throw fault();
      windows[cluster][i] = share / WHOLE;
      own -= share;
    }
    if (Number.isInteger(labels[i]) && windows[labels[i]]) windows[labels[i]][i] = own / WHOLE;
  }
  return windows;
}
