import type { Checkpoint } from '../api/options';
import type { Random } from '../math/random';

/** Points in one flat array, row by row, and the norm that measures their differences. */
export interface PointSet {
  count: number;
  dimensions: number;
  coordinates: Float64Array;
  norm: 'euclidean' | 'manhattan';
  /** Makes a kernel that several threads share, or `null` where this shape should do without. */
  share?: KernelSharer;
}

export type Shape = Pick<PointSet, 'count' | 'dimensions' | 'norm'>;

/** Points that are read one at a time, and need not all be in memory in this form. */
export interface PointRows extends Omit<PointSet, 'coordinates'> {
  /** The coordinates of a point. The next call may overwrite them. */
  row(i: number): Float64Array;
}

export type KernelSharer = (shape: Shape) => Kernel | null;

/**
 * The `width` nearest neighbours of each row, nearest first. Row i fills places i·width onwards;
 * a row with too few neighbours ends in index −1 and distance `Infinity`.
 */
export interface NeighborTable {
  width: number;
  indices: Int32Array;
  distances: Float64Array;
}

export interface LatticeSearch {
  width: number;
  /** Whether every pair is scored. The table is then exact. */
  exhaustive: boolean;
  random: Random;
  checkpoint: Checkpoint;
  /** Finds the neighbours within a small region, for which this lattice is too coarse. */
  searchRegion: (region: PointSet, checkpoint: Checkpoint) => NeighborTable;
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

/** Told of the hits of one comparison, which fill the start of `output`. */
export type HitReceiver = (output: Int32Array, hits: number) => void;

/**
 * Comparisons whose hits are received in order, but perhaps late. Until they are finished, limits may
 * only fall. A late comparison has then seen higher limits, and reports some more hits to be ignored.
 */
export interface Comparisons {
  /** As `compare`. The columns start where the rows do, or after their end. */
  add(rowStart: number, rowEnd: number, columnStart: number, columnEnd: number): void;
  finish(): void;
}

export interface Kernel extends KernelArrays, KernelRoutines {
  comparisons(receive: HitReceiver): Comparisons;
}
