/**
 * Singular vectors give every word a say, and in short texts most words are incidental. Here texts and
 * terms vote on each other, so that a term counts by how well the texts that have it agree.
 */
import { times, transposeTimes, type SparseRows } from '../../math/sparse-rows';
import { addScaled, dot, scale, sum } from '../../math/vectors';
import { commonRemover } from './common';

/** Little changes after this many votes. */
const ROUNDS = 6;

/** Each round adds this much of the original axes back, which keeps the differences within a topic. */
const DETAIL = 0.25;

/** Among fewer texts than this those differences are mostly chance, and less of them is kept. */
const TEXTS_FOR_DETAIL = 100;

/** `weights` has a row for each text, and each axis a value for each term. The new axes have the same spread. */
export function sharpened(axes: Float64Array[], weights: SparseRows): Float64Array[] {
  const detail = DETAIL * Math.min(1, weights.rowCount / TEXTS_FOR_DETAIL) ** 2;
  const spread = spreadOf(axes, weights);
  const rescale = (others: Float64Array[]) => {
    const factor = spread / (spreadOf(others, weights) || 1);
    for (const axis of others) scale(axis, factor);
  };
  const removeCommon = commonRemover(weights);
  const vote = voteOfTexts(weights);
  let current = axes;
  for (let round = 0; round < ROUNDS; round++) {
    current = vote(directionsOfTexts(current, weights));
    for (const axis of current) removeCommon(axis);
    rescale(current);
    current.forEach((axis, a) => addScaled(axis, detail, axes[a]));
  }
  rescale(current);
  return current;
}

/** The root of the summed squares of the texts' coordinates. */
function spreadOf(axes: Float64Array[], weights: SparseRows): number {
  const coordinates = axes.map((axis) => times(weights, axis));
  return Math.sqrt(sum(coordinates.map((values) => dot(values, values))));
}

/** Unit vectors from the middle of the texts. Uncentred, they would all drift towards the largest topic. */
function directionsOfTexts(axes: Float64Array[], weights: SparseRows): Float64Array[] {
  const coordinates = axes.map((axis) => times(weights, axis));
  normalizeRows(coordinates);
  for (const values of coordinates) {
    const mean = sum(values) / values.length;
    for (let i = 0; i < values.length; i++) values[i] -= mean;
  }
  normalizeRows(coordinates);
  return coordinates;
}

/**
 * Each term gets the weighted mean direction of its texts, times their agreement. The agreement
 * is the mean cosine between two of the texts, where a text paired with itself counts as 0.
 */
function voteOfTexts(weights: SparseRows): (directions: Float64Array[]) => Float64Array[] {
  const ones = new Float64Array(weights.rowCount).fill(1);
  const totals = transposeTimes(weights, ones);
  const withItself = transposeTimes({ ...weights, values: weights.values.map((x) => x * x) }, ones);
  return (directions) => {
    const sums = directions.map((values) => transposeTimes(weights, values));
    const factors = squaredLengths(sums).map((square, term) => {
      const agreement = Math.max(0, square - withItself[term]) / totals[term] ** 2;
      return agreement / totals[term];
    });
    return sums.map((values) => values.map((value, term) => value * factors[term]));
  };
}

function normalizeRows(columns: Float64Array[]): void {
  const lengths = squaredLengths(columns).map((square) => Math.sqrt(square) || 1);
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) column[i] /= lengths[i];
  }
}

/** The squared length of each row of some columns. */
function squaredLengths(columns: Float64Array[]): Float64Array {
  const squares = new Float64Array(columns[0].length);
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) squares[i] += column[i] ** 2;
  }
  return squares;
}
