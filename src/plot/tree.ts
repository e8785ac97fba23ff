import { MacrostateError } from '../api/errors';
import { checkOptions } from '../api/options';
import type { Level, MacrostateResult } from '../api/types';
import { bareAxis, formatCount, type Interval } from './axis';
import { drawFigure, type Area } from './frame';
import { CLUSTER_PLOT_RULES, isPartition, PLOT_RULES, type ClusterPlotOptions } from './options';
import { element, tooltip } from './svg';
import { HIGHLIGHT_COLOR } from './symbols';
import { barsOf, drawBar, drawRibbons, type RowStyle } from './tree-bars';
import { rowsOf } from './tree-rows';

/** Settings of `treePlot`. None is required. `clusterNames` are those of the chosen level. */
export type TreePlotOptions = Omit<ClusterPlotOptions, 'itemNames'>;

type Levels = Pick<MacrostateResult, 'clusterCount' | 'levels'>;

/** The height of a bar where the rows have room, in pixels. */
const BAR_HEIGHT = 20;

/** The shading reaches this many pixels beyond the bars. */
const PADDING = 6;

/**
 * The levels from coarse to fine, as SVG text. Each cluster is a bar as wide as it has items, and
 * ribbons show where its items go in the next level. The level with `clusterCount` is shaded.
 */
export function treePlot(result: Levels, options: TreePlotOptions = {}): string {
  const { clusterNames } = CLUSTER_PLOT_RULES;
  const settings = checkOptions(options, { ...PLOT_RULES, clusterNames });
  checkLevels(result);
  const [{ clusterCount: fewest, labels }] = result.levels;
  // The tree starts from all the items as one, whether or not that is a level.
  const root: Level = { clusterCount: 1, labels: labels.map(() => 0), accepted: true };
  const levels = fewest > 1 ? [root, ...result.levels] : result.levels;
  const chosen = levels.map((level) => level.clusterCount).lastIndexOf(result.clusterCount);
  const counts = levels.map((level) => formatCount(level.clusterCount));

  const styleOf = (k: number): Omit<RowStyle, 'y'> => {
    if (k === chosen) return { look: 'chosen', names: settings.clusterNames };
    const look = levels[k].accepted ? 'accepted' : 'rejected';
    return { look, names: levels[k] === root ? ['All items'] : [] };
  };

  return drawFigure(settings, { list: [], keys: [] }, (area) => {
    const [left, right] = area.x;
    const [bottom, top] = area.y;
    const half = Math.min(BAR_HEIGHT, (bottom - top) / (2 * levels.length)) / 2;
    const inset = half + 2 * PADDING;
    const y = bareAxis([0, Math.max(1, levels.length - 1)], [top + inset, bottom - inset]);
    const spans = levels.map((_, k): Interval => [y.toPixel(k) + half, y.toPixel(k) - half]);
    const rows = barsOf(rowsOf(levels), labels.length, chosen, [left + PADDING, right - PADDING]);

    const marks = levels.map((level, k) => {
      const style: RowStyle = { ...styleOf(k), y: spans[k] };
      const ribbons =
        k > 0 ? drawRibbons(rows[k - 1], rows[k], [spans[k][1], spans[k - 1][0]]) : '';
      const index = level === root ? undefined : result.levels.indexOf(level);
      const bars = rows[k].map((bar) => drawBar(bar, style)).join('');
      return ribbons + element('g', { 'data-level': index, 'text-anchor': 'middle' }, bars);
    });
    const key = levels.every(({ accepted }) => accepted) ? '' : ' Hollow: rejected.';
    return {
      x: bareAxis([0, 1], area.x),
      y: { ...y, ticks: counts.map((label, k) => ({ pixel: y.toPixel(k), label })) },
      xLabel: `Shaded: chosen.${key}`,
      yLabel: 'Number of clusters',
      marks: drawShade({ x: area.x, y: spans[chosen] }) + marks.join(''),
      description: `Levels (clusters: ${counts.join(', ')}; chosen: ${counts[chosen]}).`,
    };
  });
}

function checkLevels(result: Levels): void {
  const { clusterCount, levels } = Object(result) as Levels;
  const isSound =
    Array.isArray(levels) &&
    levels.every(
      (level) => isPartition(level) && level.labels.length === levels[0].labels.length,
    ) &&
    levels.some((level) => level.clusterCount === clusterCount);
  if (isSound) return;
  const message =
    'treePlot needs the result of macrostateCluster, with a level of its clusterCount.';
  throw new MacrostateError('INVALID_INPUT', message);
}

function drawShade({ x: [left, right], y: [bottom, top] }: Area): string {
  const box = {
    x: left + 1,
    y: top - PADDING,
    width: right - left - 2,
    height: bottom - top + 2 * PADDING,
  };
  return element('rect', { ...box, fill: HIGHLIGHT_COLOR }, tooltip('The chosen level'));
}
