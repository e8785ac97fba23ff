/** Cells: knots of about ten tightly linked states, from which all regions are built. */
import { leadersOf, parentsOf, renumber, type Grouping } from '../../math/groups';
import type { SparseMatrix } from '../../math/sparse';
import { Tally } from '../../math/tally';
import { range } from '../../math/vectors';
import { FITTED } from './constants';

/** Hardly a state moves after this many passes. */
const PASSES = 3;

/**
 * Each state in turn joins the cell that takes the largest share of its flux, less the share of a
 * neighbourhood that the cell already fills. States of small σ go first, whatever their order.
 */
export function cellsOf(
  fluxes: SparseMatrix,
  degrees: Float64Array,
  scales: Float64Array,
): Grouping {
  const { size, rowStart, columns, values } = fluxes;
  const full = Math.min(FITTED.neighbors, size / 4);
  const turns = range(size).sort((i, j) => scales[i] - scales[j]);
  const cellOf = range(size);
  const counts = new Int32Array(size).fill(1);
  const tally = new Tally(size);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const i of turns) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) tally.add(cellOf[columns[p]], values[p]);
      const price = degrees[i] / full;
      let best = cellOf[i];
      let most = tally.sums[best] - price * --counts[best];
      for (let k = 0; k < tally.length; k++) {
        const cell = tally.keys[k];
        const gain = tally.sums[cell] - price * counts[cell];
        if (gain > most) [best, most] = [cell, gain];
      }
      counts[(cellOf[i] = best)]++;
      tally.clear();
    }
  }
  return renumber(cellOf, size);
}

/** Moves each state to the region that takes most of its flux, all at once, a few times. */
export function tidyBorders(
  { size, rowStart, columns, values }: SparseMatrix,
  { count, groupOf }: Grouping,
): Grouping {
  const tally = new Tally(count);
  for (let pass = 0; pass < PASSES; pass++) {
    const before = groupOf;
    groupOf = new Int32Array(size);
    for (let i = 0; i < size; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) tally.add(before[columns[p]], values[p]);
      groupOf[i] = tally.largest(before[i]);
      tally.clear();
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
  let astray = range(partOf.length).filter(isAstray);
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
