/** Products with the Laplacian L of the fluxes: (Lx)_i = Σ_j flux_ij (x_i − x_j). */
import { DENSE_BYTES } from '../math/dense-bytes.generated';
import type { SparseMatrix } from '../math/sparse';
import { compiled, exportsOf, memoryOf } from '../math/wasm';

/** With this share of its entries filled, one full triangle takes less room than the sparse rows. */
const DENSE_SHARE = 1 / 3;

/** Rows of a full triangle that are taken at once. */
const BAND = 4;

/** A smaller product is over before WebAssembly could be set up. */
const LEAST_COMPILED = 200;

/** Vectors that are multiplied together. A band is then read from memory once for them all. */
const BATCH = 8;

type Product = (vectors: Float64Array[]) => Float64Array[];

export const isDense = ({ size, rowStart }: SparseMatrix) =>
  rowStart[size] > DENSE_SHARE * size * size;

/** What a product costs, in sparse multiply–adds. A full triangle needs no indices. */
export function productWork(fluxes: SparseMatrix): number {
  return isDense(fluxes) ? fluxes.size ** 2 / 4 : fluxes.rowStart[fluxes.size];
}

/** The function that gives Lx for each of some vectors x. */
export function laplacianOf(fluxes: SparseMatrix): Product {
  return isDense(fluxes)
    ? denseProduct(fluxes)
    : (vectors) => vectors.map((x) => sparseProduct(fluxes, x));
}

/** The upper triangle is cut into bands of rows. Each is stored by columns, from its own first column on. */
function denseProduct(fluxes: SparseMatrix): Product {
  const { size, rowStart, columns, values } = fluxes;
  const padded = BAND * Math.ceil(size / BAND);
  // One array holds each x of a batch followed by its Lx, and then the bands.
  const xAt = (k: number) => 2 * k * padded;
  const bandAt = (first: number) => xAt(BATCH) + first * padded - (first * (first - BAND)) / 2;
  const { cells, addBand } = workspaceOf(bandAt(padded), size >= LEAST_COMPILED);
  for (let i = 0; i < size; i++) {
    const first = i - (i % BAND);
    const start = bandAt(first) + (i - first) - BAND * first;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      if (columns[p] > i) cells[start + BAND * columns[p]] = values[p];
    }
  }
  const multiply = (batch: Float64Array[]) => {
    cells.fill(0, 0, xAt(batch.length));
    batch.forEach((x, k) => cells.set(x, xAt(k)));
    for (let first = 0; first < padded; first += BAND) {
      for (let k = 0; k < batch.length; k++)
        addBand(bandAt(first), padded - first, xAt(k) + first, xAt(k) + padded + first);
    }
    return batch.map((_, k) => cells.slice(xAt(k) + padded, xAt(k) + padded + size));
  };
  return (vectors) =>
    vectors.flatMap((_, k) => (k % BATCH === 0 ? multiply(vectors.slice(k, k + BATCH)) : []));
}

/** The arguments other than `columns` are places in one array. */
type BandAdder = (band: number, columns: number, x: number, outflows: number) => void;

/** An array, and `addBand` on it: in WebAssembly if that is wanted and possible. */
function workspaceOf(
  length: number,
  isWanted: boolean,
): { cells: Float64Array; addBand: BandAdder } {
  const module = isWanted && compiled(DENSE_BYTES);
  const memory = module && memoryOf(8 * length);
  if (!module || !memory) {
    const cells = new Float64Array(length);
    return { cells, addBand: (...places) => addBand(cells, ...places) };
  }
  const inBytes = exportsOf<{ addBand: BandAdder }>(module, memory).addBand;
  return {
    cells: new Float64Array(memory.buffer, 0, length),
    addBand: (band, columns, x, outflows) => inBytes(8 * band, columns, 8 * x, 8 * outflows),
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

/**
 * Adds the flows between a band's four states and every later state, at both their ends. It takes two
 * columns at a time, and adds in the order of its twin in assembly/dense.ts.
 */
function addBand(cells: Float64Array, band: number, columns: number, x: number, outflows: number) {
  const first = cells[x];
  const second = cells[x + 1];
  const third = cells[x + 2];
  const fourth = cells[x + 3];
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let j = 0, p = band; j < columns; j += 2, p += 2 * BAND) {
    const left = cells[x + j];
    const right = cells[x + j + 1];
    const leftA = cells[p] * (first - left);
    const leftB = cells[p + 1] * (second - left);
    const leftC = cells[p + 2] * (third - left);
    const leftD = cells[p + 3] * (fourth - left);
    const rightA = cells[p + 4] * (first - right);
    const rightB = cells[p + 5] * (second - right);
    const rightC = cells[p + 6] * (third - right);
    const rightD = cells[p + 7] * (fourth - right);
    sumA += leftA + rightA;
    sumB += leftB + rightB;
    sumC += leftC + rightC;
    sumD += leftD + rightD;
    cells[outflows + j] -= leftA + leftC + (leftB + leftD);
    cells[outflows + j + 1] -= rightA + rightC + (rightB + rightD);
  }
  cells[outflows] += sumA;
  cells[outflows + 1] += sumB;
  cells[outflows + 2] += sumC;
  cells[outflows + 3] += sumD;
}
