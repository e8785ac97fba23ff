/** Clusters what was prepared, maps it, and picks the typical items. */
import {
  clusterMembers,
  macrostateCluster,
  representativeItems,
  type Level,
  type MacrostateOptions,
} from '../../../src';
import { layout } from '../../../src/plot';
import type { Grid } from '../file/types';
import type { Prepared } from './prepare';
import type { Analysis } from './types';
import { resultNote, STAGES } from './words';

const TYPICAL_COUNT = 3;

/** What fits in a tooltip: columns, and the letters of a cell. */
const [SHOWN_COLUMNS, SHOWN_LETTERS] = [12, 160];

export function analyse(
  { names, rows }: Grid,
  { input, axes, rowOf, notes, shown }: Prepared,
  options: MacrostateOptions,
  report: (doing: string, fraction: number) => void,
): Analysis {
  const result = macrostateCluster(input, {
    ...options,
    windows: false,
    onProgress: ({ stage, fraction }) => report(STAGES[stage], fraction),
  });
  const isFlat = input.points[0].length <= 2;
  const places = isFlat
    ? input.points
    : layout(input, { onProgress: ({ fraction }) => report('Making the map…', fraction) });
  const typical = result.levels.map((level, k, { length }) => {
    report('Picking typical items…', k / length);
    return typicalItems(input, level);
  });

  const headings = shown.slice(0, SHOWN_COLUMNS);
  const columns = headings.map((name) => names.indexOf(name));
  const brief = (cell: string) =>
    cell.slice(0, SHOWN_LETTERS).replace(/\s/g, ' ') + (cell.length > SHOWN_LETTERS ? '…' : '');
  return {
    result: { ...result, candidates: [] },
    places,
    axes: isFlat ? axes : null,
    isGlobe: input.metric === 'haversine',
    rowOf,
    rowCount: rows.length,
    headings,
    summaries: rowOf.map((row) => columns.map((a) => brief(rows[row][a])).join('\t')),
    typical,
    notes: [...notes, ...result.warnings.map(resultNote)],
  };
}

/** The most central item of each cluster, and the members that are most like it. */
function typicalItems(input: Prepared['input'], level: Level): number[][] {
  const { points, metric } = input;
  const unlikeness = (a: number[], b: number[]) =>
    metric === 'cosine'
      ? -a.reduce((total, x, k) => total + x * b[k], 0) / Math.hypot(...a)
      : a.reduce((total, x, k) => total + (x - b[k]) ** 2, 0);
  const members = clusterMembers(level);
  return representativeItems(input, level).map((center, cluster) => {
    const others = members[cluster]
      .filter((item) => item !== center)
      .map((item) => [unlikeness(points[item], points[center]), item])
      .sort(([a], [b]) => a - b);
    return [center, ...others.slice(0, TYPICAL_COUNT - 1).map(([, item]) => item)];
  });
}
