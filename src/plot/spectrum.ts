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
const [LARGEST_RADIUS, SMALLEST_RADIUS] = [4, 1.2];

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
    const x = linearAxis([-0.75, Math.max(eigenvalues.length - 1, clusterCount) + 0.75], area.x, 1);
    const y = rateAxis(eigenvalues, area.y);
    const column = x.toPixel(1) - x.toPixel(0);
    const radius = Math.max(Math.min(column / 2.5, LARGEST_RADIUS), SMALLEST_RADIUS);
    const places = eigenvalues.map((rate, n): Place => [x.toPixel(n), y.toPixel(rate)]);
    const marks = [
      drawHighlight(x.toPixel(clusterCount), Math.max(column, 2 * LARGEST_RADIUS), area),
      ...candidates.map((candidate) => drawCandidate(candidate, places, radius, area)),
      drawSymbols(places, EIGENVALUE, 0.75 * radius),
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
    toPixel: (rate) =>
      rate === 0 ? zero.pixel : rate === Infinity ? infinity.pixel : toPixel(rate),
    ticks: [zero, ...(finite.length > 0 ? ticks : []), ...overflow],
  };
}

function drawHighlight(center: number, width: number, { y: [bottom, top] }: Area): string {
  const shown = Math.min(width, ROW_HEIGHT);
  const box = { x: center - shown / 2, y: top + 1, width: shown, height: bottom - top - 2 };
  return element('rect', { ...box, fill: HIGHLIGHT_COLOR }, tooltip('The returned cluster count'));
}

/** A step from γ_{m−1} to γ_m, with the verdict's symbol in the top row and its reason as a tooltip. */
function drawCandidate(candidate: Candidate, places: Place[], radius: number, area: Area): string {
  const { clusterCount, verdict, reason } = candidate;
  const [[before, low], [x, high]] = [places[clusterCount - 1], places[clusterCount]];
  const { style } = VERDICTS[verdict];
  const isGap = verdict !== 'no-gap';
  return element(
    'g',
    {},
    tooltip(`m = ${clusterCount}: ${reason}`),
    line(before, low, x, low, { stroke: GREY, 'stroke-width': 0.5 }),
    line(x, low, x, high, { stroke: style.color, 'stroke-width': isGap ? 0.75 * radius : 0.5 }),
    drawSymbols(
      [[x, area.y[1] + ROW_HEIGHT / 2]],
      style,
      candidate.accepted ? LARGEST_RADIUS : radius,
    ),
  );
}

/** The ratio beside the returned count's gap, then beside the widest others that leave room. */
function drawRatios(
  candidates: Candidate[],
  returned: number,
  places: Place[],
  area: Area,
): string {
  const isReturned = (candidate: Candidate) => Number(candidate.clusterCount === returned);
  const ranked = candidates
    .filter(
      (candidate) =>
        isReturned(candidate) || (candidate.verdict !== 'no-gap' && candidate.gapRatio > 1),
    )
    .sort((a, b) => isReturned(b) - isReturned(a) || b.gapRatio - a.gapRatio);
  const written: { x: number; y: number; width: number; label: string }[] = [];
  for (const { clusterCount, gapRatio } of ranked) {
    const [[, low], [column, high]] = [places[clusterCount - 1], places[clusterCount]];
    const label = `m = ${clusterCount}: ×${formatNumber(gapRatio ?? Infinity, 3)}`;
    const width = textWidth(label);
    const right = column + FONT_SIZE / 2;
    const x = right + width <= area.x[1] ? right : column - width - FONT_SIZE / 2;
    // A short gap has later eigenvalues beside it, so its ratio goes underneath them.
    const y = Math.min(Math.max((low + high) / 2, high + FONT_SIZE), area.y[0] - FONT_SIZE);
    const collides = written.some(
      (other) =>
        Math.abs(other.y - y) < 1.2 * FONT_SIZE && x < other.x + other.width && other.x < x + width,
    );
    if (!collides) written.push({ x, y, width, label });
  }
  return element('g', CALLOUT, ...written.map(({ x, y, label }) => text(x, y, label)));
}
