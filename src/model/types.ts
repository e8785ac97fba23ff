import type { AnyTransform } from '../encode/transform';
import type { Metric, Name } from '../api/types';
import type { PackedPoints } from '../input/packed-points';

/** A metric that is a function of two rows. JSON cannot hold it, so `predict` takes it again. */
export type MetricFunction = Extract<Metric, (...rows: never[]) => number>;

/** A metric of any two values, as the library holds it. */
export type ItemMetric = (a: unknown, b: unknown) => unknown;

/** Settings of `createModel`. None is required. */
export interface ModelOptions {
  /** Keep only the points that prediction needs, and round them and the windows. */
  compact?: boolean;
  /** The transform that gave the points, for `predict` to apply to raw rows or texts. */
  transform?: AnyTransform;
}

/** Windows in whole hundredths. */
export interface PackedWindows {
  readonly clusterCount: number;
  /** For each item, other clusters and its hundredths in them, by turns. Its own has the rest. */
  readonly shares: number[][];
}

/**
 * A clustering of N items with what it takes to place new ones, as plain data that JSON can hold.
 * Treat it as read-only: `predict` indexes a model once, and keeps the index while the model lives.
 */
export interface MacrostateModel {
  readonly format: 'macrostate-model';
  /** Fixes both the fields and the rule of prediction. It is the lowest that serves. */
  readonly version: 1 | 2 | 3 | 4;
  /** How items are compared. With `'precomputed'` the caller gives the dissimilarities. */
  readonly metric:
    | 'euclidean'
    | 'manhattan'
    | 'cosine'
    | 'haversine'
    | { tensor: number[][] }
    | 'function'
    | 'precomputed';
  /** The fitted measurements; `null` with `'precomputed'`, `items` or `packedPoints`. */
  readonly points: number[][] | null;
  /** The fitted values of `{ items, metric }`. */
  readonly items?: unknown[];
  /** The label of each fitted item. */
  readonly labels: number[];
  /** The windows of the fitted items, `[cluster][item]`. Empty where the fit has none, or they are packed. */
  readonly windows: number[][];
  /** The strength of each fitted item, where there are no windows. */
  readonly strengths?: number[];
  /** The fitted items that new ones are compared with, in rising order. */
  readonly anchors: number[];
  /** For each anchor, the largest dissimilarity at which it has a say on a new item. */
  readonly reaches: number[];
  /** The points of a compact model. Its other fields are then of these items alone. */
  readonly packedPoints?: PackedPoints;
  /** The windows of a compact model. */
  readonly packedWindows?: PackedWindows;
  /** What is usual among the fitted items, where the model's points cannot tell. */
  readonly noveltyScale?: { readonly quantiles: number[]; readonly spacings?: number[] };
  /** What `predict` applies to raw rows or texts. */
  readonly transform?: AnyTransform;
  /** The name of each cluster, where any has one. */
  readonly names?: (Name | null)[];
}

/** Where new items belong. The fields mean what they do in a result. */
export interface Prediction {
  /** The cluster with the largest window value, for each item; −1 for an outlier. */
  labels: number[];
  /** `windows[α][i]` is ≥ 0 and sums to 1 over α; all 0 for an outlier. Empty where the model has none. */
  windows: number[][];
  /** The largest window value of each item. */
  strengths: number[];
  /** For each item, from 0 to 1: the share of familiar items that would look less strange. */
  novelty: number[];
  /** The name of each cluster, where the model has names. */
  names?: (Name | null)[];
}
