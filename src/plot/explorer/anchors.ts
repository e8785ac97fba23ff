import { argMin, median } from '../../math/vectors';
import type { DescribedLevel, ExplorerData } from './types';

/** The item nearest the middle of each cluster on the map. */
export function anchorsOf(
  { labels, clusters }: DescribedLevel,
  { xs, ys }: Pick<ExplorerData, 'xs' | 'ys'>,
): number[] {
  const members = clusters.map((): number[] => []);
  labels.forEach((label, item) => {
    // An outlier is a member of no cluster.
    members[label]?.push(item);
  });
  return members.map((items) => {
    const x = median(items.map((item) => xs[item]));
    const y = median(items.map((item) => ys[item]));
    return items[argMin(items.map((item) => Math.hypot(xs[item] - x, ys[item] - y)))];
  });
}
