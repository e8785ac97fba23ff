/** The bars of a tree of levels, and the ribbons between them. */
import { givenName, type ClusterNames } from './options';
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
  names?: ClusterNames;
}

/** How much of its colour a bar has. */
const FILLS = { chosen: 1, accepted: 0.55, rejected: 0 };

/** Ribbons cross where levels do not nest, so they let each other show through. */
const RIBBON_OPACITY = '0.22';

/** The gap between two bars, in pixels. */
const GAP = 4;

/** Gaps shrink where they would take more than this share of a row. */
const MOST_GAPS = 0.2;

/** Even a cluster of one item in thousands shows, at this many pixels. */
const LEAST_WIDTH = 0.5;

/** The outline of a rejected level's hollow bars, in pixels. */
const OUTLINE_WIDTH = 0.5;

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
  const rows = branches.map((row) => layOutRow(row, left, unit, gaps / row.length));
  for (const bar of rows[chosen]) bar.color = colorOf(bar.label);
  for (let k = chosen + 1; k < rows.length; k++) {
    for (const bar of rows[k]) if (bar.label >= 0) bar.color = rows[k - 1][parentOf(bar)].color;
  }
  return rows;
}

/** Uncoloured bars side by side from `left`, at `unit` pixels an item. */
function layOutRow(row: Branch[], left: number, unit: number, gap: number): Bar[] {
  const bars: Bar[] = [];
  let next = left + gap / 2;
  for (const branch of row) {
    const width = unit * branch.size;
    bars.push({ ...branch, left: next, width, color: branch.label < 0 ? INK : GREY });
    next += width + gap;
  }
  return bars;
}

/** A bar with as much of its name and size as fits, and all of it as a tooltip. */
export function drawBar(bar: Bar, { y: [bottom, top], look, names }: RowStyle): string {
  const { label, left, width, color } = bar;
  const size = formatCount(bar.size);
  const hint = `${nameOf(label, names)} (${size})`;
  const wordings = label < 0 || givenName(names, label) ? [hint, size] : [size];
  const isHighEnough = bottom - top >= FONT_SIZE;
  const shown = wordings.find((words) => isHighEnough && textWidth(words) < width);
  const box = { x: left, y: top, width: Math.max(width, LEAST_WIDTH), height: bottom - top };
  const outline = look === 'rejected' ? { stroke: color, 'stroke-width': OUTLINE_WIDTH } : {};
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
export function drawRibbons(above: Bar[], below: Bar[], y: Interval): string {
  // Ribbons fill each bar from its left end. These are where the next ones begin.
  const nextAbove = above.map(({ left }) => left);
  const ribbons: string[] = [];
  for (const bar of below) {
    let nextBelow = bar.left;
    for (const [source, count] of [...bar.inflows].sort(([a], [b]) => a - b)) {
      const width = (bar.width * count) / bar.size;
      const outline = ribbonPath(nextAbove[source], nextBelow, width, y);
      ribbons.push(element('path', { fill: bar.color, d: outline }));
      nextAbove[source] += width;
      nextBelow += width;
    }
  }
  return element('g', { 'fill-opacity': RIBBON_OPACITY }, ribbons.join(''));
}

/** The outline of a ribbon: down its left edge, and back up its right one. */
function ribbonPath(
  topLeft: number,
  bottomLeft: number,
  width: number,
  [bottom, top]: Interval,
): string {
  const middle = (top + bottom) / 2;
  const topRight = topLeft + width;
  const bottomRight = bottomLeft + width;
  const down = path`M${topLeft} ${top}C${topLeft} ${middle} ${bottomLeft} ${middle} ${bottomLeft} ${bottom}`;
  const up = path`H${bottomRight}C${bottomRight} ${middle} ${topRight} ${middle} ${topRight} ${top}z`;
  return down + up;
}
