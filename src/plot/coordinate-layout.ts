/** Places for points of one or two dimensions: their own coordinates. */
import type { Measurements } from '../input/points';
import { extentOf, linearAxis, widen, type Axis, type Interval } from './axis';
import type { Area, Content } from './frame';
import type { Assignment } from './options';
import { CLEARANCE, strengthAxis } from './strengths';
import type { Place } from './symbols';

/** Where the items go in an area, and the axes and any backdrop that explain it. */
export interface Layout extends Omit<Content, 'description'> {
  places: Place[];
}

/** Outliers widen the view by at most this many times the clusters' extent on each side. */
const OUTLIER_REACH = 1;

/** Extents that differ by more than this are probably in different units, and get their own scales. */
const MAX_EVEN_ASPECT = 8;

/** Two dimensions as they are, or one dimension against the strengths. */
export function coordinateLayout(points: Measurements, clustering: Assignment, area: Area): Layout {
  const { labels, strengths } = clustering;
  const column = (a: number) =>
    Array.from(labels, (_, i) => points.coordinates[i * points.dimensions + a]);
  const isLine = points.dimensions === 1;
  const [xs, ys] = [column(0), isLine ? strengths : column(1)];
  const [xView, yView] = [viewOf(xs, labels), viewOf(ys, labels)];
  const [x, y] = isLine
    ? [linearAxis(xView, area.x), strengthAxis(area.y)]
    : planeAxes(xView, yView, area);

  const exact = xs.map((value, i): Place => [x.toPixel(value), y.toPixel(ys[i])]);
  const places = exact.map(([left, top]): Place => [clamp(left, area.x), clamp(top, area.y)]);
  const isPinned = places.some(([left, top], i) => left !== exact[i][0] || top !== exact[i][1]);
  return {
    x,
    y,
    xLabel: isPinned ? 'x (outliers on the frame lie beyond it)' : 'x',
    yLabel: isLine ? 'Assignment strength' : 'y',
    marks: '',
    places,
  };
}

/** The values to show. One far outlier must not squeeze the clusters into a dot. */
function viewOf(values: number[], labels: number[]): Interval {
  const [from, to] = widen(extentOf(values.filter((_, i) => labels[i] >= 0)), OUTLIER_REACH);
  return widen(extentOf(values.filter((value) => value >= from && value <= to)), CLEARANCE);
}

/** Axes of one scale where that is sensible, so that distances look as the method saw them. */
function planeAxes(xView: Interval, yView: Interval, area: Area): Axis[] {
  const lengthOf = ([from, to]: Interval) => Math.abs(to - from);
  const isEven = Math.abs(Math.log(lengthOf(xView) / lengthOf(yView))) <= Math.log(MAX_EVEN_ASPECT);
  const [xUnit, yUnit] = [lengthOf(xView) / lengthOf(area.x), lengthOf(yView) / lengthOf(area.y)];
  const stretch = (unit: number) => (isEven ? (Math.max(xUnit, yUnit) / unit - 1) / 2 : 0);
  return [
    linearAxis(widen(xView, stretch(xUnit)), area.x),
    linearAxis(widen(yView, stretch(yUnit)), area.y),
  ];
}

function clamp(pixel: number, [start, end]: Interval): number {
  return Math.min(Math.max(pixel, Math.min(start, end)), Math.max(start, end));
}
