import { MacrostateError } from '../api/errors';
import { checkOptions, oneOf, readOptions, RULES } from '../api/options';
import type { MacrostateInput, MacrostateOptions, Method, PointsInput } from '../api/types';
import { readMeasurements } from '../input/points';
import { formOf } from '../input/read';
import { planFor } from '../methods';
import { coordinateLayout, type Layout } from './coordinate-layout';
import { drawFigure, type Area } from './frame';
import { drawClusterNumbers, drawItems, itemLegend, summarize } from './items';
import { modeLayout } from './mode-layout';
import { checkAssignment, CLUSTER_PLOT_RULES, TEXT } from './options';
import type { Assignment, ClusterPlotOptions } from './options';

/**
 * Settings of `scatterPlot`. None is required. `method`, `weights`, `rate` and `seed` matter only
 * to a layout by eigenvectors: pass those that the clustering had. A result knows its own method.
 */
export interface ScatterPlotOptions
  extends ClusterPlotOptions, Pick<MacrostateOptions, 'method' | 'weights' | 'rate' | 'seed'> {
  /** `'auto'` (the default) shows points of one or two dimensions as they are. */
  layout?: 'auto' | 'eigenvectors';
  /** The name of the horizontal axis. It is text, never markup. */
  xLabel?: string;
  /** The name of the vertical axis. It is text, never markup. */
  yLabel?: string;
}

const SCATTER_RULES = {
  ...CLUSTER_PLOT_RULES,
  layout: oneOf('auto', 'eigenvectors'),
  xLabel: TEXT,
  yLabel: TEXT,
  method: RULES.method,
  weights: RULES.weights,
  rate: RULES.rate,
  seed: RULES.seed,
};

/**
 * The items by cluster, as SVG text. Weakly assigned items are pale or hollow, and outliers are
 * crosses. Any input but points of one or two dimensions is laid out by its slow eigenvectors.
 *
 * @param input What was clustered, or `{ points }` with any 2-D positions for the same items.
 * @param clustering A result, or the clustering of one of its candidates.
 */
export function scatterPlot(
  input: MacrostateInput,
  clustering: Assignment & { method?: Method },
  options: ScatterPlotOptions = {},
): string {
  const settings = checkOptions(options, SCATTER_RULES);
  checkAssignment(clustering, 'scatterPlot');
  return drawFigure(settings, itemLegend(clustering, settings.clusterNames), (area) => {
    const layout = layOut(input, clustering, { method: clustering.method, ...settings }, area);
    const { places, marks: backdrop } = layout;
    return {
      ...layout,
      xLabel: settings.xLabel ?? layout.xLabel,
      yLabel: settings.yLabel ?? layout.yLabel,
      marks: backdrop + drawItems(places, clustering) + drawClusterNumbers(places, clustering),
      description: `Scatter plot (${summarize(clustering)}).`,
    };
  });
}

function layOut(
  input: MacrostateInput,
  clustering: Assignment,
  { layout, method, weights, rate, seed }: ScatterPlotOptions,
  area: Area,
): Layout {
  if (layout !== 'eigenvectors' && formOf(input) === 'points') {
    const points = readMeasurements((input as PointsInput).points);
    requireSameItems(points.count, clustering);
    if (points.dimensions <= 2) return coordinateLayout(points, clustering, area);
  }
  const settings = readOptions({ method, weights, rate, seed });
  const plan = planFor(input, settings);
  requireSameItems(plan.states.stateOf.length, clustering);
  return modeLayout(plan, clustering.labels, settings, area);
}

function requireSameItems(count: number, { labels }: Assignment): void {
  if (count === labels.length) return;
  const message = `The input has ${count} items, but the clustering has ${labels.length} labels.`;
  throw new MacrostateError('INVALID_INPUT', message);
}
