/** Tiles: the regions that best remember, a few steps later, where a walk began. */
import { partOf, type Checkpoint } from '../../api/options';
import { regroup, type Grouping } from '../../math/groups';
import { connectedPieces, rowSums, type SparseMatrix } from '../../math/sparse';
import { dot, gather, sum, sumByGroup } from '../../math/vectors';
import { lumpFluxes } from '../../transition/lump';
import type { Network } from '../../transition/network';
import {
  agglomerate,
  mixingEntropy,
  outflowsOf,
  type FluxJoin,
  type Priority,
} from './agglomerate';
import { BATCH, cellsOf, followBorders, gatherLeaky, tidyBorders } from './cells';
import { bestCut, upward, type Forest } from './tree';

/** Two divisions of the states. Each cell lies in one tile, and all are connected. */
export interface Tiling {
  cells: Grouping;
  tiles: Grouping;
}

/**
 * The information that a region keeps: its share of the mass, times the divergence between a walk
 * that began in it and one at equilibrium, as to being in it after some steps. That is its term of
 * the entropy where nothing escapes, and 0 where it mixes at once or holds everything.
 */
export function informationKept(share: number, escapeRate: number, steps: number): number {
  const rest = 1 - share;
  if (!(rest > 0)) return 0;
  const gone = rest * (1 - Math.exp(steps * Math.log(Math.max(0, 1 - escapeRate / rest))));
  const divergence =
    (1 - gone) * Math.log((1 - gone) / share) + (gone && gone * Math.log(gone / rest));
  return share * (divergence || 0);
}

/**
 * One large cloud in many dimensions falls into thousands of tiles about its hubs, and chance raises
 * barriers among so many. They lose over this share of their flux in a step, which clusters do not.
 */
const LEAKY = 1 / 3;

/** A large region takes in a small one cheaply, which suits clusters of unequal sizes. */
const leastEntropyLost: Priority = (flux, a, b, { masses }) =>
  flux / mixingEntropy(masses[a], masses[b]);

/**
 * In many dimensions a cell has few links to any one neighbour, so the first region to grow large can
 * draw in the cells of other clusters. Here its pull falls as the root of its mass, and they form too.
 */
const evenGrowth: Priority = (flux, a, b, { masses }) =>
  (flux / masses[a] / masses[b]) * Math.sqrt(masses[a] + masses[b]);

/**
 * Joins cells into a tree, and cuts it where the regions keep the most information for `steps`.
 * States choose their cells in the rising order of `turns`.
 */
export function tilesOf(
  fluxes: SparseMatrix,
  masses: Float64Array,
  turns: Float64Array,
  steps: number,
  checkpoint: Checkpoint,
): Tiling {
  const degrees = rowSums(fluxes);
  let cells = cellsOf(fluxes, degrees, turns, partOf(checkpoint, 0, 0.5));
  let lumped = lumpFluxes(fluxes, cells);
  // Joining costs time by the link, so cells that keep over a third of the links are too small.
  if (fluxes.size > BATCH && 3 * lumped.rowStart[cells.count] > fluxes.rowStart[fluxes.size]) {
    const groups = gatherLeaky(lumped, sumByGroup(degrees, cells.groupOf, cells.count));
    [cells, lumped] = [regroup(cells, groups), lumpFluxes(lumped, groups)];
  }
  const cellMasses = sumByGroup(masses, cells.groupOf, cells.count);
  const network = { fluxes: lumped, weights: sumByGroup(degrees, cells.groupOf, cells.count) };
  const treeBy = (priorityOf: Priority, from: number, to: number) =>
    agglomerate(network, cellMasses, priorityOf, partOf(checkpoint, from, to));
  const cutOf = (forest: Forest<FluxJoin>, mostEscape = Infinity) =>
    mostInformativeCut(forest, network, cellMasses, steps, mostEscape);

  let cut = cutOf(treeBy(leastEntropyLost, 0.5, 0.8));
  // Tiles that do not outlast the longest watch may be the crumbs of clusters that never formed.
  if (cut.escapeRate * 2 * steps > 1) {
    const even = treeBy(evenGrowth, 0.8, 1);
    const second = cutOf(even);
    if (second.worth > cut.worth) cut = second;
    if (cut.escapeRate > LEAKY) cut = cutOf(even, LEAKY);
  }

  const rough = regroup(cells, cut.regions);
  const tiles = tidyBorders(fluxes, rough);
  return connectedTiling(fluxes, followBorders(fluxes, cells, rough, tiles.groupOf), tiles.groupOf);
}

/**
 * The best cut of a tree, with the information that it keeps and its items' mean rate of escape.
 * A region with a rate over `mostEscape` counts against the cut, by its share of the mass.
 */
function mostInformativeCut(
  forest: Forest<FluxJoin>,
  { fluxes, weights }: Pick<Network, 'fluxes' | 'weights'>,
  masses: Float64Array,
  steps: number,
  mostEscape: number,
) {
  const total = sum(masses);
  const shares = upward(forest, masses).map((mass) => mass / total);
  const volumes = upward(forest, weights);
  const escapeRates = outflowsOf(forest, fluxes).map((flux, node) => flux / (volumes[node] || 1));
  // The right time is known only roughly, so half and twice as long count too.
  const worths = shares.map((share, node) =>
    escapeRates[node] > mostEscape
      ? -share
      : informationKept(share, escapeRates[node], steps / 2) +
        informationKept(share, escapeRates[node], steps) +
        informationKept(share, escapeRates[node], steps * 2),
  );
  const regions = bestCut(forest, (node) => worths[node]);
  return {
    regions,
    worth: sum(gather(worths, regions.nodes)),
    escapeRate: dot(gather(shares, regions.nodes), gather(escapeRates, regions.nodes)),
  };
}

/** The connected pieces of some cells and of the tiles that hold them. */
export function connectedTiling(
  fluxes: SparseMatrix,
  cellOf: Int32Array,
  tileOf: Int32Array,
): Tiling {
  return { cells: connectedPieces(fluxes, cellOf), tiles: connectedPieces(fluxes, tileOf) };
}
