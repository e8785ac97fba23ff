import type { Metric } from '../api/types';

/** A metric that is a function of two rows. JSON cannot hold it, so `predict` takes it again. */
export type MetricFunction = Extract<Metric, (...rows: never[]) => number>;

/**
 * A clustering of N items with what it takes to place new ones, as plain data that JSON can hold.
 * Treat it as read-only: `predict` indexes a model once, and keeps the index while the model lives.
 */
export interface MacrostateModel {
  readonly format: 'macrostate-model';
  /** Fixes both the fields and the rule of prediction. */
  readonly version: 1;
  /** How items are compared. With `'precomputed'` the caller gives the dissimilarities. */
  readonly metric:
    'euclidean' | 'manhattan' | 'cosine' | { tensor: number[][] } | 'function' | 'precomputed';
  /** The fitted measurements; `null` with `'precomputed'`. */
  readonly points: number[][] | null;
  /** The label of each fitted item. */
  readonly labels: number[];
  /** The windows of the fitted items, `[cluster][item]`. */
  readonly windows: number[][];
  /** The fitted items that new ones are compared with, in rising order. */
  readonly anchors: number[];
  /** For each anchor, the largest dissimilarity at which it has a say on a new item. */
  readonly reaches: number[];
}

/** Where new items belong. The fields mean what they do in a result. */
export interface Prediction {
  /** The cluster with the largest window value, for each item; −1 for an outlier. */
  labels: number[];
  /** `windows[α][i]` is ≥ 0 and sums to 1 over α; all 0 for an outlier. */
  windows: number[][];
  /** The largest window value of each item. */
  strengths: number[];
}
