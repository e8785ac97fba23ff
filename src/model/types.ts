import type { Metric } from '../api/types';

/** A metric that is a function of two rows. JSON cannot hold it, so `predict` takes it again. */
export type MetricFunction = Extract<Metric, (...rows: never[]) => number>;

/** A metric of any two values, as the library holds it. */
export type ItemMetric = (a: unknown, b: unknown) => unknown;

/**
 * A clustering of N items with what it takes to place new ones, as plain data that JSON can hold.
 * Treat it as read-only: `predict` indexes a model once, and keeps the index while the model lives.
 */
export interface MacrostateModel {
  readonly format: 'macrostate-model';
  /** Fixes both the fields and the rule of prediction. It is the lowest that serves. */
  readonly version: 1 | 2;
  /** How items are compared. With `'precomputed'` the caller gives the dissimilarities. */
  readonly metric:
    | 'euclidean'
    | 'manhattan'
    | 'cosine'
    | 'haversine'
    | { tensor: number[][] }
    | 'function'
    | 'precomputed';
  /** The fitted measurements; `null` with `'precomputed'` or `items`. */
  readonly points: number[][] | null;
  /** The fitted values of `{ items, metric }`. */
  readonly items?: unknown[];
  /** The label of each fitted item. */
  readonly labels: number[];
  /** The windows of the fitted items, `[cluster][item]`. Empty where the fit has none. */
  readonly windows: number[][];
  /** The strength of each fitted item, where there are no windows. */
  readonly strengths?: number[];
  /** The fitted items that new ones are compared with, in rising order. */
  readonly anchors: number[];
  /** For each anchor, the largest dissimilarity at which it has a say on a new item. */
  readonly reaches: number[];
}

/** Where new items belong. The fields mean what they do in a result. */
export interface Prediction {
  /** The cluster with the largest window value, for each item; −1 for an outlier. */
  labels: number[];
  /** `windows[α][i]` is ≥ 0 and sums to 1 over α; all 0 for an outlier. Empty where the model has none. */
  windows: number[][];
  /** The largest window value of each item. */
  strengths: number[];
}
