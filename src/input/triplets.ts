/** Square matrices of amounts, dense or sparse: rates, counts and the ties of a graph. */
import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS } from '../api/limits';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { PairVisitor } from '../math/sparse';
import { isList, isMatrix, isTensor } from './foreign';
import { cellName, fullRow, invalidValue, readTable, requireSquare } from './rows';

/** A matrix whose shape and size are checked. Each cell is checked as it is visited. */
export interface Cells {
  size: number;
  /** Visits the cells above 0, by row and column. Triplets may repeat a cell. */
  forEach(visit: PairVisitor): void;
}

/** What a form's matrix means. */
export interface Subject {
  /** The key of the input. */
  name: string;
  /** What a row stands for. */
  row: 'state' | 'node';
  /** What a cell holds, with its article. */
  amount: string;
  /** Where this is given, the cells of the diagonal go to it unchecked, and are not visited. */
  onDiagonal?(i: number, value: unknown): void;
  /** The amount of each triplet where `values` may be left out. */
  usualValue?: number;
  /** How far below 0 an amount may be by rounding. */
  rounding?: number;
  /** Ends the message about a negative amount. */
  negativeHint?: string;
}

const ADVICE = 'Drop the negligible ones, and pass the rest as { size, from, to, values }.';

/** Triplets between checkpoints, a few hundredths of a second. */
const CHECKPOINT_TRIPLETS = 2 ** 18;

const isAmount = (value: unknown, rounding: number): value is number =>
  typeof value === 'number' && value >= -rounding && value < Infinity;

function badAmount(where: string, value: unknown, { amount, negativeHint = '' }: Subject) {
  const hint = typeof value === 'number' && value < 0 ? negativeHint : '';
  return invalidValue(where, value, `${amount} must be a finite number of at least 0${hint}`);
}

/** Reads rows, or `{ size, from, to, values }`. */
export function readCells(value: unknown, subject: Subject, checkpoint: Checkpoint): Cells {
  const isSparse =
    typeof value === 'object' &&
    value &&
    !isList(value) &&
    !isMatrix(value) &&
    !isTensor(value) &&
    !('arraySync' in Object(value));
  return isSparse
    ? readTriplets(value, subject, checkpoint)
    : readDense(value, subject, checkpoint);
}

function readDense(rows: unknown, subject: Subject, checkpoint: Checkpoint): Cells {
  const { name, onDiagonal, rounding = 0 } = subject;
  const table = readTable(rows, name);
  requireSquare(table);
  const size = table.length;
  enforceLimit(size, LIMITS.pairwiseItems, `${subject.row}s in dense rows`, ADVICE);
  return {
    size,
    forEach(visit) {
      const step = rowsBetweenReports(size);
      for (let i = 0, count = 0; i < size; i++) {
        if (i % step === step - 1) checkpoint(i / size);
        const row = fullRow(table, i, size);
        for (let j = 0; j < size; j++) {
          const value = row[j];
          if (j === i && onDiagonal) onDiagonal(i, value);
          else if (!isAmount(value, rounding))
            throw badAmount(cellName(name, i, j), value, subject);
          else if (value > 0) {
            count++;
            if (count <= LIMITS.listedPairs) visit(i, j, value);
          }
        }
        enforceLimit(count, LIMITS.listedPairs, `or more non-zero ${name}`, ADVICE);
      }
    },
  };
}

/** Reads `{ size, from, to, values }`. */
export function readTriplets(triplets: unknown, subject: Subject, checkpoint: Checkpoint): Cells {
  const { name, row, onDiagonal, usualValue, rounding = 0 } = subject;
  const { size, from, to, values } = Object(triplets) as Record<string, unknown> & { size: number };
  if (size === 0) throw new MacrostateError('EMPTY_INPUT', `${name} has no ${row}s.`);
  const isImplied = values === undefined && usualValue !== undefined;
  if (
    !(Number.isInteger(size) && size > 0 && isList(from) && isList(to)) ||
    to.length !== from.length ||
    !(isImplied || (isList(values) && values.length === from.length))
  ) {
    throw new MacrostateError(
      'INVALID_INPUT',
      `${name} must be { size, from, to, values${usualValue ? '?' : ''} }: the number of ${row}s, ` +
        'and arrays of one length. From a list of pairs, from is pairs.map((pair) => pair[0]).',
    );
  }
  enforceLimit(size, LIMITS.items, `${row}s`, `Merge the most closely linked ${row}s first.`);
  enforceLimit(from.length, LIMITS.listedPairs, name, ADVICE);
  const endAt = (list: ArrayLike<unknown>, field: string, k: number) => {
    const cell = list[k];
    const end = typeof cell === 'bigint' ? Number(cell) : (cell as number);
    if (Number.isInteger(end) && end >= 0 && end < size) return end;
    const expected = `it must be a ${row} from 0 to ${size - 1}, so number the ${row}s from 0`;
    throw invalidValue(`${name}.${field}[${k}]`, cell, expected);
  };
  return {
    size,
    forEach(visit) {
      for (let k = 0; k < from.length; k++) {
        if (k % CHECKPOINT_TRIPLETS === CHECKPOINT_TRIPLETS - 1) checkpoint(k / from.length);
        const i = endAt(from, 'from', k);
        const j = endAt(to, 'to', k);
        const value = isImplied ? usualValue : (values as ArrayLike<unknown>)[k];
        if (i === j && onDiagonal) onDiagonal(i, value);
        else if (!isAmount(value, rounding)) {
          throw badAmount(`${name}.values[${k}] (row ${i}, column ${j})`, value, subject);
        } else if (value > 0) visit(i, j, value);
      }
    },
  };
}
