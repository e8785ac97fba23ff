/** Checks many wide points, and then reads each from the caller's rows whenever it is needed. */
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import { HALF_SQUARE } from '../dissimilarity/lengths';
import type { Dissimilarities } from '../dissimilarity/types';
import { wide } from '../dissimilarity/wide';
import { dot } from '../math/vectors';
import type { KernelSharer } from '../neighbors/types';
import { DIRECTION_ROUNDER, inUnits } from './metric';
import { copyRow, type Table } from './rows';

/** Squared lengths in this range neither overflow nor lose digits. */
const LEAST_SQUARE = 1e-200;
const MOST_SQUARE = 1e200;

/** The result is `null` where a length is zero or extreme in a way that needs the careful reader. */
export function readWidePoints(
  table: Table,
  dimensions: number,
  isCosine: boolean,
  checkpoint: Checkpoint,
  share?: KernelSharer,
): Dissimilarities | null {
  const squares = squaredLengths(table, dimensions, checkpoint);
  const longest = squares.reduce((most, square) => Math.max(most, square));
  const isInRange = (square: number) => square > LEAST_SQUARE && square < MOST_SQUARE;
  if (!(isCosine ? squares.every(isInRange) : isInRange(longest))) return null;

  // Scaling by a power of two is exact.
  const unit = 2 ** Math.floor(Math.log2(longest) / 2);
  const factors = squares.map((square) => 1 / (isCosine ? Math.sqrt(square) : unit));
  const rounder = isCosine ? DIRECTION_ROUNDER : 0;
  const point = new Float64Array(dimensions);
  const row = (i: number) => {
    scaleAndRound(table.row(i) as ArrayLike<number>, factors[i], rounder, point);
    return point;
  };
  const points = { count: table.length, dimensions, norm: 'euclidean', share, row } as const;
  return wide(points, isCosine ? HALF_SQUARE : inUnits(unit));
}

/** This is the one pass that checks the cells. A typed row that holds NaN or ±∞ shows it in its length. */
function squaredLengths(table: Table, dimensions: number, checkpoint: Checkpoint): Float64Array {
  const point = new Float64Array(dimensions);
  const step = rowsBetweenReports(dimensions);
  return new Float64Array(table.length).map((_, i) => {
    if (i % step === step - 1) checkpoint(i / table.length);
    const cells = table.row(i);
    const isTyped = cells instanceof Float32Array || cells instanceof Float64Array;
    if (isTyped && cells.length === dimensions) point.set(cells);
    else copyRow(table, i, dimensions, point, 0);
    return dot(point, point);
  });
}

/** Adding 0 turns −0 into 0, so that copies have equal bits. */
function scaleAndRound(
  cells: ArrayLike<number>,
  factor: number,
  rounder: number,
  point: Float64Array,
) {
  for (let a = 0; a < point.length; a++) point[a] = cells[a] * factor + rounder - rounder;
}
