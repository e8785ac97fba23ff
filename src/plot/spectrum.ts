import { MacrostateError } from '../api/errors';
import { checkOptions } from '../api/options';
import type { Candidate, MacrostateResult, Verdict } from '../api/types';
import { extentOf, formatNumber, linearAxis, logAxis, type Axis, type Interval } from './axis';
import { drawFigure, type Area } from './frame';
import type { LegendEntry } from './legend';
import { PLOT_RULES, type PlotOptions } from './options';
import { CALLOUT, element, FONT_SIZE, line, text, textWidth, tooltip } from './svg';
import { COLORS, drawSymbols, GREY, HIGHLIGHT_COLOR, INK, type Place, type Style } from './symbols';

type Spectrum = Pick<MacrostateResult, 'clusterCount' | 'eigenvalues' | 'candidates'>;

const EIGENVALUE: Style = { shape: 'circle', color: INK, fill: 1 };

const VERDICTS: Record<Verdict, Required<Omit<LegendEntry, 'detail'>>> = {
  accepted: { label: 'Accepted', style: { shape: 'diamond', color: COLORS.blue, fill: 1 } },
  uncertain: { label: 'Uncertain', style: { shape: 'triangle', color: COLORS.orange, fill: 1 } },
  'too-small': { label: 'Too small', style: { shape: 'wedge', color: COLORS.vermilion, fill: 0 } },
  'no-barrier': { label: 'No barrier', style: { shape: 'square', color: COLORS.purple, fill: 0 } },
  'no-gap': { label: 'No gap', style: { shape: 'cross', color: GREY, fill: 0 } },
};

/** The height of the rows outside the logarithmic scale (verdicts, 0 and ∞), in pixels. */
const ROW_HEIGHT = 24;

/** Symbols shrink between these radii to fit their columns, in pixels. */
const LARGEST_RADIUS = 4;
const SMALLEST_RADIUS = 1.2;

/** A column is this many radii wide, so that neighbouring symbols do not touch. */
const RADII_PER_COLUMN = 2.5;

/** An eigenvalue's dot and a gap's stroke, as shares of the radius of a verdict's symbol. */
const DOT_SHARE = 0.75;
const GAP_STROKE_SHARE = 0.75;

/** The width of a line that marks no gap, in pixels. */
const HAIRLINE = 0.5;

/** The room at each end of the horizontal axis, in columns. */
const END_ROOM = 0.75;

/** The shading of the returned count is no wider than this, in pixels. */
const WIDEST_HIGHLIGHT = 24;

const RATIO_DIGITS = 3;
const RATIO_LINE_HEIGHT = 1.2 * FONT_SIZE;

/** The text of a gap's ratio, by its left end and its middle line. */
interface RatioLabel {
  x: number;
  y: number;
  width: number;
  label: string;
}

/**
 * The eigenvalues on a logarithmic scale, as SVG text. The column of each examined cluster count m
 * shows its gap, from γ_{m−1} up to γ_m, and its verdict. The returned count is shaded.
 */
export function spectrumPlot(result: Spectrum, options: PlotOptions = {}): string {
  const settings = checkOptions(options, PLOT_RULES);
  checkSpectrum(result);
  const { clusterCount, eigenvalues } = result;
  const candidates = result.candidates.filter((each) => each.clusterCount < eigenvalues.length);
  const verdicts = Object.entries(VERDICTS).flatMap(([verdict, entry]) =>
    candidates.some((candidate) => candidate.verdict === verdict) ? entry : [],
  );
  const legend = { list: [{ label: 'Eigenvalue', style: EIGENVALUE }], keys: verdicts };

  return drawFigure(settings, legend, (area) => {
    const lastIndex = Math.max(eigenvalues.length - 1, clusterCount);
    const x = linearAxis([-END_ROOM, lastIndex + END_ROOM], area.x, 1);
    const y = rateAxis(eigenvalues, area.y);
    const column = x.toPixel(1) - x.toPixel(0);
    const radius = Math.max(Math.min(column / RADII_PER_COLUMN, LARGEST_RADIUS), SMALLEST_RADIUS);
    const places = eigenvalues.map((rate, n): Place => [x.toPixel(n), y.toPixel(rate)]);
    const marks = [
      drawHighlight(x.toPixel(clusterCount), Math.max(column, 2 * LARGEST_RADIUS), area),
      ...candidates.map((candidate) => drawCandidate(candidate, places, radius, area)),
      drawSymbols(places, EIGENVALUE, DOT_SHARE * radius),
      drawRatios(candidates, clusterCount, places, area),
    ];
    return {
      x,
      y,
      xLabel: 'Index, and cluster count m',
      yLabel: 'Eigenvalue γ',
      marks: marks.join(''),
      description: `Eigenvalues, gaps and verdicts (clusters: ${clusterCount}).`,
    };
  });
}

