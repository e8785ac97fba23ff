import { checkOptions, oneOf } from '../api/options';
import { invert, range } from '../math/vectors';
import { CLEARANCE, linearAxis, widen, type Axis, type Interval, type Tick } from './axis';
import { drawItemFigure, type Layout } from './items';
import {
  checkAssignment,
  CLUSTER_PLOT_RULES,
  type Assignment,
  type ClusterPlotOptions,
} from './options';
import { textWidth } from './svg';
import type { Place } from './symbols';

/** Settings of `strengthPlot`. None is required. */
export interface StrengthPlotOptions extends ClusterPlotOptions {
  /** `'item'` (the default) keeps the items' order. `'cluster'` groups them, strongest first. */
  order?: 'item' | 'cluster';
}

/**
 * Each item's assignment strength, as SVG text. Outliers lie at 0.
 *
 * @param clustering A result, or the clustering of one of its candidates.
 */
export function strengthPlot(clustering: Assignment, options: StrengthPlotOptions = {}): string {
  const settings = checkOptions(options, {
    ...CLUSTER_PLOT_RULES,
    order: oneOf('item', 'cluster'),
  });
  checkAssignment(
    clustering,
    "strengthPlot needs the result of macrostateCluster, or a candidate's clustering. A level has no strengths.",
  );
  const { strengths } = clustering;
  const isGrouped = settings.order === 'cluster';
  const positions = isGrouped ? groupedPositions(clustering) : range(strengths.length);

  const layout: Layout = (area) => {
    const x = linearAxis(widen([0, strengths.length - 1], CLEARANCE), area.x, 1);
    const y = strengthAxis(area.y);
    const places = Array.from(strengths, (value, i): Place => [
      x.toPixel(positions[i]),
      y.toPixel(value),
    ]);
    return {
      x: isGrouped ? { ...x, ticks: clusterTicks(clustering, x) } : x,
      y,
      xLabel: isGrouped ? 'Cluster, with its strongest items first' : 'Item',
      yLabel: 'Assignment strength',
      marks: '',
      places,
    };
  };
  return drawItemFigure(
    { kind: 'Assignment strengths', layout, hasNumbers: false },
    clustering,
    settings,
  );
}

/** An axis of strengths from 0 to 1. */
export function strengthAxis(pixels: Interval): Axis {
  return linearAxis(widen([0, 1], CLEARANCE), pixels);
}

/** The number of each cluster under its middle, where that is clear of the one before. */
function clusterTicks({ clusterCount, labels }: Assignment, { toPixel }: Axis): Tick[] {
  const sizes = new Int32Array(clusterCount);
  for (const label of labels) if (label >= 0) sizes[label]++;
  const ticks: Tick[] = [];
  let first = 0;
  let clearFrom = -Infinity;
  sizes.forEach((size, cluster) => {
    const pixel = toPixel(first + (size - 1) / 2);
    const label = String(cluster);
    const half = textWidth(`${label} `) / 2;
    first += size;
    if (size === 0 || pixel - half < clearFrom) return;
    ticks.push({ pixel, label });
    clearFrom = pixel + half;
  });
  return ticks;
}

/** Where each item stands when they are sorted by cluster and strength, with the outliers last. */
function groupedPositions({ clusterCount, labels, strengths }: Assignment): Int32Array {
  const groupOf = (i: number) => (labels[i] < 0 ? clusterCount : labels[i]);
  const order = range(labels.length).sort(
    (i, j) => groupOf(i) - groupOf(j) || strengths[j] - strengths[i],
  );
  return invert(order, order.length);
}
