/** Shortlists that are found among a few principal axes, and then scored on all the dimensions. */
import { partOf, type Checkpoint } from '../api/options';
import type { Random } from '../math/random';
import { addScaled, indicesWhere, range } from '../math/vectors';
import type { Axes } from './axes';
import { approximateShortlists } from './descent';
import { NO_LIMIT } from './kernel';
import { createLattice, listAll, type Lattice } from './lattice';
import { selectRows } from './rows';
import { compareAcross, createShortlists, orderAlong, type Shortlists } from './shortlist';
import type { PointRows } from './types';

/** Where the axes show less than this share of a row's squared distances, they have chosen its entries blindly. */
const LEAST_SHOWN = 0.2;

/** Among a few axes a pair costs little beside the upkeep of the lists, so large first groups pay best. */
const EFFORT = { landmarksPerRoot: 1.2, groupSize: 16 };

/** The share of the time that has passed once the points are projected on the axes. */
const PROJECTED = 0.1;

/** The share that has passed after the search along the axes. */
const SEARCHED = 0.8;

/** The share that has passed once its pairs are scored on all the dimensions. */
const RESCORED = 0.9;

/** Rows between checkpoints: a few hundredths of a second's work. */
const CHECKPOINT_INTERVAL = 4096;

/** The axes as points: their centre, and then the tip of each. A lattice holds these after its own points. */
export function tipsOf({ center, radius, directions }: Axes): PointRows {
  const row = (k: number) => {
    const tip = center.slice();
    if (k > 0) addScaled(tip, radius, directions[k - 1]);
    return tip;
  };
  return { count: 1 + directions.length, dimensions: center.length, norm: 'euclidean', row };
}

/** The shortlists of the points on a lattice that ends with the `tipsOf` the axes. */
export function projectedShortlists(
  withTips: Lattice,
  points: PointRows,
  axes: Axes,
  places: number,
  random: Random,
  checkpoint: Checkpoint,
): Shortlists {
  const projected = projection(withTips, points, axes, partOf(checkpoint, 0, PROJECTED));
  const narrow = createLattice(projected);
  const rough = approximateShortlists(
    narrow,
    places,
    random,
    partOf(checkpoint, PROJECTED, SEARCHED),
    EFFORT,
  );

  const lattice = { ...withTips, count: points.count };
  const lists = createShortlists(lattice, places);
  rescore(lattice, lists, rough, range(points.count), partOf(checkpoint, SEARCHED, RESCORED));

  // A small cluster may lie along none of the axes, so such points are searched again among themselves.
  const unitRatio = (narrow.step / lattice.step) ** 2;
  const isBlind = (row: number) =>
    unitRatio * totalScore(rough, row) < LEAST_SHOWN * totalScore(lists, row);
  const blind = indicesWhere(points.count, isBlind);
  if (blind.length > lists.width) {
    const own = createLattice({ ...selectRows(points, blind), share: undefined });
    const found = approximateShortlists(own, places, random, partOf(checkpoint, RESCORED, 1));
    rescore(lattice, lists, found, blind, () => checkpoint(1));
  }
  listAll(lattice);
  return lists;
}

/** Offers the pairs of another search to the lists. Point k of that search is `rows[k]` on this lattice. */
function rescore(
  { kernel }: Lattice,
  { comparisons }: Shortlists,
  found: Shortlists,
  rows: Int32Array,
  checkpoint: Checkpoint,
): void {
  const { width, entries } = found;
  orderAlong(found).forEach((own, place) => {
    if (place % CHECKPOINT_INTERVAL === 0) checkpoint(place / rows.length);
    kernel.members[0] = rows[own];
    for (let k = 0; k < width; k++) kernel.members[1 + k] = rows[entries[own * width + k] >> 1];
    comparisons.add(0, 1, 0, 1 + width);
  });
  comparisons.finish();
}

function totalScore({ width, scores }: Shortlists, row: number): number {
  let total = 0;
  for (let at = row * width; at < (row + 1) * width; at++) total += scores[at];
  return total;
}

/**
 * The points along the axes. The kernel gives only squared distances, and those give the coordinate
 * up to a constant: |x − c|² − |x − c − r·u|² = 2r·(x − c)·u − r².
 */
function projection(
  { kernel, step, count: end }: Lattice,
  { count, share }: PointRows,
  { radius, directions }: Axes,
  checkpoint: Checkpoint,
): PointRows {
  const dimensions = directions.length;
  const columns = 1 + dimensions;
  const scores = new Int32Array(count * columns);
  kernel.limits.fill(NO_LIMIT);
  const comparisons = kernel.comparisons((output, hits) => {
    for (let at = 0; at < 3 * hits; at += 3)
      scores[output[at] * columns + output[at + 1] - count] = output[at + 2];
  });
  compareAcross(comparisons, count, end, checkpoint);
  comparisons.finish();

  const factor = (step / radius) * (step / 2);
  const point = new Float64Array(dimensions);
  const row = (i: number) => {
    const first = i * columns;
    for (let a = 0; a < dimensions; a++)
      point[a] = factor * (scores[first] - scores[first + 1 + a]);
    return point;
  };
  return { count, dimensions, norm: 'euclidean', share, row };
}
