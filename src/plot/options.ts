/** What the plots accept, and its checks. */
import { MacrostateError } from '../api/errors';
import { numberThat, type Rule } from '../api/options';
import type { Clustering, Name } from '../api/types';
import { isName } from '../input/known';
import { isList } from '../input/rows';

/** Settings of every plot. None is required. */
export interface PlotOptions {
  /** Shown above the plot, and read out by screen readers. It is text, never markup. */
  title?: string;
  /** In pixels: 640 by default, and at least 320. */
  width?: number;
  /** In pixels: 420 by default, and at least 200. */
  height?: number;
}

/** Settings of the plots that show items by cluster. */
export interface ClusterPlotOptions extends PlotOptions {
  /** What the legend and the tooltips call each cluster, by label, or `null` for the usual. They are text, never markup. */
  clusterNames?: readonly (Name | null)[];
  /** A tooltip for each item. They are text, never markup. */
  itemNames?: readonly string[];
}

/** The caller's names for the clusters, if there are any. */
export type ClusterNames = ClusterPlotOptions['clusterNames'];

/** The part of a result or a level that says which item is in which cluster. */
export type Partition = Pick<Clustering, 'clusterCount' | 'labels'>;

/** The part of a result, or of a candidate's clustering, that the plots of items need. */
export type Assignment = Partition & Pick<Clustering, 'strengths'>;

const isString = (value: unknown) => typeof value === 'string';

/** The rule of a title or a label. */
export const TEXT: Rule = ['a string', isString];

const NAMES: Rule = [
  'an array that holds only strings',
  (value) => Array.isArray(value) && value.every(isString),
];

/** No screen or print is larger than this. The limit also bounds the number of ticks. */
const MAX_PIXELS = 20_000;

const pixelsFrom = (least: number) =>
  numberThat(
    `a number from ${least} to ${MAX_PIXELS}`,
    (size) => size >= least && size <= MAX_PIXELS,
  );

/** The rules of `PlotOptions`. A smaller picture would be all axes and legend. */
export const PLOT_RULES: Record<keyof PlotOptions, Rule> = {
  title: TEXT,
  width: pixelsFrom(320),
  height: pixelsFrom(200),
};

/** The rules of `ClusterPlotOptions`. */
export const CLUSTER_PLOT_RULES: Record<keyof ClusterPlotOptions, Rule> = {
  ...PLOT_RULES,
  clusterNames: [
    'an array with a string, a number or null for each cluster',
    (value) => Array.isArray(value) && value.every((name) => name === null || isName(name)),
  ],
  itemNames: NAMES,
};

/** The caller's name for a cluster as text, or `undefined` where it has none. */
export function givenName(names: ClusterNames, label: number): string | undefined {
  return names?.[label]?.toString();
}

/** Whether each item has the label of a cluster, or −1. */
export function isPartition(partition: Partition): boolean {
  const { clusterCount, labels } = Object(partition) as Partition;
  return (
    Number.isInteger(clusterCount) &&
    isList(labels) &&
    clusterCount <= labels.length &&
    labels.every((label) => Number.isInteger(label) && label >= -1 && label < clusterCount)
  );
}

/** Checks that each item has a label and a strength. `expected` is the message where not. */
export function checkAssignment(clustering: Assignment, expected: string): void {
  const { labels, strengths } = Object(clustering) as Assignment;
  const isSound =
    isPartition(clustering) &&
    isList(strengths) &&
    labels.length === strengths.length &&
    strengths.every(Number.isFinite);
  if (!isSound) throw new MacrostateError('INVALID_INPUT', expected);
}
