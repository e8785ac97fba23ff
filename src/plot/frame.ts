/** What every plot has around its marks: a title, two axes and a legend. */
import type { Axis, Interval } from './axis';
import { columnWidthOf, layOutLegend, type Legend } from './legend';
import type { PlotOptions } from './options';
import { element, escapeText, fitText, FONT_SIZE, line, text, textWidth, tooltip } from './svg';
import { GREY, INK } from './symbols';

/** The rectangle that holds the marks, in pixels. `y` runs from the bottom up. */
export interface Area {
  x: Interval;
  y: Interval;
}

/** What a plot draws in its area. */
export interface Content {
  x: Axis;
  y: Axis;
  xLabel: string;
  yLabel: string;
  marks: string;
  /** What the picture shows, for a reader who cannot see it. */
  description: string;
}

const DEFAULT_SIZE = { width: 640, height: 420 };

/** Pixels around the area. The left and bottom hold a line of ticks and a line for the label. */
const MARGIN = { top: 14, right: 16, bottom: 44, left: 68 };

/** The margins of a plot whose axes have neither ticks nor labels. */
const BARE_MARGIN = { ...MARGIN, bottom: MARGIN.top, left: MARGIN.right };

const TITLE = { fontSize: 15, height: 24 };

/** In a narrower picture a legend at the side would crowd the marks, so it goes underneath. */
const WIDTH_FOR_SIDE_LEGEND = 520;

/** The most of the height that a legend underneath may take, unless its keys need more. */
const LEGEND_SHARE = 0.25;

/** Pixels from the area to the ticks' labels at its left, and to the middle of the axis's label below. */
const TICK_LABEL_GAP = FONT_SIZE / 3;
const X_LABEL_DROP = 2.5 * FONT_SIZE;

const GRID_COLOR = '#ececec';

/** A whole SVG document. `draw` is told the area that the title and the legend leave. */
export function drawFigure(
  options: PlotOptions & { isBare?: boolean },
  legend: Legend,
  draw: (area: Area) => Content,
): string {
  const { title, width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height } = options;
  const top = MARGIN.top + (title ? TITLE.height : 0);
  const { area, legendMarkup } = placeLegend(legend, width, height, {
    ...(options.isBare ? BARE_MARGIN : MARGIN),
    top,
  });
  const content = draw(area);
  const heading = fitText(title ?? '', width - 2 * MARGIN.right, TITLE.fontSize);
  const headingStyle = { 'font-size': TITLE.fontSize, 'font-weight': 'bold' };
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: 'img',
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': FONT_SIZE,
      fill: INK,
    },
    title ? tooltip(title) : '',
    element('desc', {}, escapeText(content.description)),
    element('rect', { width, height, fill: '#fff' }),
    title ? text(MARGIN.right, top / 2, heading, headingStyle) : '',
    drawAxes(area, content),
    content.marks,
    legendMarkup,
  );
}

/** The outline of a rectangle. */
export function drawOutline({ x: [left, right], y: [bottom, top] }: Area, stroke: string): string {
  const size = { width: right - left, height: bottom - top };
  return element('rect', { x: left, y: top, ...size, fill: 'none', stroke });
}

function placeLegend(legend: Legend, width: number, height: number, margin: typeof MARGIN) {
  const { top, right, bottom, left } = margin;
  const isBeside = width >= WIDTH_FOR_SIDE_LEGEND;
  const sideWidth = isBeside ? columnWidthOf(legend) : 0;
  const block = isBeside
    ? layOutLegend(legend, sideWidth, height - top - MARGIN.top)
    : layOutLegend(legend, width - right, height * LEGEND_SHARE);
  const foot = isBeside ? height : height - block.height - FONT_SIZE / 2;
  const area: Area = {
    x: [left, width - sideWidth - right],
    y: [foot - bottom, top],
  };
  const corner = isBeside ? [width - sideWidth, top] : [right, foot];
  const transform = `translate(${corner.map(Math.round).join(' ')})`;
  return { area, legendMarkup: element('g', { transform }, block.markup) };
}

function drawAxes(area: Area, { x, y, xLabel, yLabel }: Content): string {
  const [left, right] = area.x;
  const [bottom, top] = area.y;
  const grid = [
    ...x.ticks.map(({ pixel }) => line(pixel, top, pixel, bottom, {})),
    ...y.ticks.map(({ pixel }) => line(left, pixel, right, pixel, {})),
  ];
  // A long tick label is squeezed into its margin, since a cut one would show another number.
  const room = MARGIN.left - 2 * FONT_SIZE;
  const yTicks = y.ticks.map(({ pixel, label }) => {
    const squeezed = { textLength: room, lengthAdjust: 'spacingAndGlyphs' };
    return text(left - TICK_LABEL_GAP, pixel, label, textWidth(label) > room ? squeezed : {});
  });
  const upright = { transform: 'rotate(-90)' };
  return [
    element('g', { stroke: GRID_COLOR }, ...grid),
    drawOutline(area, GREY),
    element('g', { 'text-anchor': 'end' }, ...yTicks),
    element(
      'g',
      { 'text-anchor': 'middle' },
      ...x.ticks.map(({ pixel, label }) => text(pixel, bottom + FONT_SIZE, label)),
      xLabel ? text((left + right) / 2, bottom + X_LABEL_DROP, fitText(xLabel, right - left)) : '',
      yLabel ? text(-(top + bottom) / 2, FONT_SIZE, fitText(yLabel, bottom), upright) : '',
    ),
  ].join('');
}
