import { MacrostateError } from '../api/errors';
import { checkOptions } from '../api/options';
import type { MacrostateResult } from '../api/types';
import { bareAxis, formatCount } from './axis';
import { chooseColors } from './colors';
import { drawFigure, type Area } from './frame';
import { nameOf } from './marks';
import { CLUSTER_PLOT_RULES, isPartition, PLOT_RULES, type ClusterPlotOptions } from './options';
import { CALLOUT, element, FONT_SIZE, pixels, text, textWidth, tooltip } from './svg';
import { GREY, HIGHLIGHT_COLOR, INK, tint, type Place } from './symbols';
import { parentOf, rowsOf, type Branch } from './tree-rows';

/** Settings of `treePlot`. None is required. `clusterNames` are those of the chosen level. */
export type TreePlotOptions = Omit<ClusterPlotOptions, 'itemNames'>;

type Levels = Pick<MacrostateResult, 'clusterCount' | 'levels'>;

/** A branch in the picture: its left end and its width in pixels, and its colour. */
type Bar = Branch & { left: number; width: number; color: string };

/** The height of a bar, where the rows have room, and the shading around a row, in pixels. */
const [BAR_HEIGHT, PADDING] = [20, 6];

/** The gap between two bars in pixels, unless the gaps would take more than this share of a row. */
const [GAP, MOST_GAPS] = [4, 0.2];

/** How much of its colour a bar outside the chosen level has, and a ribbon. */
const [OTHER_FILL, RIBBON_FILL] = [0.55, 0.22];

/**
 * The levels from coarse to fine, as SVG text. Each cluster is a bar as wide as it has items, and
 * ribbons show where its items go in the next level. The level with `clusterCount` is shaded.
 */
export function treePlot(result: Levels, options: TreePlotOptions = {}): string {
  const settings = checkOptions(options, {
    ...PLOT_RULES,
    clusterNames: CLUSTER_PLOT_RULES.clusterNames,
  });
  const chosenLevel = findChosen(result);
  const { length: itemCount } = result.levels[0].labels;
  // The tree starts from all the items as one, whether or not that is a level.
  const root = { clusterCount: 1, labels: new Array<number>(itemCount).fill(0) };
  const added = result.levels[0].clusterCount > 1 ? [root] : [];
  const levels = [...added, ...result.levels];
  const chosen = added.length + chosenLevel;
  const branches = rowsOf(levels);

  return drawFigure(settings, { list: [], keys: [] }, (area) => {
    const [[left, right], [bottom, top]] = [area.x, area.y];
    const height = Math.min(BAR_HEIGHT, (bottom - top) / (2 * levels.length));
    const margin = height / 2 + 2 * PADDING;
    const y = bareAxis([0, Math.max(1, levels.length - 1)], [top + margin, bottom - margin]);
    const { rows, unit } = barsOf(branches, itemCount, area);
    paint(rows, chosen);

    const marks = rows.map((bars, k) => {
      const middle = y.toPixel(k);
      const shade = {
        x: left + 1,
        y: middle - height / 2 - PADDING,
        width: right - left - 2,
        height: height + 2 * PADDING,
      };
      const names = k === chosen ? settings.clusterNames : undefined;
      const ends = [y.toPixel(k - 1) + height / 2, middle - height / 2];
      return {
        ribbons: k > 0 ? drawRibbons(rows[k - 1], bars, unit, ends) : '',
        shade:
          k === chosen
            ? element('rect', { ...shade, fill: HIGHLIGHT_COLOR }, tooltip('The chosen level'))
            : '',
        row: element(
          'g',
          { 'data-level': k < added.length ? undefined : k - added.length },
          ...bars.map((bar) =>
            drawBar(bar, middle, height, k === chosen, k < added.length ? ['All items'] : names),
          ),
        ),
      };
    });
    const ticks = levels.map(({ clusterCount }, k) => ({
      pixel: y.toPixel(k),
      label: formatCount(clusterCount),
    }));
    return {
      x: bareAxis([0, 1], area.x),
      y: { ...y, ticks },
      xLabel: 'Items in each cluster. The chosen level is shaded.',
      yLabel: 'Number of clusters',
      marks: marks[chosen].shade + marks.map(({ ribbons, row }) => ribbons + row).join(''),
      description: `Levels (clusters: ${result.levels.map((level) => level.clusterCount).join(', ')}; chosen: ${result.clusterCount}).`,
    };
  });
}

