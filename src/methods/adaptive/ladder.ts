/** A nested clustering for every count, from the isolated subsets down to the cells. */
import {
  DisjointSets,
  leadersOf,
  parentsOf,
  regroup,
  singletons,
  type Grouping,
} from '../../math/groups';
import { range, sumByGroup } from '../../math/vectors';
import { lumpNetwork } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { highestBarriers, type Basins } from './basins';
import { FITTED } from './constants';
import type { Terrain } from './rates';
import { agglomerate, mixingEntropy, upward, type Bulk, type Forest } from './tree';

/** Lasting over a hundred steps counts for little more, or crumbs would outrank large clusters. */
const SLOWEST_RATE = 0.01;

/** One division: a cell from each of its sides. */
export interface Rung {
  cells: [number, number];
}

export interface Ladder {
  cells: Grouping;
  /** From coarse to fine. C(m) makes the first m − `subsets` of these divisions. */
  rungs: Rung[];
  subsets: number;
  /** The count of the most lasting clusters. */
  found: number;
  /** The barrier of each division that is known to have one, beyond those clusters. */
  finerBarriers: number[];
}

/**
 * The clusters are joined for the coarser counts. For the finer ones they are divided at their
 * barriers, the highest first, and after those wherever a division lasts best.
 */
export function ladderOf(
  terrain: Terrain,
  { cellNetwork, forest, clusters }: Basins,
  leastCount: number,
): Ladder {
  const isTooCoarse = leastCount > terrain.cells.count;
  const cells = isTooCoarse ? singletons(terrain.masses.length) : terrain.cells;
  const network = isTooCoarse ? terrain.network : cellNetwork;
  const tiles = parentsOf(cells, terrain.tiles);
  const cellClusters = regroup(tiles, clusters);

  const highest = highestBarriers(forest).subarray(forest.leaves);
  const tileOfNode = upward(forest, singletons(tiles.count).groupOf, (a) => a);
  const inner = rungsOf(forest, leadersOf(tiles))
    .map((rung, k) => ({ ...rung, barrier: highest[k] }))
    .filter((_, k) => {
      const { a, b } = forest.joins[k];
      return clusters.groupOf[tileOfNode[a]] === clusters.groupOf[tileOfNode[b]];
    })
    .sort((a, b) => a.barrier - b.barrier);
  const real = inner.filter(({ barrier }) => barrier > FITTED.doubtful).reverse();
  const basins = new DisjointSets(tiles.count);
  for (const rung of inner.slice(0, inner.length - real.length)) {
    basins.join(tiles.groupOf[rung.cells[0]], tiles.groupOf[rung.cells[1]]);
  }

  const masses = sumByGroup(terrain.masses, cells.groupOf, cells.count);
  const above = divisionsOf(
    lumpNetwork(network, cellClusters),
    sumByGroup(masses, cellClusters.groupOf, clusters.count),
    leadersOf(cellClusters),
  );
  const below = divisionsOf(
    network,
    masses,
    range(cells.count),
    regroup(tiles, basins.grouping()).groupOf,
  );
  return {
    cells,
    rungs: [...above, ...real, ...below],
    subsets: clusters.count - above.length,
    found: clusters.count,
    finerBarriers: real.map(({ barrier }) => barrier),
  };
}

/** The divisions of a tree of the states: first those that keep the most entropy for the longest. */
function divisionsOf(
  network: Network,
  masses: Float64Array,
  cellOf: Int32Array,
  groupOf?: Int32Array,
): Rung[] {
  const priorityOf = (flux: number, a: Bulk, b: Bulk) =>
    (flux / mixingEntropy(a.volume, b.volume) + SLOWEST_RATE) / mixingEntropy(a.mass, b.mass);
  return rungsOf(agglomerate(network, masses, priorityOf, groupOf), cellOf).reverse();
}

/** The joins of a forest, where `cellOf` gives a cell of each leaf. */
function rungsOf(forest: Forest, cellOf: Int32Array): Rung[] {
  const cellOfNode = upward(forest, cellOf, (a) => a);
  return forest.joins.map(({ a, b }) => ({ cells: [cellOfNode[a], cellOfNode[b]] }));
}

/** The region of each state in C(count), which has at least the isolated subsets. */
export function regionsAt({ cells, rungs, subsets }: Ladder, count: number): Grouping {
  const regions = new DisjointSets(cells.count);
  for (let k = count - subsets; k < rungs.length; k++) regions.join(...rungs[k].cells);
  return regroup(cells, regions.grouping());
}
