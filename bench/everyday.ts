/** Judges the adaptive method on one draw of an everyday case. */
import type { Draw, EverydayCase } from '../fixtures/cases';
import { drawEveryday, EVERYDAY } from '../fixtures/everyday';
import { macrostateCluster, type MacrostateResult } from '../src';
import { mean, scoreAgainst } from './score';

export function isRightOn(name: string, seed: number): boolean {
  const draw = drawEveryday(name, seed);
  const result = macrostateCluster(draw.input, { method: 'adaptive', ...draw.options });
  return isRightResult(EVERYDAY[name], draw, result);
}

/** The right count and groups. With `noise`, over 85% of each group is kept and 80% of strays dropped. */
export function isRightResult(
  kind: EverydayCase,
  { labels, options }: Draw,
  result: MacrostateResult,
) {
  if (kind.isRight) return kind.isRight(result, labels);
  const { leastIndex = 0.75, leastDropped = options?.noise ? 0.8 : 0, mayBeLevel } = kind;
  const groups = [...new Set(labels)].filter((label) => label >= 0);
  const reference = labels.map((label) => label + 1);
  const keptOf = (group: number) =>
    mean(result.labels.filter((_, i) => labels[i] === group).map((label) => Number(label >= 0)));
  if (1 - keptOf(-1) < leastDropped) return false;
  if (options?.noise && groups.some((group) => keptOf(group) <= 0.85)) return false;
  return (mayBeLevel ? result.levels : [result]).some(
    (level) =>
      level.clusterCount === groups.length &&
      (groups.length === 1 || scoreAgainst(reference, level.labels) >= leastIndex),
  );
}
