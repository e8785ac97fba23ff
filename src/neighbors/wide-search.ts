/** The approximate search among many points of many dimensions, which are never all held in double precision. */
import { partOf } from '../api/options';
import { principalAxes } from './axes';
import { approximateShortlists, LEAST_WIDTH } from './descent';
import { createLattice, type Lattice } from './lattice';
import { isIllegible, rankExactly } from './lattice-search';
import { magnify } from './magnify';
import { projectedShortlists, tipsOf } from './projection';
import { measurerOf, stored } from './rows';
import type { Shortlists } from './shortlist';
import { createTable, offer, reachOf, TIE } from './table';
import type { LatticeSearch, NeighborTable, PointRows } from './types';

/** A distance of this many times the lattice's error is known to a thousandth, as the errors mostly cancel. */
const PRECISE_ERRORS = 16;

/** This many rows are ranked exactly, to see whether the data has ties. */
const TRIAL_ROWS = 100;

/** Ties among over this share of the entries are no accident, and rounding must not break them. */
const TIED_SHARE = 0.01;

/** The share of the time that the shortlists take. */
const SHORTLIST_SHARE = 0.95;

/**
 * Each point's nearest, from a search along its principal axes where a few of those will do. The
 * distances are those on the lattice, except where rounding could matter: where they are short, or tied.
 */
export function searchWide(points: PointRows, search: LatticeSearch): NeighborTable {
  const { width, random, checkpoint } = search;
  const places = Math.max(width, LEAST_WIDTH);
  const report = partOf(checkpoint, 0, SHORTLIST_SHARE);
  const axes = principalAxes(points, random);
  checkpoint(0);
  const whole = createLattice(points, axes ? tipsOf(axes) : undefined, () => checkpoint(0));
  const lattice = { ...whole, count: points.count };
  const lists = axes
    ? projectedShortlists(whole, points, axes, places, random, report)
    : approximateShortlists(lattice, places, random, report);

  const rest = partOf(checkpoint, SHORTLIST_SHARE, 1);
  const table = hasTies(points, lists)
    ? rankExactly(stored(points), lattice, lists, width, rest).table
    : rankOnLattice(points, lattice, lists, width);
  const doubtful = new Uint8Array(points.count).map((_, row) =>
    isIllegible(lattice, reachOf(table, row)) ? 1 : 0,
  );
  for (let row = 0; row < points.count; row++) {
    if (doubtful[row]) magnify({ points, lattice, table, doubtful }, row, search);
  }
  return table;
}

function hasTies(points: PointRows, { width, entries }: Shortlists): boolean {
  const between = measurerOf(points);
  let ties = 0;
  for (let row = 0; row < TRIAL_ROWS; row++) {
    const listed = entries.subarray(row * width, (row + 1) * width);
    const distances = Float64Array.from(listed, (entry) => between(row, entry >> 1)).sort();
    ties += distances.filter((distance, k) => distances[k - 1] >= distance * (1 - TIE)).length;
  }
  return ties > TIED_SHARE * TRIAL_ROWS * width;
}

function rankOnLattice(points: PointRows, lattice: Lattice, lists: Shortlists, width: number) {
  const { entries, scores } = lists;
  const between = measurerOf(points);
  const precise = PRECISE_ERRORS * lattice.error;
  const table = createTable(points.count, width);
  for (let row = 0; row < points.count; row++) {
    for (let at = row * lists.width; at < (row + 1) * lists.width; at++) {
      const other = entries[at] >> 1;
      const estimate = lattice.step * Math.sqrt(scores[at]);
      offer(table, row, other, estimate < precise ? between(row, other) : estimate);
    }
  }
  return table;
}
