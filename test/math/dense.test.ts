import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { inverseColumns, symmetricEigenpairs } from '../../src/math/dense';
import { expectClose, times, uniformPoints } from '../helpers';

const square = (size, cell) => times(size, (i) => times(size, (j) => cell(i, j)));
const typed = (rows) => rows.map((row) => Float64Array.from(row));

function symmetric(size) {
  const cells = uniformPoints(size, size);
  return square(size, (i, j) => cells[i][j] - 1 + cells[j][i]);
}

describe.each([
  ...[1, 2, 3, 7, 60].map((size) => [`a random matrix of ${size}`, symmetric(size)]),
  ['zeros', square(4, () => 0)],
  ['a matrix of rank 1', square(30, () => 1)],
  ['a path with no diagonal', square(9, (i, j) => +(Math.abs(i - j) === 1))],
  ['close pairs', square(21, (i, j) => (i === j ? Math.abs(i - 10) : +(Math.abs(i - j) === 1)))],
  ['a graded matrix', symmetric(25).map((row, i) => row.map((x, j) => x * 1e-3 ** (i + j)))],
  [
    'one graded upwards',
    symmetric(25).map((row, i) => row.map((x, j) => x * 1e-3 ** (48 - i - j))),
  ],
])('the eigenpairs of %s', (_, rows) => {
  it.each([1, 1e-250, 1e250])('are right in units of %d', (unit) => {
    const pairs = symmetricEigenpairs(typed(rows.map((row) => row.map((cell) => unit * cell))));
    const values = pairs.map(({ value }) => value / unit);
    const [A, V] = [rows, pairs.map(({ vector }) => vector)].map((x) => new Matrix(x));
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expectClose(V.mmul(V.transpose()).to2DArray(), Matrix.eye(rows.length).to2DArray(), 1e-13);
    expectClose(V.mmul(A).to2DArray(), Matrix.diag(values).mmul(V).to2DArray(), 1e-12);
  });
});

it('has no eigenpairs for a matrix that is not finite', () => {
  expect(symmetricEigenpairs(typed(square(3, (i, j) => (i === j ? NaN : 1))))).toBeNull();
});

describe('inverseColumns', () => {
  it.each([1, 2, 5, 30])('inverts %i rows, and leaves them alone', (size) => {
    const rows = uniformPoints(size, size);
    const given = typed(rows);
    const columns = new Matrix(inverseColumns(given)).transpose();
    expectClose(new Matrix(rows).mmul(columns).to2DArray(), Matrix.eye(size).to2DArray());
    expect(given).toEqual(typed(rows));
  });

  it('pivots past a zero, and gives null where it cannot', () => {
    const swap = square(2, (i, j) => +(i !== j));
    expectClose(inverseColumns(typed(swap)), swap);
    expect(inverseColumns(typed(square(3, (i, j) => (i + 1) * (j + 1))))).toBeNull();
  });
});
