/** Colours and shapes. Marks differ in both, so that a picture reads in any colour vision and in grey. */
import { element, pixels, tooltip, type Attributes } from './svg';

/** Okabe and Ito's colours for colour-blind readers, with indigo for a yellow too faint on white. */
export const COLORS = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  purple: '#cc79a7',
  sky: '#56b4e9',
  vermilion: '#d55e00',
  indigo: '#332288',
} as const;

/** For text, axes and outliers. */
export const INK = '#222222';

/** Behind the count or level that was chosen. */
export const HIGHLIGHT_COLOR = '#dcecf7';

/** For what should recede. */
export const GREY = '#888888';

/** Path data around the current point, for radius r. The filled shapes have about equal areas. */
const SHAPES = {
  circle: (r: number) => path`m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  triangle: (r: number) => path`m0 ${-1.4 * r}l${1.3 * r} ${2.3 * r}h${-2.6 * r}z`,
  square: (r: number) => path`m${-0.9 * r} ${-0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
  wedge: (r: number) => path`m0 ${1.4 * r}l${-1.3 * r} ${-2.3 * r}h${2.6 * r}z`,
  diamond: (r: number) =>
    path`m0 ${-1.4 * r}l${r * 1.1} ${1.4 * r} ${-r * 1.1} ${1.4 * r} ${-r * 1.1} ${-1.4 * r}z`,
  cross: (r: number) => path`m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
};

/** How a kind of mark is drawn. */
export interface Style {
  shape: keyof typeof SHAPES;
  color: string;
  /** How much of the colour fills the shape, from 0 (hollow) to 1. */
  fill: number;
}

/** A place in the picture, in pixels. */
export type Place = readonly [x: number, y: number];

/** A mark's outline is its radius over this, up to the widest, in pixels. */
const RADIUS_PER_STROKE = 2.5;
const WIDEST_STROKE = 1.3;

/** `COLORS`, and five more that fill the widest gaps between them. */
export const CLUSTER_COLORS = [
  ...Object.values(COLORS),
  '#a3b018',
  '#882255',
  '#9b59f0',
  '#7a5c2e',
  '#f0287d',
];

/** What marks stand for: a tooltip, and attributes that a page's script can read. */
export interface Meaning {
  hint: string;
  data: Attributes;
}

/** Marks of one style, as a single path. */
export function drawSymbols(
  places: readonly Place[],
  style: Style,
  radius: number,
  meaning?: Meaning,
): string {
  const outline = SHAPES[style.shape](radius);
  const paint: Attributes = {
    fill: tint(style.color, style.fill),
    stroke: style.color,
    'stroke-width': Math.min(radius / RADIUS_PER_STROKE, WIDEST_STROKE),
  };
  const data = places.map(([x, y]) => path`M${x} ${y}` + outline).join('');
  const hints = meaning ? [tooltip(meaning.hint)] : [];
  return element('path', { ...paint, ...meaning?.data, d: data }, ...hints);
}

/** A colour mixed with white. Transparency would not do: overlapping marks would look stronger. */
export function tint(color: string, share: number): string {
  return hexOf(channelsOf(color).map((value) => 255 - share * (255 - value)));
}

/** The reverse of `channelsOf`, to the nearest whole values. */
export function hexOf(channels: number[]): string {
  return `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

/** Red, green and blue, from 0 to 255. */
function channelsOf(color: string): number[] {
  return Array.from(color.matchAll(/\w\w/g), ([hex]) => parseInt(hex, 16));
}

/** Path data, with its lengths rounded. */
export function path(parts: TemplateStringsArray, ...lengths: number[]): string {
  return String.raw(parts, ...lengths.map(pixels));
}
