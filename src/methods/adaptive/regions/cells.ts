/** Cells: a few tightly linked states each, from which all regions are built. */
import { LIMITS } from '../../../api/limits';
import type { Checkpoint } from '../../../api/options';
import { compose, renumber, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import type { SparseMatrix } from '../../../math/sparse';
import { Tally } from '../../../math/tally';
import { indicesWhere, range } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';

/**
 * Label propagation. In the rising order of `turns`, each state joins the cell that takes the largest
 * share of its flux, less the share of its `room` that the cell has already filled.
 */
export function cellsOf(
  fluxes: SparseMatrix,
  degrees: Float64Array,
  { turns, room }: { turns: Float64Array; room: number },
  checkpoint: Checkpoint,
): Grouping {
  const { size } = fluxes;
  const passes = PARAMETERS.cellPasses;
  const cellOf = range(size);
  const counts = new Int32Array(size).fill(1);
  const tally = new Tally(size);
  const move = (i: number) => {
    tally.addRow(fluxes, i, cellOf);
    const { keys, sums, length } = tally;
    const price = degrees[i] / room;
    let best = cellOf[i];
    counts[best]--;
    let most = sums[best] - price * counts[best];
    for (let k = 0; k < length; k++) {
      const gain = sums[keys[k]] - price * counts[keys[k]];
      if (gain <= most) continue;
      best = keys[k];
      most = gain;
    }
    cellOf[i] = best;
    counts[best]++;
    tally.clear();
  };
  // Large data is in local order, so a batch is a patch of it, whose links stay in the cache.
  const batch = LIMITS.pairwiseItems;
  const sorter = new Sorter(Math.min(size, batch));
  for (let first = 0; first < size; first += batch) {
    const order = sorter.risingOrder(turns.subarray(first, first + batch));
    for (let pass = 0; pass < passes; pass++) {
      checkpoint((first + (order.length * pass) / passes) / size);
      for (let k = 0; k < order.length; k++) move(first + order[k]);
    }
  }
  return renumber(cellOf, size);
}

/**
 * The cell of each state, after those on the borders of regions have moved a few times, all at once.
 * A state moves to the region that takes most of its flux, and there to the cell of its strongest link.
 */
export function refined(
  fluxes: SparseMatrix,
  cells: Grouping,
  regionsOfCells: Grouping,
): Int32Array {
  const { rowStart, columns, values } = fluxes;
  const tally = new Tally(regionsOfCells.count);
  let cellOf = cells.groupOf;
  let due = range(fluxes.size);
  for (let pass = 0; pass < PARAMETERS.borderPasses; pass++) {
    const before = cellOf;
    const regionOf = compose(cellOf, regionsOfCells.groupOf);
    const isBesideMove = new Uint8Array(fluxes.size);
    cellOf = before.slice();
    for (const i of due) {
      tally.addRow(fluxes, i, regionOf);
      const region = tally.largest(regionOf[i]);
      tally.clear();
      if (region === regionOf[i]) continue;
      for (let p = rowStart[i], strongest = 0; p < rowStart[i + 1]; p++) {
        isBesideMove[columns[p]] = 1;
        if (regionOf[columns[p]] !== region || values[p] <= strongest) continue;
        strongest = values[p];
        cellOf[i] = before[columns[p]];
      }
    }
    due = indicesWhere(fluxes.size, (i) => isBesideMove[i] > 0);
  }
  return cellOf;
}
