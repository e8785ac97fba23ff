/** A closer look at a place where the lattice is too coarse to rank the neighbours. */
import type { Lattice } from './lattice';
import { scan } from './lattice-scan';
import { measurerOf, selectRows, stored } from './rows';
import { reachOf } from './table';
import type { LatticeSearch, NeighborTable, PointRows } from './types';

/** A search whose rows are all filled. */
export interface Draft {
  points: PointRows;
  lattice: Lattice;
  table: NeighborTable;
  /** 1 for each row in which rounding may have hidden a neighbour. */
  doubtful: Uint8Array;
}

/** A region's radius as a share of the lattice's, so that its own lattice is several times finer. */
const REGION_SHARE = 1 / 8;

/** A region is searched for a point whose neighbours lie within this share of its radius. */
const CORE_SHARE = 1 / 4;

/**
 * Searches the region around a point on its own, at its own scale. That decides every row whose
 * neighbours must lie inside the region: a whole tight cluster, or all but a distant outlier.
 */
export function magnify(
  { points, lattice, table, doubtful }: Draft,
  center: number,
  search: LatticeSearch,
): void {
  search.checkpoint(1);
  const radius = REGION_SHARE * lattice.radius;
  if (!(reachOf(table, center) < CORE_SHARE * radius)) return;
  const inside: number[] = [];
  scan(lattice, points.count, center, radius, (point) => {
    inside.push(point);
    return radius;
  });
  // Points that differ only in their last bits may all be in the region.
  if (inside.length === points.count) return;

  const region = stored(selectRows(points, inside));
  const found = search.searchRegion(region, () => search.checkpoint(1));
  const between = measurerOf(points);
  const { width } = table;
  inside.forEach((row, local) => {
    if (!doubtful[row] || between(center, row) + reachOf(found, local) > radius) return;
    doubtful[row] = 0;
    for (let place = 0; place < width; place++) {
      table.indices[row * width + place] = inside[found.indices[local * width + place]];
      table.distances[row * width + place] = found.distances[local * width + place];
    }
  });
}
