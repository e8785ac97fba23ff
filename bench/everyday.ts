/** Judges the adaptive method on one draw of an everyday case. */
import { drawEveryday, EVERYDAY } from '../fixtures/everyday';
import { macrostateCluster } from '../src';
import { mean, scoreAgainst } from './score';

/** The right count and groups. With `noise`, over 85% of each group is kept and 80% of strays dropped. */
export function isRightOn(name: string, seed: number): boolean {
  const { leastIndex = 0.75, mayBeLevel } = EVERYDAY[name];
  const { input, labels, options } = drawEveryday(name, seed);
  const result = macrostateCluster(input, { method: 'adaptive', ...options });
  const groups = [...new Set(labels)].filter((label) => label >= 0);
  const reference = labels.map((label) => label + 1);
  const keptOf = (group: number) =>
    mean(result.labels.filter((_, i) => labels[i] === group).map((label) => Number(label >= 0)));
  if (options?.noise && (keptOf(-1) >= 0.2 || groups.some((group) => keptOf(group) <= 0.85)))
    return false;
  return (mayBeLevel ? result.levels : [result]).some(
    (level) =>
      level.clusterCount === groups.length &&
      (groups.length === 1 || scoreAgainst(reference, level.labels) >= leastIndex),
  );
}
