/** Products with the Laplacian L of the fluxes: (Lx)_i = Σ_j flux_ij (x_i − x_j). */
import { forEachPair, type SparseMatrix } from '../math/sparse';

/** With this share of its entries filled, one full triangle takes less room than the sparse rows. */
const DENSE_SHARE = 1 / 3;

/** Rows of a full triangle that are taken at once. */
const BAND = 4;

const isDense = ({ size, rowStart }: SparseMatrix) => rowStart[size] > DENSE_SHARE * size * size;

/** What a product costs, in sparse multiply–adds. A full triangle needs no indices. */
export function productWork(fluxes: SparseMatrix): number {
  return isDense(fluxes) ? fluxes.size ** 2 / 4 : fluxes.rowStart[fluxes.size];
}

/** The function x ↦ Lx. */
export function laplacianOf(fluxes: SparseMatrix): (x: Float64Array) => Float64Array {
  if (!isDense(fluxes)) return (x) => sparseProduct(fluxes, x);
  // Each band of rows is stored by columns, from its own first column on, and padded with zeros.
  const { size } = fluxes;
  const padded = BAND * Math.ceil(size / BAND);
  const bands = Array.from(
    { length: padded / BAND },
    (_, k) => new Float64Array(BAND * (padded - BAND * k)),
  );
  forEachPair(fluxes, (i, j, flux) => {
    const row = i % BAND;
    bands[(i - row) / BAND][BAND * (j - i + row) + row] = flux;
  });
  const values = new Float64Array(padded);
  return (x) => {
    values.set(x);
    const outflows = new Float64Array(padded);
    bands.forEach((band, k) => addBand(band, BAND * k, values, outflows));
    return outflows.subarray(0, size);
  };
}

function sparseProduct({ size, rowStart, columns, values }: SparseMatrix, x: Float64Array) {
  const outflows = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const here = x[i];
    let outflow = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      outflow += values[p] * (here - x[columns[p]]);
    }
    outflows[i] = outflow;
  }
  return outflows;
}

/** Adds the flows between the four states from i on and every later state, at both their ends. */
function addBand(band: Float64Array, i: number, x: Float64Array, outflows: Float64Array): void {
  const first = x[i];
  const second = x[i + 1];
  const third = x[i + 2];
  const fourth = x[i + 3];
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let j = i, p = 0; p < band.length; j++, p += BAND) {
    const there = x[j];
    const a = band[p] * (first - there);
    const b = band[p + 1] * (second - there);
    const c = band[p + 2] * (third - there);
    const d = band[p + 3] * (fourth - there);
    sumA += a;
    sumB += b;
    sumC += c;
    sumD += d;
    outflows[j] -= a + b + (c + d);
  }
  outflows[i] += sumA;
  outflows[i + 1] += sumB;
  outflows[i + 2] += sumC;
  outflows[i + 3] += sumD;
}
