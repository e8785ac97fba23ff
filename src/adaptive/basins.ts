import { connectedModes, type Modes, type SolverContext } from '../eigen/slow-modes';
import { compose, DisjointSets, type Grouping } from '../groups';
import { lumpDown, type Level } from '../transition/lump';
import type { Network } from '../transition/network';
import { cellsOf } from './cells';
import { mergeCells, type Merge } from './merge';

/** The nested basins of a connected network: its cells, and the order in which they merge. */
export interface Basins {
  /** The lumped network that the modes and cells belong to. */
  level: Level;
  modes: Modes;
  cells: Grouping;
  merges: Merge[];
  /** Whether more modes were called for than `MOST_MODES`. */
  isAtLimit: boolean;
}

/** Modes to begin with, for the whole data set. A part of it gets fewer, down to the second number. */
const FIRST_MODES = 48;
const FEWEST_MODES = 12;

/** The work grows as the cube of the modes. This many take several seconds. */
export const MOST_MODES = 400;

/** A smaller cell is too noisy for its width to be measured. */
const ITEMS_PER_CELL = 10;

/** Lumping keeps enough states for each cell's boundary to follow a barrier. */
const STATES_PER_CELL = 30;

/** A cell can hide a barrier, so modes are added until each cluster has about this many cells. */
const CELLS_PER_CLUSTER = 2;

/** What `findBasins` must know of the rest of the problem. */
export interface BasinContext extends SolverContext {
  roughness: number;
  /** The states of all the isolated subsets together. */
  stateCount: number;
  /** The number of clusters that the basins must be able to give. */
  leastClusters: number;
}

/** Lumps the fast states, cuts the rest into cells by the slow modes, and merges the cells. */
export function findBasins(network: Network, context: BasinContext): Basins {
  const size = network.weights.length;
  const useful = Math.max(2, Math.floor(size / ITEMS_PER_CELL));
  const most = Math.min(useful, MOST_MODES);
  const first = Math.max(
    FEWEST_MODES,
    Math.round(FIRST_MODES * Math.sqrt(size / context.stateCount)),
  );
  let count = Math.max(Math.min(first, most), CELLS_PER_CLUSTER * context.leastClusters);
  let level = lumpDown(network, STATES_PER_CELL * count);
  for (;;) {
    const modes = connectedModes(level.network, count, context);
    const cells = cellsOf(level.network, modes.vectors);
    const merges = mergeCells(level, modes, cells, context.roughness);
    const wanted = CELLS_PER_CLUSTER * (1 + merges.filter(({ barrier }) => barrier > 1).length);
    if (wanted <= count || count >= most) {
      return { level, modes, cells, merges, isAtLimit: wanted > count && useful > count };
    }
    count = Math.min(most, Math.max(2 * count, Math.round(1.5 * wanted)));
    while (level.finer && level.finer.level.counts.length <= STATES_PER_CELL * count) {
      level = level.finer.level;
    }
  }
}

/** The region of each lumped state, when the merging stops at `count` regions. */
export function regionsAt({ cells, merges }: Basins, count: number): Int32Array {
  const regions = new DisjointSets(cells.count);
  for (const merge of merges.slice(0, cells.count - count)) regions.join(...merge.cells);
  return compose(cells.groupOf, regions.grouping().groupOf);
}
