import { MacrostateError } from '../api/errors';
import { checkOptions, invalidOption, oneOf, readOptions, RULES, type Rule } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { MacrostateOptions, Method, PointsInput, Rows } from '../api/types';
import { readMeasurements } from '../input/points';
import { formOf } from '../input/read';
import { readTable } from '../input/rows';
import { planFor } from '../methods';
import { readMicrostates } from '../transition/microstates';
import { coordinateLayout, mapLayout } from './coordinate-layout';
import { drawItemFigure, type Layout } from './items';
import { mapOf } from './map/layout';
import { modeLayout } from './mode-layout';
import {
  checkAssignment,
  CLUSTER_PLOT_RULES,
  isPartition,
  TEXT,
  type Assignment,
  type ClusterPlotOptions,
  type Partition,
} from './options';

/**
 * Settings of `scatterPlot`. None is required. `seed` is that of the layout. `method`, `weights`
 * and `rate` matter only to `'eigenvectors'`: pass those that the clustering had.
 */
export interface ScatterPlotOptions
  extends ClusterPlotOptions, Pick<MacrostateOptions, 'method' | 'weights' | 'rate' | 'seed'> {
  /**
   * `'auto'` (the default) shows points of one or two dimensions as they are, and any other input
   * as a `'map'`. Rows of `[x, y]`, such as those of `layout`, are a map that is ready.
   */
  layout?: 'auto' | 'map' | 'eigenvectors' | Rows;
  /** The name of the horizontal axis. It is text, never markup. */
  xLabel?: string;
  /** The name of the vertical axis. It is text, never markup. */
  yLabel?: string;
}

const [LAYOUT_NAMES, isLayoutName] = oneOf('auto', 'map', 'eigenvectors');

const SCATTER_RULES: Record<keyof ScatterPlotOptions, Rule> = {
  ...CLUSTER_PLOT_RULES,
  layout: [
    `${LAYOUT_NAMES} or rows of [x, y]`,
    (value) => isLayoutName(value) || (typeof value === 'object' && value !== null),
  ],
  xLabel: TEXT,
  yLabel: TEXT,
  method: RULES.method,
  weights: RULES.weights,
  rate: RULES.rate,
  seed: RULES.seed,
};

/**
 * The items by cluster, as SVG text. Weakly assigned items are pale or hollow, and outliers are
 * crosses. Any input but points of one or two dimensions is drawn as its `layout`.
 *
 * @param input What was clustered.
 * @param clustering A result, one of its levels, or the clustering of one of its candidates.
 */
export function scatterPlot(
  input: InputArgument,
  clustering: Partition & Partial<Assignment> & { method?: Method },
  options: ScatterPlotOptions = {},
): string {
  const settings = checkOptions(options, SCATTER_RULES);
  const assignment = withStrengths(clustering, 'scatterPlot');
  const { layout, isMap } = layOut(input, assignment, { method: clustering.method, ...settings });
  const { xLabel, yLabel } = settings;
  const labelled: Layout = (area) => {
    const content = layout(area);
    return { ...content, xLabel: xLabel ?? content.xLabel, yLabel: yLabel ?? content.yLabel };
  };
  const figure = { kind: 'Scatter plot', layout: labelled, hasNumbers: true };
  const isBare = isMap && !xLabel && !yLabel;
  return drawItemFigure(figure, assignment, { ...settings, isBare });
}

/** A level has no strengths, and is drawn as if each item were certain. */
export function withStrengths(
  clustering: Partition & Partial<Assignment>,
  caller: string,
): Assignment {
  const { clusterCount, labels, strengths } = Object(clustering) as typeof clustering;
  const certain = () =>
    isPartition(clustering) ? Array.from(labels, (label) => (label >= 0 ? 1 : 0)) : [];
  const assignment = { clusterCount, labels, strengths: strengths ?? certain() };
  checkAssignment(
    assignment,
    `${caller} needs the result of macrostateCluster, one of its levels, or a candidate's clustering.`,
  );
  return assignment;
}

/** The layout that the options ask for, and whether it is a map, whose coordinates mean nothing. */
export function layOut(
  input: InputArgument,
  clustering: Assignment,
  { layout = 'auto', method, weights, rate, seed }: ScatterPlotOptions,
): { layout: Layout; isMap: boolean } {
  if (layout === 'eigenvectors') {
    const settings = readOptions({ method, weights, rate, seed });
    const plan = planFor(input, settings);
    requireSameItems('input', plan.states.stateOf.length, clustering);
    return { layout: modeLayout(plan, clustering.labels, settings), isMap: false };
  }
  if (layout === 'auto' && fitsPlane(input)) {
    const points = readMeasurements(input.points);
    requireSameItems('input', points.count, clustering);
    const isGlobe = input.metric === 'haversine';
    return { layout: coordinateLayout(points, clustering, isGlobe), isMap: false };
  }
  const rows = typeof layout === 'object' ? layout : mapFor(input, clustering, seed);
  const map = readMeasurements(rows, 'layout');
  if (map.dimensions !== 2) {
    throw invalidOption(`The rows of layout must be [x, y], not ${map.dimensions} values.`);
  }
  requireSameItems('layout', map.count, clustering);
  return { layout: mapLayout(map), isMap: true };
}

function fitsPlane(input: InputArgument): input is PointsInput {
  if (formOf(input) !== 'points') return false;
  return readTable((input as PointsInput).points, 'points').row(0).length <= 2;
}

/** The map of the input, which is checked against the clustering before the slow part begins. */
function mapFor(input: InputArgument, clustering: Assignment, seed?: number | string) {
  const settings = readOptions({ seed });
  const states = readMicrostates(input, settings);
  requireSameItems('input', states.stateOf.length, clustering);
  return mapOf(states, settings);
}

function requireSameItems(name: string, count: number, { labels }: Assignment): void {
  if (count === labels.length) return;
  const message = `The ${name} has ${count} items, but the clustering has ${labels.length} labels.`;
  throw new MacrostateError('INVALID_INPUT', message);
}
