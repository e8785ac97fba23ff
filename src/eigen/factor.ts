import type { Checkpoint } from '../api/options';
import type { SparseMatrix } from '../math/sparse';
import { invert } from '../math/vectors';
import {
  collect,
  collectPanel,
  findPanels,
  PANEL,
  scatter,
  scatterPanel,
  type Columns,
} from './columns';
import type { Ordering } from './ordering';

/**
 * L + diag(leaks) = (I − P) diag(pivots) (I − P)ᵀ, where L is the Laplacian of the fluxes. Column j
 * of P holds the chances of going from state j to each later state. Places follow `order`.
 */
export interface Factor extends Columns {
  order: Int32Array;
  panelOf: Int32Array;
  pivots: Float64Array;
}

/**
 * Gaussian elimination with no subtraction (Grassmann, Taksar and Heyman). Eliminating a state
 * reroutes its fluxes and its leak, and a pivot is the sum of what then leaves the state. Every
 * entry has a small relative error, however widely the fluxes range.
 */
export function factorize(
  fluxes: SparseMatrix,
  leaks: Float64Array,
  ordering: Ordering,
  checkpoint: Checkpoint,
): Factor {
  const { size } = fluxes;
  const { order } = ordering;
  const placeOf = invert(order, size);
  const { columnStart, rows } = factorPattern(fluxes, ordering, placeOf);
  const chances = new Float64Array(rows.length);
  const pivots = new Float64Array(size);
  const panelOf = findPanels({ columnStart, rows, chances });
  const factor = { order, columnStart, rows, chances, pivots, panelOf };
  const factors = new Float64Array(PANEL);
  const isBelowPanel = (row: number, k: number) => panelOf[k] >= 0 && row >= panelOf[k] + PANEL;
  const rerouted = new Float64Array(size);
  const column = new Float64Array(size);
  // Each finished column waits in a list under the next row that it touches, at place `cursor`.
  // Below a panel, its first column waits for all of them.
  const waiting = new Int32Array(size).fill(-1);
  const nextWaiting = new Int32Array(size);
  const cursor = new Int32Array(size);
  const wait = (k: number, p: number) => {
    if (p === columnStart[k + 1] || (panelOf[k] !== k && isBelowPanel(rows[p], k))) return;
    cursor[k] = p;
    nextWaiting[k] = waiting[rows[p]];
    waiting[rows[p]] = k;
  };

  for (let j = 0; j < size; j++) {
    if (j % 256 === 255) checkpoint(0);
    for (let p = fluxes.rowStart[order[j]]; p < fluxes.rowStart[order[j] + 1]; p++) {
      const i = placeOf[fluxes.columns[p]];
      if (i > j) column[i] = fluxes.values[p];
    }
    let leak = leaks[order[j]];
    for (let k = waiting[j]; k >= 0;) {
      const following = nextWaiting[k];
      const p = cursor[k];
      const width = isBelowPanel(j, k) ? PANEL : 1;
      const below = columnStart[k + 1] - p - 1;
      for (let c = 0; c < width; c++) {
        const chance = chances[columnStart[k + c + 1] - below - 1];
        leak += chance * rerouted[k + c];
        factors[c] = chance * pivots[k + c];
      }
      if (width === PANEL) scatterPanel(column, factors, factor, k, below);
      else scatter(column, factors[0], factor, p + 1, columnStart[k + 1]);
      wait(k, p + 1);
      k = following;
    }
    rerouted[j] = leak;
    let pivot = leak;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) pivot += column[rows[p]];
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      chances[p] = column[rows[p]] / pivot;
      column[rows[p]] = 0;
    }
    pivots[j] = pivot;
    wait(j, columnStart[j]);
  }
  return factor;
}

/** A column's rows are its own later neighbours and those of its children in the elimination tree. */
function factorPattern(fluxes: SparseMatrix, { order, entries }: Ordering, placeOf: Int32Array) {
  const { size, rowStart, columns } = fluxes;
  const columnStart = new Int32Array(size + 1);
  const rows = new Int32Array(entries);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size).fill(-1);
  const seenIn = new Int32Array(size).fill(-1);
  let length = 0;
  const include = (i: number, j: number) => {
    if (i <= j || seenIn[i] === j) return;
    seenIn[i] = j;
    rows[length++] = i;
  };
  for (let j = 0; j < size; j++) {
    for (let k = firstChild[j]; k >= 0; k = sibling[k]) {
      for (let p = columnStart[k]; p < columnStart[k + 1]; p++) include(rows[p], j);
    }
    for (let p = rowStart[order[j]]; p < rowStart[order[j] + 1]; p++)
      include(placeOf[columns[p]], j);
    columnStart[j + 1] = length;
    if (length === columnStart[j]) continue;
    rows.subarray(columnStart[j], length).sort();
    const parent = rows[columnStart[j]];
    sibling[j] = firstChild[parent];
    firstChild[parent] = j;
  }
  return { columnStart, rows };
}

/** Solves the factored system in place. The places of x follow the factor's `order`. */
export function solve(factor: Factor, x: Float64Array): void {
  const { columnStart, pivots, panelOf } = factor;
  const factors = new Float64Array(PANEL);
  const isLastOfPanel = (j: number) => panelOf[j] >= 0 && j === panelOf[j] + PANEL - 1;
  // A column of a panel is taken alone only as far as the panel's own rows.
  const endOf = (j: number) =>
    panelOf[j] < 0 ? columnStart[j + 1] : columnStart[j] + panelOf[j] + PANEL - 1 - j;

  for (let j = 0; j < x.length; j++) {
    if (panelOf[j] >= 0) factors[j - panelOf[j]] = x[j];
    if (!isLastOfPanel(j)) scatter(x, x[j], factor, columnStart[j], endOf(j));
    else scatterPanel(x, factors, factor, panelOf[j], columnStart[j + 1] - columnStart[j]);
    x[j] /= pivots[j];
  }
  for (let j = x.length - 1; j >= 0; j--) {
    if (isLastOfPanel(j)) collectPanel(x, factor, panelOf[j]);
    else x[j] += collect(x, factor, columnStart[j], endOf(j));
  }
}
