import { foldRepeats, PairList, type SparseMatrix } from '../math/sparse';
import { readCells } from './triplets';

/** The rates of a Markov process: two matrices with one pattern, which hold each pair's two rates. */
export interface RatePairs {
  /** The rate from the lower state of a pair to the higher. */
  up: SparseMatrix;
  /** The rate from the higher state to the lower. */
  down: SparseMatrix;
}

/** Reads dense or sparse rates. Triplets that repeat a transition are added. */
export function readRates(rates: unknown): RatePairs {
  const { size, forEach } = readCells(rates, {
    name: 'rates',
    row: 'state',
    amount: 'a rate',
    onDiagonal() {},
  });
  const [up, down] = [new PairList(), new PairList()];
  forEach((i, j, rate) => {
    up.push(i, j, i < j ? rate : 0);
    down.push(i, j, i < j ? 0 : rate);
  });
  const toMatrix = (pairs: PairList) => foldRepeats(pairs.toMatrix(size), (a, b) => a + b);
  return { up: toMatrix(up), down: toMatrix(down) };
}
