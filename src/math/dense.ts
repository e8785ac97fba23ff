/** ml-matrix's dense solvers, on matrices as rows of typed arrays. */
import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

export function zeros(size: number): Float64Array[] {
  return Array.from({ length: size }, () => new Float64Array(size));
}

function columnsOf(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.columns }, (_, k) => new Float64Array(matrix.getColumn(k)));
}

/** The columns of the inverse, or `null` where there is none. */
export function inverseColumns(rows: readonly Float64Array[]): Float64Array[] | null {
  const factors = new LuDecomposition(new Matrix(rows));
  return factors.isSingular() ? null : columnsOf(factors.solve(Matrix.eye(rows.length)));
}

/** The orthonormal eigenpairs of a symmetric matrix in rising order, or `null` unless it is finite. */
export function symmetricEigenpairs(rows: readonly Float64Array[]): Eigenpair[] | null {
  let largest = 0;
  for (const row of rows) for (const cell of row) largest = Math.max(largest, Math.abs(cell));
  if (!Number.isFinite(largest)) return null;
  // The solver multiplies entries together, which could overflow or underflow in other units.
  const unit = largest || 1;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(rows).div(unit),
    { assumeSymmetric: true },
  );
  return columnsOf(eigenvectorMatrix).map((vector, k) => ({
    value: unit * realEigenvalues[k],
    vector,
  }));
}