/** Checks the levels, and gives the place of the chosen one among them. */
function findChosen(result: Levels): number {
  const { clusterCount, levels } = Object(result) as Levels;
  const isSound =
    Array.isArray(levels) &&
    levels.every((level) => isPartition(level) && level.labels.length === levels[0].labels.length);
  const chosen = isSound ? levels.findIndex((level) => level.clusterCount === clusterCount) : -1;
  if (chosen >= 0) return chosen;
  const message =
    'treePlot needs the result of macrostateCluster, with a level of its clusterCount.';
  throw new MacrostateError('INVALID_INPUT', message);
}

/** Grey bars on one scale, of `unit` pixels for an item. Every row spreads over the whole width. */
function barsOf(branches: Branch[][], itemCount: number, { x: [left, right] }: Area) {
  const room = right - left - 2 * PADDING;
  const gaps = Math.min(
    GAP * (Math.max(...branches.map(({ length }) => length)) - 1),
    MOST_GAPS * room,
  );
  const unit = (room - gaps) / itemCount;
  const rows = branches.map((row) => {
    const gap = gaps / row.length;
    let next = left + PADDING + gap / 2;
    return row.map((branch): Bar => {
      const bar = {
        ...branch,
        left: next,
        width: unit * branch.size,
        color: branch.label < 0 ? INK : GREY,
      };
      next += bar.width + gap;
      return bar;
    });
  });
  return { rows, unit };
}

/** The chosen clusters get colours, and hand them down to their parts. */
function paint(rows: Bar[][], chosen: number): void {
  const clusters = rows[chosen].filter(({ label }) => label >= 0).sort((a, b) => a.label - b.label);
  const ends = clusters.map(({ left, width }): Place[] => [
    [left, 0],
    [left + width, 0],
  ]);
  chooseColors(ends).forEach((color, k) => (clusters[k].color = color));
  for (let k = chosen + 1; k < rows.length; k++) {
    for (const bar of rows[k]) if (bar.label >= 0) bar.color = rows[k - 1][parentOf(bar)].color;
  }
}

/** A bar with as much of its name and size as fits, and all of it as a tooltip. */
function drawBar(
  bar: Bar,
  middle: number,
  height: number,
  isChosen: boolean,
  names?: readonly string[],
): string {
  const { label, left, width, color } = bar;
  const size = formatCount(bar.size);
  const hint = `${nameOf(label, names)} (${size})`;
  const wordings = label < 0 || names?.[label] ? [hint, size] : [size];
  const shown = height >= FONT_SIZE && wordings.find((words) => textWidth(words) + 2 <= width);
  const box = { x: left, y: middle - height / 2, width: Math.max(width, 0.5), height };
  const style = { 'text-anchor': 'middle', ...(isChosen && CALLOUT) };
  return element(
    'g',
    { 'data-cluster': label },
    tooltip(hint),
    element('rect', { ...box, fill: tint(color, isChosen ? 1 : OTHER_FILL) }),
    shown ? text(left + width / 2, middle, shown, style) : '',
  );
}

/** A band for the items that each bar above shares with each bar below, between two heights. */
function drawRibbons(above: Bar[], below: Bar[], unit: number, [top, bottom]: number[]): string {
  const starts = above.map(({ left }) => left);
  const ribbons = below.flatMap(({ left, inflows, color }) => {
    let end = left;
    return [...inflows]
      .sort(([a], [b]) => a - b)
      .map(([source, count]) => {
        const [from, to, width] = [starts[source], end, unit * count];
        starts[source] += width;
        end += width;
        const curve = (x1: number, y1: number, x2: number, y2: number) =>
          `C${[x1, (y1 + y2) / 2, x2, (y1 + y2) / 2, x2, y2].map(pixels).join(' ')}`;
        const d =
          `M${pixels(from)} ${pixels(top)}${curve(from, top, to, bottom)}` +
          `H${pixels(to + width)}${curve(to + width, bottom, from + width, top)}z`;
        return element('path', { fill: color, d });
      });
  });
  return element('g', { 'fill-opacity': String(RIBBON_FILL) }, ribbons.join(''));
}
