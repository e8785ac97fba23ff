import { connectedModes, type SolverContext } from '../../eigen/slow-modes';
import { compose, DisjointSets, type Grouping } from '../../math/groups';
import { gather } from '../../math/vectors';
import { lumpDown, type Level } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { cellsOf, divideCells } from './cells';
import { mergeCells, type Merge } from './merge';

/** The nested basins of a connected network: its cells, and the order in which they merge. */
export interface Basins {
  /** The lumped network that the cells belong to. */
  level: Level;
  cells: Grouping;
  merges: Merge[];
  /** γ₀, γ₁, …: more of them than there can be clusters. */
  rates: number[];
  /** Whether more cells were called for than `MOST_CELLS`. */
  isAtLimit: boolean;
}

/** Modes for the whole data set. An isolated part of it gets fewer, down to the second number. */
const MODES = 48;
const FEWEST_MODES = 20;

/** A smaller cell is too noisy for its width to be measured. Below 100 items, cells hold √N. */
const ITEMS_PER_CELL = 10;

/** Lumping keeps enough states for each cell's boundary to follow a barrier. */
const STATES_PER_CELL = 30;

/** A cell can hide a barrier, so cells are divided while the clusters are this share of them. */
const CROWDED = 0.25;
const PARTS = 3;

/** A barrier this high counts towards crowding, since a cell that hides one lowers the next. */
const HINT = 0.35;

/** Cells are not divided beyond this. The rates of that many clusters take many seconds. */
export const MOST_CELLS = 800;

/** Rates beyond those of the clusters, for the gaps of the next few counts. */
export const SPARE_RATES = 4;

/** With this many states for each, a lumped network has the slow rates of a finer one. */
const STATES_PER_RATE = 15;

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
  const { leastClusters, stateCount, roughness } = context;
  const size = network.weights.length;
  const useful = Math.floor(Math.max(2, Math.sqrt(size), size / ITEMS_PER_CELL));
  const share = Math.round(MODES * Math.sqrt(size / stateCount));
  const count = Math.min(useful, Math.max(FEWEST_MODES, share));
  const top = lumpDown(network, STATES_PER_CELL * count);
  let level = top;
  let modes = connectedModes(level.network, count, context);
  let cells = cellsOf(level.network, modes.vectors);

  for (let isStuck = false; ;) {
    const merges = mergeCells(level, modes, cells, roughness);
    const found = 1 + merges.filter(({ barrier }) => barrier > HINT).length;
    const isCrowded = found > CROWDED * cells.count && PARTS * cells.count <= 2 * useful;
    const isAtLimit = isCrowded && cells.count >= MOST_CELLS;
    const needsMore = (isCrowded && !isAtLimit) || leastClusters > CROWDED * cells.count;
    if (isStuck || !needsMore) {
      const wanted = Math.max(found, leastClusters) + SPARE_RATES;
      const { rates } =
        wanted > count
          ? connectedModes(finestWithin(top, STATES_PER_RATE * wanted).network, wanted, context)
          : modes;
      return { level, cells, merges, rates, isAtLimit };
    }
    const finer = finestWithin(level, STATES_PER_CELL * PARTS * cells.count);
    for (; level !== finer && level.finer; level = level.finer.level) {
      const { stateOf } = level.finer;
      cells = { ...cells, groupOf: compose(stateOf, cells.groupOf) };
      modes = { ...modes, vectors: modes.vectors.map((vector) => gather(vector, stateOf)) };
    }
    const divided = divideCells(level.network, cells, PARTS, context);
    isStuck = divided.count === cells.count;
    cells = divided;
  }
}

/** The finest level below this one that has at most `size` states, or else this one. */
function finestWithin(level: Level, size: number): Level {
  while (level.finer && level.finer.level.counts.length <= size) level = level.finer.level;
  return level;
}

/** The region of each lumped state, when the merging stops at `count` regions. */
export function regionsAt({ cells, merges }: Basins, count: number): Int32Array {
  const regions = new DisjointSets(cells.count);
  for (const merge of merges.slice(0, cells.count - count)) regions.join(...merge.cells);
  return compose(cells.groupOf, regions.grouping().groupOf);
}
