import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS } from '../api/limits';
import type { PairVisitor } from '../math/sparse';
import { foldRepeats, PairList, type SparseMatrix } from '../math/sparse';
import { cellName, fullRow, invalidValue, isList, isMatrix } from './rows';
import { readTable, requireSquare } from './rows';

/** The rates of a Markov process: two matrices with one pattern, which hold each pair's two rates. */
export interface RatePairs {
  /** The rate from the lower state of a pair to the higher. */
  up: SparseMatrix;
  /** The rate from the higher state to the lower. */
  down: SparseMatrix;
}

const ADVICE = 'Drop negligible rates, and pass the rest as { size, from, to, values }.';

/** Reads dense or sparse rates. Triplets that repeat a transition are added. */
export function readRates(rates: unknown): RatePairs {
  const [up, down] = [new PairList(), new PairList()];
  const add: PairVisitor = (i, j, rate) => {
    if (rate === 0) return;
    enforceLimit(up.length + 1, LIMITS.listedPairs, 'or more non-zero rates', ADVICE);
    up.push(i, j, i < j ? rate : 0);
    down.push(i, j, i < j ? 0 : rate);
  };
  const isSparse = typeof rates === 'object' && rates && !isList(rates) && !isMatrix(rates);
  const size = isSparse ? readTriplets(rates, add) : readDense(rates, add);
  const toMatrix = (pairs: PairList) => foldRepeats(pairs.toMatrix(size), (a, b) => a + b);
  return { up: toMatrix(up), down: toMatrix(down) };
}

const isRate = (value: unknown): value is number => Number.isFinite(value) && Number(value) >= 0;
const EXPECTED = 'a rate must be a finite number of at least 0';

function readDense(rates: unknown, add: PairVisitor): number {
  const table = readTable(rates, 'rates');
  requireSquare(table);
  const size = table.length;
  enforceLimit(size, LIMITS.pairwiseItems, 'states in dense rows', ADVICE);
  for (let i = 0; i < size; i++) {
    const row = fullRow(table, i, size);
    for (let j = 0; j < size; j++) {
      const rate = row[j];
      if (j === i) continue;
      if (!isRate(rate)) throw invalidValue(cellName('rates', i, j), rate, EXPECTED);
      add(i, j, rate);
    }
  }
  return size;
}

function readTriplets(rates: object, add: PairVisitor): number {
  const { size, from, to, values } = rates as Record<string, unknown> & { size: number };
  if (size === 0) throw new MacrostateError('EMPTY_INPUT', 'rates has no states.');
  if (
    !(Number.isInteger(size) && size > 0 && isList(from) && isList(to) && isList(values)) ||
    from.length !== values.length ||
    to.length !== values.length
  ) {
    throw new MacrostateError(
      'INVALID_INPUT',
      'Sparse rates must be { size, from, to, values }: a count and three arrays of one length.',
    );
  }
  enforceLimit(size, LIMITS.items, 'states', 'Lump the fastest states first.');
  enforceLimit(values.length, LIMITS.listedPairs, 'rates', ADVICE);
  const stateAt = (list: ArrayLike<unknown>, name: string, k: number) => {
    const state = list[k] as number;
    if (Number.isInteger(state) && state >= 0 && state < size) return state;
    throw invalidValue(`rates.${name}[${k}]`, state, `it must be a state from 0 to ${size - 1}`);
  };
  for (let k = 0; k < values.length; k++) {
    const [i, j, rate] = [stateAt(from, 'from', k), stateAt(to, 'to', k), values[k]];
    if (i === j) continue;
    if (!isRate(rate)) {
      throw invalidValue(`rates.values[${k}] (row ${i}, column ${j})`, rate, EXPECTED);
    }
    add(i, j, rate);
  }
  return size;
}
