import { element, fitText, text, textWidth, tooltip } from './svg';
import { drawSymbols, type Style } from './symbols';

/** One line of a legend. */
export interface LegendEntry {
  label: string;
  /** Follows the label, and is kept where the label is cut. */
  detail?: string;
  style?: Style;
}

/** What the marks mean. Where room is short the list is cut, and the keys are not. */
export interface Legend {
  list: LegendEntry[];
  keys: LegendEntry[];
}

/** A legend laid out from its top left corner. */
export interface LegendBlock {
  height: number;
  markup: string;
}

/** In pixels. */
const LINE_HEIGHT = 18;

/** The room for a line's symbol, in pixels. */
const INDENT = 16;

/** Wide enough for a name of some 20 characters with its count, in pixels. */
const MAX_ENTRY_WIDTH = 190;

const SYMBOL_RADIUS = 4;

/** The width of one column of a legend. */
export function columnWidthOf({ list, keys }: Legend): number {
  const widest = [...list, ...keys].reduce((most, entry) => Math.max(most, widthOf(entry)), 0);
  return Math.min(widest, MAX_ENTRY_WIDTH);
}

/** Lays a legend out in columns, within a room of `width` by `height` pixels. */
export function layOutLegend(legend: Legend, width: number, height: number): LegendBlock {
  const { list, keys } = legend;
  const columnWidth = columnWidthOf(legend);
  const columns = Math.floor(width / columnWidth) || 1;
  const room = Math.max(columns * Math.floor(height / LINE_HEIGHT) - keys.length, 1);
  const entries = [...cutTo(list, room), ...keys];
  const rows = Math.ceil(entries.length / columns);
  const lines = entries.map((entry, k) => {
    const x = Math.floor(k / rows) * columnWidth;
    const y = ((k % rows) + 0.5) * LINE_HEIGHT;
    return drawEntry(entry, x, y, columnWidth);
  });
  return { height: rows * LINE_HEIGHT, markup: lines.join('') };
}

/** A list that is too long ends in a line that counts the entries left out. */
function cutTo(list: LegendEntry[], lineCount: number): LegendEntry[] {
  if (list.length <= lineCount) return list;
  const shown = list.slice(0, lineCount - 1);
  return [...shown, { label: `${list.length - shown.length} more` }];
}

function widthOf({ label, detail = '' }: LegendEntry): number {
  return INDENT + textWidth(`${label}${detail} `);
}

function drawEntry(
  { label, detail = '', style }: LegendEntry,
  x: number,
  y: number,
  width: number,
): string {
  const shown = fitText(label, width - INDENT - textWidth(detail));
  return element(
    'g',
    {},
    shown === label ? '' : tooltip(label),
    style ? drawSymbols([[x + SYMBOL_RADIUS + 1, y]], style, SYMBOL_RADIUS) : '',
    text(x + INDENT, y, shown + detail),
  );
}
