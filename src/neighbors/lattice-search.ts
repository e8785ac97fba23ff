import { partOf, type Checkpoint } from '../api/options';
import { approximateShortlists, LEAST_WIDTH } from './descent';
import { distanceBetween, distancesToFour } from './distance';
import { createLattice, limitFor, type Lattice } from './lattice';
import { scan } from './lattice-scan';
import { magnify } from './magnify';
import { rowsOf } from './rows';
import { exhaustiveShortlists, orderAlong, SPARE_PLACES, type Shortlists } from './shortlist';
import { clearRow, createTable, listedDistance, offer, reachOf } from './table';
import type { LatticeSearch, NeighborTable, PointSet } from './types';

/** A search in progress. */
interface Progress {
  points: PointSet;
  lattice: Lattice;
  table: NeighborTable;
  /** Room for four points and their distances. */
  others: Int32Array;
  distances: Float64Array;
}

/** Rounding errors mostly cancel, so distances of this many times the lattice's error are ranked nearly right. */
const LEGIBLE_ERRORS = 4;

/** The share of the time that the shortlists take. */
const SHORTLIST_SHARE = 0.85;

/** Rows between checkpoints: a few thousandths of a second's work. */
const CHECKPOINT_INTERVAL = 256;

/**
 * Shortlists neighbours on the lattice, ranks them by their true distances, and then looks again at
 * each row that the lattice was too coarse to decide.
 */
export function searchLattice(points: PointSet, search: LatticeSearch): NeighborTable {
  const { width, exhaustive, random, checkpoint } = search;
  const rows = rowsOf(points);
  const lattice = createLattice(rows, undefined, () => checkpoint(0));
  const report = partOf(checkpoint, 0, SHORTLIST_SHARE);
  const places = width + SPARE_PLACES;
  const lists = exhaustive
    ? exhaustiveShortlists(lattice, places, report)
    : approximateShortlists(lattice, Math.max(places, LEAST_WIDTH), random, report);

  const rest = partOf(checkpoint, SHORTLIST_SHARE, 1);
  const { table, isOpen } = rankExactly(points, lattice, lists, width, rest);
  const doubtful = isOpen.map((open, row) =>
    exhaustive || isIllegible(lattice, reachOf(table, row)) ? open : 0,
  );
  for (let row = 0; row < points.count; row++) {
    if (doubtful[row]) magnify({ points: rows, lattice, table, doubtful }, row, search);
    if (doubtful[row] && exhaustive) rescan(points, lattice, table, row);
  }
  return table;
}

/** Whether the lattice is too coarse to rank the points that lie within this distance of one. */
export function isIllegible(lattice: Lattice, distance: number): boolean {
  return distance < LEGIBLE_ERRORS * lattice.error;
}

/** The table by true distances. `isOpen` marks each row where rounding may have kept a neighbour off its shortlist. */
export function rankExactly(
  points: PointSet,
  lattice: Lattice,
  lists: Shortlists,
  width: number,
  checkpoint: Checkpoint,
) {
  const { count } = points;
  const table = createTable(count, width);
  const room = { others: new Int32Array(4), distances: new Float64Array(4) };
  const progress = { points, lattice, table, ...room };
  const isOpen = new Uint8Array(count);
  const order = orderAlong(lists);
  for (let place = 0; place < count; place++) {
    if (place % CHECKPOINT_INTERVAL === 0) checkpoint(place / count);
    if (!rank(progress, lists, order[place])) isOpen[order[place]] = 1;
  }
  return { table, isOpen };
}

/** Fills a row from its shortlist. Returns whether no point of higher score could be nearer. */
function rank(
  { points, lattice, table, others, distances }: Progress,
  lists: Shortlists,
  row: number,
): boolean {
  const { width, entries, scores } = lists;
  let at = row * width;
  let waiting = 0;
  // Until the row is full, every entry needs its distance. A finished row may list it already.
  for (; at < row * width + table.width && entries[at] >= 0; at++) {
    const other = entries[at] >> 1;
    const known = listedDistance(table, other, row);
    if (known >= 0) offer(table, row, other, known);
    else others[waiting++] = other;
    if (waiting < 4) continue;
    distancesToFour(points, row, others, distances);
    for (let k = 0; k < 4; k++) offer(table, row, others[k], distances[k]);
    waiting = 0;
  }
  for (let k = 0; k < waiting; k++)
    offer(table, row, others[k], distanceBetween(points, row, others[k]));
  for (; at < (row + 1) * width; at++) {
    if (entries[at] < 0 || scores[at] >= limitFor(lattice, reachOf(table, row))) return true;
    offer(table, row, entries[at] >> 1, distanceBetween(points, row, entries[at] >> 1));
  }
  return reachOf(table, row) === 0;
}

/** Fills a row afresh from all the points that the lattice cannot rule out. */
function rescan(points: PointSet, lattice: Lattice, table: NeighborTable, row: number): void {
  const reach = reachOf(table, row);
  clearRow(table, row);
  scan(lattice, points.count, row, reach, (point) => {
    if (point !== row) offer(table, row, point, distanceBetween(points, row, point));
    return Math.min(reach, reachOf(table, row));
  });
}
