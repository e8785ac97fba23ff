/** A nested clustering for every count, from the isolated subsets down to the cells. */
import type { Checkpoint } from '../../api/options';
import {
  DisjointSets,
  leadersOf,
  parentsOf,
  regroup,
  singletons,
  type Grouping,
} from '../../math/groups';
import { withinGroups } from '../../math/sparse';
import { range, sumByGroup } from '../../math/vectors';
import { lumpNetwork } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { agglomerate, mixingEntropy, type Priority } from './agglomerate';
import { highestBarriers, type Basins } from './basins';
import { FITTED } from './constants';
import type { Terrain } from './rates';
import { upward, type Forest } from './tree';

/** Lasting over a hundred steps counts for little more, or crumbs would outrank large clusters. */
const SLOWEST_RATE = 0.01;

/** With this many tiles to a cluster, even the finest level has no need to divide one. */
const AMPLE = 16;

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
  checkpoint: Checkpoint,
): Ladder {
  const { cells, network } = piecesFor(terrain, cellNetwork, leastCount, clusters.count);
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
    checkpoint,
  );
  const below = divisionsOf(
    { ...network, fluxes: withinGroups(network.fluxes, regroup(tiles, basins.grouping()).groupOf) },
    masses,
    range(cells.count),
    checkpoint,
  );
  return {
    cells,
    rungs: [...above, ...real, ...below],
    subsets: clusters.count - above.length,
    found: clusters.count,
    finerBarriers: real.map(({ barrier }) => barrier),
  };
}

/** What the regions are made of: cells, or single states where those are too few, or ample tiles. */
function piecesFor(terrain: Terrain, cellNetwork: Network, leastCount: number, found: number) {
  const { cells, tiles, network } = terrain;
  if (leastCount > cells.count) return { cells: singletons(cells.groupOf.length), network };
  if (tiles.count < AMPLE * Math.max(AMPLE / 2, leastCount, found))
    return { cells, network: cellNetwork };
  return { cells: tiles, network: lumpNetwork(cellNetwork, parentsOf(cells, tiles)) };
}

/** The divisions of a tree of the states: first those that keep the most entropy for the longest. */
function divisionsOf(
  network: Network,
  masses: Float64Array,
  cellOf: Int32Array,
  checkpoint: Checkpoint,
): Rung[] {
  const priorityOf: Priority = (flux, a, b, { masses, volumes }) =>
    (flux / mixingEntropy(volumes[a], volumes[b]) + SLOWEST_RATE) /
    mixingEntropy(masses[a], masses[b]);
  return rungsOf(agglomerate(network, masses, priorityOf, checkpoint), cellOf).reverse();
}

/** The joins of a forest, where `cellOf` gives a cell of each leaf. */
function rungsOf(forest: Forest, cellOf: Int32Array): Rung[] {
  const cellOfNode = upward(forest, cellOf, (a) => a);
  return forest.joins.map(({ a, b }) => ({ cells: [cellOfNode[a], cellOfNode[b]] }));
}

/** The region of each cell in C(count), which has at least the isolated subsets. */
export function regionsAt({ cells, rungs, subsets }: Ladder, count: number): Grouping {
  const regions = new DisjointSets(cells.count);
  for (let k = count - subsets; k < rungs.length; k++)
    regions.join(rungs[k].cells[0], rungs[k].cells[1]);
  return regions.grouping();
}
