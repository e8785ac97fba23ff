/** A flat array by rows, with its shape `[rows, columns]`, as transformers.js and ONNX give it. */
export type Tensor = { readonly data: ArrayLike<unknown> } & (
  { readonly dims: readonly number[] } | { readonly shape: readonly number[] }
);

/** Rows of numbers (arrays or typed arrays), a tensor, or an ml-matrix `Matrix`. */
export type Rows =
  | readonly ArrayLike<number>[]
  | Tensor
  | { readonly rows: number; readonly columns: number; getRow(row: number): number[] };

/**
 * How two rows of measurements are compared. `'haversine'` takes `[longitude, latitude]` in degrees,
 * and gives kilometres. With a `tensor` g, the distance is √((a − b)ᵀ g (a − b)).
 */
export type Metric =
  | 'euclidean'
  | 'manhattan'
  | 'cosine'
  | 'haversine'
  | { tensor: Rows }
  | { compare(a: number[], b: number[]): number }['compare'];

/** N×d measurements. The metric is Euclidean unless one is given. */
export interface PointsInput {
  points: Rows;
  metric?: Metric;
}

/** Any values, such as strings, with their dissimilarity. It is asked once for each pair. */
export interface ItemsInput<Item> {
  items: readonly Item[];
  metric: (a: Item, b: Item) => number;
}

/** The upper triangle of D by rows, as SciPy's `pdist` gives it. */
export interface CondensedInput {
  condensed: ArrayLike<number>;
}

/** What a vector index returns: distances, their squares, or similarities s, read as 1 − s. */
export type NeighborKind = 'distance' | 'squared' | 'similarity';

/** Each item's nearest neighbours. A row may list the item itself, and −1 marks an empty place. */
export interface NeighborsInput {
  neighbors: { indices: Rows | readonly ArrayLike<bigint>[]; distances: Rows; kind?: NeighborKind };
}

/** A matrix as triplets: `values[k]` is the rate or count from state `from[k]` to state `to[k]`. */
export interface SparseRates {
  size: number;
  from: ArrayLike<number>;
  to: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** A reversible Markov process: `rates[i][j]` is the rate from i to j. The diagonal is ignored. */
export interface RatesInput {
  rates: Rows | SparseRates;
}

/**
 * A Markov chain: `transitions[i][j]` is the count or the probability of a step from i to j. It
 * need not be reversible. Rates are in the inverse unit of `lag`, the time of a step, 1 by default.
 */
export interface TransitionsInput {
  transitions: Rows | SparseRates;
  lag?: number;
}

/**
 * An undirected graph of `size` nodes, counted from 0. Edge k ties `from[k]` to `to[k]` with the
 * strength `values[k]`, or 1. Edges between the same two nodes are added, and loops are ignored.
 */
export interface EdgesInput {
  edges: Omit<SparseRates, 'values'> & { values?: ArrayLike<number> };
}

/** Any form that gives dissimilarities. Bare rows are the N×N matrix D. */
export type DissimilarityInput =
  | Rows
  | CondensedInput
  | PointsInput
  | NeighborsInput
  // An `ItemsInput`. A second call signature here would leave the metric of points untyped.
  | { items: ArrayLike<unknown>; metric: CallableFunction };

/** What can be clustered. */
export type MacrostateInput = DissimilarityInput | RatesInput | TransitionsInput | EdgesInput;
