/** What the caller should know about the count that was found. */
import { figure } from '../../accept/criteria';
import { searchLimitWarning } from '../../accept/warnings';
import type { Warning } from '../../api/types';
import { leadersOf, membersOf, regroup } from '../../math/groups';
import { median, range } from '../../math/vectors';
import { barrierOf } from './barrier';
import type { Basins } from './basins';
import { stateGround } from './ground';
import { regionsAt, type Ladder } from './ladder';
import { Profiler } from './profile';
import type { Terrain } from './rates';

/** Featureless data seldom raises a barrier this high. */
const NEAR_MISS = 0.75;

/** Divisions beyond the measured ones are looked into: one for each cluster, up to this many. */
const PROBES = 10;

/** `top` is the largest count that the search was allowed. */
export function countWarnings(
  terrain: Terrain,
  basins: Basins,
  ladder: Ladder,
  top: number,
): Warning[] {
  const { found, finerBarriers } = ladder;
  if (found > top) return [searchLimitWarning(`${top} clusters`, 'Raise maxClusters.')];
  if (found > 1) {
    if (!hidesClusters(terrain, basins, ladder)) return [];
    const advice = 'Some hold parts as distinct as they are themselves: see the finer levels.';
    return [searchLimitWarning('the finest regions that a diffusion stays in', advice)];
  }
  if (!(finerBarriers[0] > NEAR_MISS)) return [];
  const message =
    `The answer is one cluster, but a division came close: its barrier is ${figure(finerBarriers[0])} ` +
    'times the highest that chance raises. See levels, or pass clusterCount.';
  return [{ code: 'NEAR_MISS', message }];
}

/** Whether a division that was never a border of tiles has a barrier above most that are kept. */
function hidesClusters(terrain: Terrain, { forest }: Basins, ladder: Ladder): boolean {
  const { cells, rungs, subsets, found, finerBarriers } = ladder;
  // The regions that were never merged are as good as isolated.
  const apart = forest.leaves - forest.joins.length;
  const barriers = forest.joins.map(({ barrier }) => barrier).sort((a, b) => b - a);
  const kept = [...Array.from(range(apart - 1), () => Infinity), ...barriers].slice(0, found - 1);
  const least = Math.max(1, median(kept));
  // Only a region within one tile can have been missed.
  if (least === Infinity || cells.count === terrain.tiles.count) return false;

  const ground = stateGround(terrain);
  const stateOfCell = leadersOf(cells);
  const first = found + finerBarriers.length;
  return rungs.slice(first - subsets, first - subsets + Math.min(found, PROBES)).some((rung, k) => {
    const regions = regroup(cells, regionsAt(ladder, first + k + 1));
    const members = membersOf(regions);
    const [small, large] = rung.cells
      .map((cell) => regions.groupOf[stateOfCell[cell]])
      .sort((a, b) => members[a].length - members[b].length);
    const tiles = terrain.tiles.groupOf;
    const tile = tiles[members[large][0]];
    if (![small, large].every((region) => members[region].every((i) => tiles[i] === tile)))
      return false;
    const profile = new Profiler(ground, regions.groupOf).between(
      Array.from(members[small]),
      large,
    );
    return barrierOf(profile, members[small].length + members[large].length, terrain) > least;
  });
}