function checkSpectrum(result: Spectrum): void {
  const { clusterCount, eigenvalues, candidates } = Object(result) as Spectrum;
  const isSound =
    Number.isInteger(clusterCount) &&
    Array.isArray(eigenvalues) &&
    eigenvalues.every((rate) => typeof rate === 'number' && rate >= 0) &&
    Array.isArray(candidates) &&
    candidates.every((candidate) => Object.hasOwn(VERDICTS, candidate?.verdict));
  if (isSound) return;
  throw new MacrostateError('INVALID_INPUT', 'spectrumPlot needs the result of macrostateCluster.');
}

/** A logarithmic axis, with a row below it for zeros and a row above it for any overflow. */
function rateAxis(eigenvalues: number[], [bottom, top]: Interval): Axis {
  const zero = { pixel: bottom - ROW_HEIGHT / 2, label: '0' };
  const infinity = { pixel: top + 1.5 * ROW_HEIGHT, label: '∞' };
  const overflow = eigenvalues.includes(Infinity) ? [infinity] : [];
  const finite = eigenvalues.filter((rate) => rate > 0 && rate < Infinity);
  const { toPixel, ticks } = logAxis(finite.length > 0 ? extentOf(finite) : [1, 1], [
    zero.pixel - ROW_HEIGHT,
    top + (1.25 + overflow.length) * ROW_HEIGHT,
  ]);
  return {
    toPixel(rate) {
      if (rate === 0) return zero.pixel;
      return rate === Infinity ? infinity.pixel : toPixel(rate);
    },
    ticks: [zero, ...(finite.length > 0 ? ticks : []), ...overflow],
  };
}

function drawHighlight(center: number, width: number, { y: [bottom, top] }: Area): string {
  const shown = Math.min(width, WIDEST_HIGHLIGHT);
  const box = { x: center - shown / 2, y: top + 1, width: shown, height: bottom - top - 2 };
  return element('rect', { ...box, fill: HIGHLIGHT_COLOR }, tooltip('The returned cluster count'));
}

/** A step from γ_{m−1} to γ_m, with the verdict's symbol in the top row and its reason as a tooltip. */
function drawCandidate(candidate: Candidate, places: Place[], radius: number, area: Area): string {
  const { clusterCount, verdict, reason } = candidate;
  const [before, low] = places[clusterCount - 1];
  const [x, high] = places[clusterCount];
  const [, top] = area.y;
  const { style } = VERDICTS[verdict];
  const strokeWidth = verdict === 'no-gap' ? HAIRLINE : GAP_STROKE_SHARE * radius;
  return element(
    'g',
    {},
    tooltip(`m = ${clusterCount}: ${reason}`),
    line(before, low, x, low, { stroke: GREY, 'stroke-width': HAIRLINE }),
    line(x, low, x, high, { stroke: style.color, 'stroke-width': strokeWidth }),
    drawSymbols([[x, top + ROW_HEIGHT / 2]], style, candidate.accepted ? LARGEST_RADIUS : radius),
  );
}

/** The ratio beside the returned count's gap, then beside the widest others that leave room. */
function drawRatios(
  candidates: Candidate[],
  returned: number,
  places: Place[],
  area: Area,
): string {
  const isReturned = ({ clusterCount }: Candidate) => clusterCount === returned;
  const hasGap = ({ verdict, gapRatio }: Candidate) => verdict !== 'no-gap' && gapRatio > 1;
  const ranked = candidates
    .filter((candidate) => isReturned(candidate) || hasGap(candidate))
    .sort((a, b) => Number(isReturned(b)) - Number(isReturned(a)) || b.gapRatio - a.gapRatio);
  const written: RatioLabel[] = [];
  for (const candidate of ranked) {
    const ratio = placeRatio(candidate, places, area);
    if (!written.some((other) => overlap(ratio, other))) written.push(ratio);
  }
  return element('g', CALLOUT, ...written.map(({ x, y, label }) => text(x, y, label)));
}

/** A ratio stands to the right of its gap, or to the left where it would leave the area. */
function placeRatio(
  { clusterCount, gapRatio }: Candidate,
  places: Place[],
  area: Area,
): RatioLabel {
  const [, low] = places[clusterCount - 1];
  const [column, high] = places[clusterCount];
  const [, right] = area.x;
  const [bottom] = area.y;
  const label = `m = ${clusterCount}: ×${formatNumber(gapRatio ?? Infinity, RATIO_DIGITS)}`;
  const width = textWidth(label);
  const beside = column + FONT_SIZE / 2;
  const x = beside + width <= right ? beside : column - width - FONT_SIZE / 2;
  // A short gap has later eigenvalues beside it, so its ratio goes underneath them.
  const y = Math.min(Math.max((low + high) / 2, high + FONT_SIZE), bottom - FONT_SIZE);
  return { x, y, width, label };
}

function overlap(a: RatioLabel, b: RatioLabel): boolean {
  return Math.abs(b.y - a.y) < RATIO_LINE_HEIGHT && a.x < b.x + b.width && b.x < a.x + a.width;
}
