/** Clusters what was prepared, maps it, and describes the clusters. */
import { macrostateCluster, type MacrostateOptions } from '../../../src';
import { layout } from '../../../src/plot';
import { explorerData, levelDescriber, type LevelDescriber } from '../../../src/plot/explorer/data';
import type { Grid } from '../file/types';
import type { Prepared } from './prepare';
import type { Analysis } from './types';
import { resultNote, STAGES } from './words';

export function analyse(
  grid: Grid,
  prepared: Prepared,
  options: MacrostateOptions,
  report: (doing: string, fraction: number) => void,
): Analysis & { describe: LevelDescriber } {
  const { input, axes, rowOf, notes, columnNotes = [] } = prepared;
  const result = macrostateCluster(input, {
    ...options,
    windows: false,
    onProgress: ({ stage, fraction }) => report(STAGES[stage], fraction),
  });
  const isFlat = input.points[0].length <= 2 && !prepared.texts;
  const map = isFlat
    ? undefined
    : layout(input, { onProgress: ({ fraction }) => report('Making the map…', fraction) });
  report('Describing the clusters…', 0);
  const [across, up = 'how firmly items belong'] = axes ?? [];
  const sources = sourcesOf(grid, prepared);
  const describe = levelDescriber(sources, rowOf.length);
  return {
    describe,
    result: { ...result, candidates: [] },
    data: explorerData(result, sources, { layout: map }, describe),
    columnNotes,
    rowOf,
    rowCount: grid.rows.length,
    notes: [
      ...notes,
      ...result.warnings.map(resultNote),
      ...(isFlat ? [`The map shows ${across} across, and ${up} upwards.`] : []),
    ],
  };
}

/** What is known of the items, to describe their clusters by. */
function sourcesOf({ names, rows }: Grid, { input, rowOf, shown, text, texts }: Prepared) {
  const headings = shown.filter((name) => name !== text);
  const columns = headings.map((name) => names.indexOf(name));
  const cells = rowOf.map((row) => columns.map((column) => rows[row][column]));
  const textAt = text === undefined ? -1 : names.indexOf(text);
  return {
    input,
    texts: texts ?? (textAt < 0 ? undefined : rowOf.map((row) => rows[row][textAt])),
    rows: headings.length > 0 ? [headings, ...cells] : undefined,
  };
}
