/** Cells: a few tightly linked states each, from which all regions are built. */
import type { Checkpoint } from '../../api/options';
import { leadersOf, parentsOf, renumber, type Grouping } from '../../math/groups';
import { Sorter } from '../../math/order';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { indicesWhere, range } from '../../math/vectors';
import { FITTED } from './constants';

/** Hardly a state moves after this many passes. */
const PASSES = 3;

/** Beyond this many states cells get more room, up to this many times as much, which saves time. */
const [ROOMY_FROM, MOST_ROOM] = [2500, 8];

/** The most leaky cells that are gathered into one. */
const GATHERED = 6;

/** The rows of this many states stay in a processor's cache while they are visited out of order. */
export const BATCH = 20_000;

/**
 * Each state in turn joins the cell that takes the largest share of its flux, less the share of a
 * neighbourhood that the cell already fills. Within a batch they go by `turns`, whatever their order.
 */
export function cellsOf(
  fluxes: SparseMatrix,
  degrees: Float64Array,
  turns: Float64Array,
  checkpoint: Checkpoint,
): Grouping {
  const { size } = fluxes;
  const full = Math.min(
    FITTED.neighbors * Math.min(MOST_ROOM, Math.max(1, size / ROOMY_FROM)),
    size / 4,
  );
  const cellOf = range(size);
  const counts = new Int32Array(size).fill(1);
  const tally = new Tally(size);
  const move = (i: number) => {
    tally.addRow(fluxes, i, cellOf);
    const { keys, sums, length } = tally;
    const price = degrees[i] / full;
    let best = cellOf[i];
    let most = sums[best] - price * --counts[best];
    for (let k = 0; k < length; k++) {
      const gain = sums[keys[k]] - price * counts[keys[k]];
      if (gain <= most) continue;
      best = keys[k];
      most = gain;
    }
    counts[(cellOf[i] = best)]++;
    tally.clear();
  };
  const sorter = new Sorter(Math.min(size, BATCH));
  const batches = Array.from(range(Math.ceil(size / BATCH)), (batch) =>
    sorter.risingOrder(turns.subarray(batch * BATCH, (batch + 1) * BATCH)).slice(),
  );
  for (let pass = 0; pass < PASSES; pass++) {
    batches.forEach((order, batch) => {
      checkpoint((pass + batch / batches.length) / PASSES);
      for (let k = 0; k < order.length; k++) move(batch * BATCH + order[k]);
    });
  }
  return renumber(cellOf, size);
}

/**
 * In many dimensions few states share a best neighbour, so cells stay tiny, and their links nearly
 * as many as those of the states. Each cell that loses most of its flux then joins its busiest
 * such neighbour, as long as that has room.
 */
export function gatherLeaky(lumped: SparseMatrix, volumes: Float64Array): Grouping {
  const { size, rowStart, columns, values } = lumped;
  const outflows = rowSums(lumped);
  const groupOf = range(size);
  const counts = new Int32Array(size).fill(1);
  const isLeaky = (cell: number) => 2 * outflows[cell] > volumes[cell];
  for (let cell = 0; cell < size; cell++) {
    if (counts[groupOf[cell]] > 1 || !isLeaky(cell)) continue;
    let best = cell;
    for (let p = rowStart[cell], most = 0; p < rowStart[cell + 1]; p++) {
      const other = columns[p];
      const rate = values[p] / volumes[other];
      if (rate <= most || counts[groupOf[other]] >= GATHERED || !isLeaky(other)) continue;
      best = groupOf[other];
      most = rate;
    }
    if (best !== cell) counts[(groupOf[cell] = best)]++;
  }
  return renumber(groupOf, size);
}

/** Moves each state to the region that takes most of its flux, all at once, a few times. */
export function tidyBorders(fluxes: SparseMatrix, { count, groupOf }: Grouping): Grouping {
  const { size, rowStart, columns } = fluxes;
  const tally = new Tally(count);
  let isDue = new Uint8Array(size).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const [before, wasDue] = [groupOf, isDue];
    [groupOf, isDue] = [before.slice(), new Uint8Array(size)];
    for (let i = 0; i < size; i++) {
      if (!wasDue[i]) continue;
      tally.addRow(fluxes, i, before);
      groupOf[i] = tally.largest(before[i]);
      tally.clear();
      if (groupOf[i] === before[i]) continue;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) isDue[columns[p]] = 1;
    }
  }
  return { count, groupOf };
}

/**
 * Parts that nest in the regions `after`, from parts that nest in the regions `before`. A state that
 * has changed its region joins the part of the new one that takes most of its flux.
 */
export function followBorders(
  { rowStart, columns, values }: SparseMatrix,
  parts: Grouping,
  before: Grouping,
  after: Int32Array,
): Int32Array {
  const regions = parentsOf(parts, before);
  const partOf = parts.groupOf.slice();
  const tally = new Tally(parts.count);
  const isAstray = (i: number) => after[i] >= 0 && regions.groupOf[partOf[i]] !== after[i];
  let astray = indicesWhere(partOf.length, isAstray);
  for (let left = Infinity; astray.length < left; astray = astray.filter(isAstray)) {
    left = astray.length;
    const choices = astray.map((i) => {
      tally.clear();
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const part = partOf[columns[p]];
        if (regions.groupOf[part] === after[i]) tally.add(part, values[p]);
      }
      return tally.largest(partOf[i]);
    });
    astray.forEach((i, k) => (partOf[i] = choices[k]));
  }
  const firstParts = leadersOf(regions);
  for (const i of astray) partOf[i] = firstParts[after[i]];
  return partOf;
}
