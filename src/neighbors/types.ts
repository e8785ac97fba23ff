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

/** The arrays that a kernel shares with its caller. */
export interface KernelArrays {
  /** Integers from one point to the next in `coordinates`: the dimensions, padded with zeros. */
  stride: number;
  coordinates: Int16Array;
  /** For each point, the score from which its pairs are of no interest. */
  limits: Int32Array;
  /** A list of points. The routines' ranges are places in this list. */
  members: Int32Array;
  output: Int32Array;
}

/**
 * A pair's score is the separation of its integer coordinates. Integer arithmetic is exact, so
 * WebAssembly and JavaScript produce the same output, bit for bit.
 */
export interface KernelRoutines {
  /** To be called once, when the coordinates have been written. */
  prepare(): void;
  /** Outputs the score between a point and each member in a range of at most `BLOCK`. */
  measure(point: number, start: number, end: number): void;
  /**
   * Scores each member in a range of rows against the later members in a range of columns, at most
   * `BLOCK` of each. Outputs (point, point, score) for each pair that scores under the limit of
   * either point, and returns the number of these hits.
   */
  compare(rowStart: number, rowEnd: number, columnStart: number, columnEnd: number): number;
}
