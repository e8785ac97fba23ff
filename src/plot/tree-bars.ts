/** The bars of a tree of levels, and the ribbons between them. */
import { givenName, type ClusterPlotOptions } from './options';
import { formatCount, type Interval } from './axis';
import { colorOf } from './colors';
import { nameOf } from './marks';
import { CALLOUT, element, FONT_SIZE, text, textWidth, tooltip } from './svg';
import { GREY, INK, path, tint } from './symbols';
import { parentOf, type Branch } from './tree-rows';

/** A branch in the picture: its left end and its width in pixels, and its colour. */
export type Bar = Branch & { left: number; width: number; color: string };

/** How the bars of one level are drawn. */
export interface RowStyle {
  y: Interval;
  look: keyof typeof FILLS;
  names?: ClusterPlotOptions['clusterNames'];
}

/** How much of its colour a bar has. */
const FILLS = { chosen: 1, accepted: 0.55, rejected: 0 };

/** Ribbons cross where levels do not nest, so they let each other show through. */
const RIBBON_OPACITY = '0.22';

/** The gap between two bars in pixels, unless the gaps would take more than this share of a row. */
const [GAP, MOST_GAPS] = [4, 0.2];

/** Even a cluster of one item in thousands shows, at this many pixels. */
const LEAST_WIDTH = 0.5;

/** Bars on one scale. Those of the chosen row get colours, and hand them down to their parts. */
export function barsOf(
  branches: Branch[][],
  itemCount: number,
  chosen: number,
  [left, right]: Interval,
): Bar[][] {
  const mostBars = Math.max(...branches.map(({ length }) => length));
  const gaps = Math.min(GAP * mostBars, MOST_GAPS * (right - left));
  const unit = (right - left - gaps) / itemCount;
  const rows = branches.map((row) => {
    const gap = gaps / row.length;
    let next = left + gap / 2;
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
  for (const bar of rows[chosen]) bar.color = colorOf(bar.label);
  for (let k = chosen + 1; k < rows.length; k++) {
    for (const bar of rows[k]) if (bar.label >= 0) bar.color = rows[k - 1][parentOf(bar)].color;
  }
  return rows;
}

/** A bar with as much of its name and size as fits, and all of it as a tooltip. */
export function drawBar(bar: Bar, { y: [bottom, top], look, names }: RowStyle): string {
  const { label, left, width, color } = bar;
  const size = formatCount(bar.size);
  const hint = `${nameOf(label, names)} (${size})`;
  const wordings = label < 0 || givenName(names, label) ? [hint, size] : [size];
  const shown = bottom - top >= FONT_SIZE && wordings.find((words) => textWidth(words) < width);
  const box = { x: left, y: top, width: Math.max(width, LEAST_WIDTH), height: bottom - top };
  const outline = look === 'rejected' && { stroke: color, 'stroke-width': LEAST_WIDTH };
  return element(
    'g',
    { 'data-cluster': label },
    tooltip(hint),
    element('rect', { ...box, fill: tint(color, FILLS[look]), ...outline }),
    shown
      ? text(left + width / 2, (top + bottom) / 2, shown, look === 'chosen' ? CALLOUT : {})
      : '',
  );
}

/** A band for the items that each bar above shares with each bar below. */
export function drawRibbons(above: Bar[], below: Bar[], [bottom, top]: Interval): string {
  const middle = (top + bottom) / 2;
  const starts = above.map(({ left }) => left);
  const ribbons = below.flatMap((bar) => {
    let end = bar.left;
    return [...bar.inflows]
      .sort(([a], [b]) => a - b)
      .map(([source, count]) => {
        const width = (bar.width * count) / bar.size;
        const [a, b] = [starts[source], end];
        const [c, d] = [(end += width), (starts[source] += width)];
        const down = path`M${a} ${top}C${a} ${middle} ${b} ${middle} ${b} ${bottom}`;
        const up = path`H${c}C${c} ${middle} ${d} ${middle} ${d} ${top}z`;
        return element('path', { fill: bar.color, d: down + up });
      });
  });
  return element('g', { 'fill-opacity': RIBBON_OPACITY }, ribbons.join(''));
}
