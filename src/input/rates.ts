import type { Checkpoint } from '../api/options';
import type { Warning } from '../api/types';
import { foldRepeats, PairList, type SparseMatrix } from '../math/sparse';
import { readCells, type Cells } from './triplets';

/** Links that may differ each way. The pattern is symmetric, and `values` lead out of each row. */
export interface Links extends SparseMatrix {
  /** At each place, the value of the link that leads back into the row. */
  back: Float64Array;
}

/** The cells off the diagonal. Triplets that repeat one are added. */
export function linksOf({ size, forEach }: Cells): Links {
  const up = new PairList();
  const down = new PairList();
  forEach((i, j, value) => {
    up.push(i, j, i < j ? value : 0);
    down.push(i, j, i < j ? 0 : value);
  });
  const toMatrix = (pairs: PairList) => foldRepeats(pairs.toMatrix(size), (a, b) => a + b);
  const links = { ...toMatrix(up), back: toMatrix(down).values };
  const { rowStart, columns, values, back } = links;
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (columns[p] >= i) continue;
      const upward = values[p];
      values[p] = back[p];
      back[p] = upward;
    }
  }
  return links;
}

/** Sums agree within this share of their terms, which allows for values printed to five digits. */
const SUM_TOLERANCE = 1e-4;

/** The warning of a matrix whose columns all sum to one of the `totals`, while its rows do not. */
export function transposeWarnings(
  { size, rowStart, values, back }: Links,
  diagonal: Float64Array,
  totals: number[],
  name: string,
): Warning[] {
  const allSumTo = (total: number, cells: Float64Array) => {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum += cells[p];
      const error = Math.abs(sum + diagonal[i] - total);
      if (!(error <= SUM_TOLERANCE * Math.max(sum, total))) return false;
    }
    return true;
  };
  return totals
    .filter((total) => allSumTo(total, back) && !allSumTo(total, values))
    .map((total) => ({
      code: 'LOOKS_TRANSPOSED',
      message:
        `The columns of ${name} sum to ${total}, and its rows do not. It was read as leading from ` +
        'row to column, so transpose it if it leads from column to row.',
    }));
}

/** Reads dense or sparse rates. Their diagonal serves only to tell what was meant. */
export function readRates(rates: unknown, checkpoint: Checkpoint, warnings: Warning[]): Links {
  const cells = readCells(
    rates,
    {
      name: 'rates',
      row: 'state',
      amount: 'a rate',
      onDiagonal(i, value) {
        diagonal[i] += typeof value === 'number' ? value : NaN;
      },
    },
    checkpoint,
  );
  const diagonal = new Float64Array(cells.size);
  const links = linksOf(cells);
  warnings.push(...transposeWarnings(links, diagonal, [0, 1], 'rates'));
  if (diagonal.some((value) => value > 1) && links.values.every(Number.isInteger)) {
    warnings.push({
      code: 'LOOKS_LIKE_COUNTS',
      message:
        'rates has whole numbers and a positive diagonal, so it looks like counts of transitions. ' +
        'If so, pass it as { transitions }: as rates, it ignores how long each state is held.',
    });
  }
  return links;
}
