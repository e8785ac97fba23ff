import type { Checkpoint } from '../api/options.js';
import type { Random } from '../math/random.js';
import { approximateShortlists } from './descent.js';
import { distanceBetween, distancesToFour } from './distance.js';
import { createLattice, limitFor, type Lattice } from './lattice.js';
import { scan } from './lattice-scan.js';
import { exhaustiveShortlists, orderAlong, SPARE_PLACES, type Shortlists } from './shortlist.js';
import { clearRow, createTable, listedDistance, offer, reachOf } from './table.js';
import type { NeighborTable, PointSet } from './types.js';

export interface LatticeSearch {
  width: number;
  /** Whether every pair is scored. The table is then exact. */
  exhaustive: boolean;
  random: Random;
  checkpoint: Checkpoint;
  /** Finds the neighbours within a small region, for which this lattice is too coarse. */
  searchRegion: (region: PointSet, checkpoint: Checkpoint) => NeighborTable;
}

/** A search in progress. */
interface Progress {
  points: PointSet;
  lattice: Lattice;
  table: NeighborTable;
  /** 1 for each row in which rounding may have hidden a neighbour. */
  doubtful: Uint8Array;
  /** Room for four points and their distances. */
  others: Int32Array;
  distances: Float64Array;
}

/** NN-descent needs about this many links from each point to find its way. */
const MIN_DESCENT_WIDTH = 24;

/** A region's radius as a share of the lattice's, so that its own lattice is several times finer. */
const REGION_SHARE = 1 / 8;

/** A region is searched for a point whose neighbours lie within this share of its radius. */
const CORE_SHARE = 1 / 4;

/** Rounding errors mostly cancel: distances this many times their bound are ranked nearly right. */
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
  const { count } = points;
  const lattice = createLattice(points);
  const report: Checkpoint = (fraction) => checkpoint(SHORTLIST_SHARE * fraction);
  const places = width + SPARE_PLACES;
  const lists = exhaustive
    ? exhaustiveShortlists(lattice, places, report)
    : approximateShortlists(lattice, Math.max(places, MIN_DESCENT_WIDTH), random, report);

  const table = createTable(count, width);
  const progress = {
    points,
    lattice,
    table,
    doubtful: new Uint8Array(count),
    others: new Int32Array(4),
    distances: new Float64Array(4),
  };
  const order = orderAlong(lists);
  for (let place = 0; place < count; place++) {
    if (place % CHECKPOINT_INTERVAL === 0)
      checkpoint(SHORTLIST_SHARE + ((1 - SHORTLIST_SHARE) * place) / count);
    const row = order[place];
    if (rank(progress, lists, row)) continue;
    if (exhaustive || reachOf(table, row) < LEGIBLE_ERRORS * lattice.error)
      progress.doubtful[row] = 1;
  }

  for (let row = 0; row < count; row++) {
    if (!progress.doubtful[row]) continue;
    checkpoint(1);
    if (reachOf(table, row) < CORE_SHARE * REGION_SHARE * lattice.radius)
      magnify(progress, row, search);
    if (progress.doubtful[row] && exhaustive) rescan(progress, row);
  }
  return table;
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
    for (; waiting > 0; waiting--) offer(table, row, others[4 - waiting], distances[4 - waiting]);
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
function rescan({ points, lattice, table }: Progress, row: number): void {
  const reach = reachOf(table, row);
  clearRow(table, row);
  scan(lattice, points.count, row, reach, (point) => {
    if (point !== row) offer(table, row, point, distanceBetween(points, row, point));
    return Math.min(reach, reachOf(table, row));
  });
}

/**
 * Searches the region around a point on its own, at its own scale. That decides every row whose
 * neighbours must lie inside the region: a whole tight cluster, or all but a distant outlier.
 */
function magnify(
  { points, lattice, table, doubtful }: Progress,
  centre: number,
  search: LatticeSearch,
): void {
  const radius = REGION_SHARE * lattice.radius;
  const inside: number[] = [];
  scan(lattice, points.count, centre, radius, (point) => {
    inside.push(point);
    return radius;
  });
  // Points that differ only in their last bits may all be in the region.
  if (inside.length === points.count) return;

  const found = search.searchRegion(subset(points, inside), () => search.checkpoint(1));
  const { width } = table;
  inside.forEach((row, local) => {
    if (!doubtful[row] || distanceBetween(points, centre, row) + reachOf(found, local) > radius)
      return;
    doubtful[row] = 0;
    for (let place = 0; place < width; place++) {
      table.indices[row * width + place] = inside[found.indices[local * width + place]];
      table.distances[row * width + place] = found.distances[local * width + place];
    }
  });
}

function subset(points: PointSet, chosen: number[]): PointSet {
  const { dimensions } = points;
  const coordinates = new Float64Array(chosen.length * dimensions);
  chosen.forEach((point, place) => {
    coordinates.set(
      points.coordinates.subarray(point * dimensions, (point + 1) * dimensions),
      place * dimensions,
    );
  });
  return { ...points, count: chosen.length, coordinates };
}
