/** Places for items that have coordinates: their own, or those of a map. */
import type { Measurements } from '../input/points';
import { bareAxis, CLEARANCE, extentOf, linearAxis, widen, type Interval, type Tick } from './axis';
import type { Area } from './frame';
import type { Layout } from './items';
import type { Assignment } from './options';
import { strengthAxis } from './strengths';
import type { Place } from './symbols';

/** Outliers widen the view by at most this many times the clusters' extent on each side. */
const OUTLIER_REACH = 1;

/** Extents that differ by more than this are probably in different units, and get their own scales. */
const MAX_EVEN_ASPECT = 8;

/** An even scale may reach past this latitude, but its ticks must not. */
const POLE = 90;

/** Two dimensions as they are, or one dimension against the strengths. */
export function coordinateLayout(
  points: Measurements,
  { labels, strengths }: Assignment,
  isGlobe: boolean,
): Layout {
  const [xName, yName] = isGlobe ? ['Longitude', 'Latitude'] : ['x', 'y'];
  const isLine = points.dimensions === 1;
  const xs = columnOf(points, 0);
  const ys = isLine ? strengths : columnOf(points, 1);
  const xView = viewOf(xs, labels);
  const yView = viewOf(ys, labels);
  const aspect = lengthOf(xView) / lengthOf(yView);
  const isEven = !isLine && Math.max(aspect, 1 / aspect) <= MAX_EVEN_ASPECT;

  return (area) => {
    const views = isEven ? evenViews(xView, yView, area) : [xView, yView];
    const x = linearAxis(views[0], area.x);
    const y = isLine ? strengthAxis(area.y) : linearAxis(views[1], area.y);
    const exact = xs.map((value, i): Place => [x.toPixel(value), y.toPixel(ys[i])]);
    const places = exact.map(([left, top]): Place => [clamp(left, area.x), clamp(top, area.y)]);
    const isPinned = places.some(([left, top], i) => left !== exact[i][0] || top !== exact[i][1]);
    const isOnEarth = ({ pixel }: Tick) => pixel >= y.toPixel(POLE) && pixel <= y.toPixel(-POLE);
    return {
      x,
      y: isGlobe ? { ...y, ticks: y.ticks.filter(isOnEarth) } : y,
      xLabel: isPinned ? `${xName} (outliers on the frame lie beyond it)` : xName,
      yLabel: isLine ? 'Assignment strength' : yName,
      marks: '',
      places,
    };
  };
}

/** A map, whole and at one scale. Its coordinates say nothing, so the axes are bare. */
export function mapLayout(map: Measurements): Layout {
  const xs = columnOf(map, 0);
  const ys = columnOf(map, 1);
  const xView = widen(extentOf(xs), CLEARANCE);
  const yView = widen(extentOf(ys), CLEARANCE);
  return (area) => {
    const views = evenViews(xView, yView, area);
    const x = bareAxis(views[0], area.x);
    const y = bareAxis(views[1], area.y);
    const places = xs.map((value, i): Place => [x.toPixel(value), y.toPixel(ys[i])]);
    return { x, y, xLabel: '', yLabel: '', marks: '', places };
  };
}

function columnOf({ count, dimensions, coordinates }: Measurements, axis: number): number[] {
  return Array.from({ length: count }, (_, i) => coordinates[i * dimensions + axis]);
}

/** The values to show. One far outlier must not squeeze the clusters into a dot. */
function viewOf(values: number[], labels: number[]): Interval {
  const [from, to] = widen(extentOf(values.filter((_, i) => labels[i] >= 0)), OUTLIER_REACH);
  return widen(extentOf(values.filter((value) => value >= from && value <= to)), CLEARANCE);
}

/** The views, widened to one scale, so that distances look the same in every direction. */
function evenViews(xView: Interval, yView: Interval, area: Area): Interval[] {
  const xUnit = lengthOf(xView) / lengthOf(area.x);
  const yUnit = lengthOf(yView) / lengthOf(area.y);
  const stretch = (unit: number) => (Math.max(xUnit, yUnit) / unit - 1) / 2;
  return [widen(xView, stretch(xUnit)), widen(yView, stretch(yUnit))];
}

function lengthOf([from, to]: Interval): number {
  return Math.abs(to - from);
}

function clamp(pixel: number, [start, end]: Interval): number {
  return Math.min(Math.max(pixel, Math.min(start, end)), Math.max(start, end));
}
