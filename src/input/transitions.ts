import type { Checkpoint } from '../api/options';
import type { Warning } from '../api/types';
import { rowSums } from '../math/sparse';
import { linksOf, transposeWarnings, type Links } from './rates';
import { invalidValue } from './rows';
import { readCells } from './triplets';

/** Counts or probabilities of the steps of a Markov chain. */
export interface Steps {
  /** The steps to other states. */
  moves: Links;
  /** The steps from each state to itself. */
  stays: Float64Array;
  /** The time that a step takes. */
  lag: number;
}

/** A matrix exponential leaves probabilities this far below 0, and farther only if it is wrong. */
const NEGATIVE_ROUNDING = 1e-12;

/** Reads dense or sparse `{ transitions, lag }`. */
export function readTransitions(
  transitions: unknown,
  lag: unknown = 1,
  checkpoint: Checkpoint,
  warnings: Warning[],
): Steps {
  if (typeof lag !== 'number' || !(lag > 0 && Number.isFinite(lag + 1 / lag))) {
    throw invalidValue('lag', lag, 'the time of a step must be a positive, finite number');
  }
  const { size, forEach } = readCells(
    transitions,
    {
      name: 'transitions',
      row: 'state',
      amount: 'a count or probability',
      rounding: NEGATIVE_ROUNDING,
      negativeHint: '. Pass a generator, whose diagonal is negative, as { rates }',
    },
    checkpoint,
  );
  const stays = new Float64Array(size);
  const moves = linksOf({
    size,
    forEach: (visit) =>
      forEach((i, j, value) => {
        if (i === j) stays[i] += value;
        else visit(i, j, value);
      }),
  });
  const overflowing = rowSums(moves).findIndex((sum, i) => sum + stays[i] === Infinity);
  if (overflowing >= 0) {
    throw invalidValue(`The sum of row ${overflowing} of transitions`, Infinity, 'scale it down');
  }
  warnings.push(...transposeWarnings(moves, stays, [1], 'transitions'));
  return { moves, stays, lag };
}
