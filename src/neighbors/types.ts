/** Points in one flat array, row by row, and the norm that measures their differences. */
export interface PointSet {
  count: number;
  dimensions: number;
  coordinates: Float64Array;
  norm: 'euclidean' | 'manhattan';
}

/**
 * The `width` nearest neighbours of each row, nearest first. Row i fills places i·width onwards;
 * a row with too few neighbours ends in index −1 and distance `Infinity`.
 */
export interface NeighborTable {
  width: number;
  indices: Int32Array;
  distances: Float64Array;
}

/** Receives each pair once. */
export type PairVisitor = (i: number, j: number, distance: number) => void;

/** Told the share of a long job that is done. It may throw, to stop the job. */
export type Checkpoint = (fraction: number) => void;
