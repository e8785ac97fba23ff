/** Tiles: the regions that best remember, a few steps later, where a walk began. */
import { partOf, type Checkpoint } from '../../api/options';
import { regroup, type Grouping } from '../../math/groups';
import { connectedPieces, rowSums, type SparseMatrix } from '../../math/sparse';
import { sum, sumByGroup } from '../../math/vectors';
import { lumpFluxes } from '../../transition/lump';
import { agglomerate, mixingEntropy } from './agglomerate';
import { cellsOf, followBorders, tidyBorders } from './cells';
import { bestCut, upward } from './tree';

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
  const cells = cellsOf(fluxes, degrees, turns, partOf(checkpoint, 0, 0.5));
  const lumped = lumpFluxes(fluxes, cells);
  const cellMasses = sumByGroup(masses, cells.groupOf, cells.count);
  const cellVolumes = sumByGroup(degrees, cells.groupOf, cells.count);
  const forest = agglomerate(
    { fluxes: lumped, weights: cellVolumes },
    cellMasses,
    (flux, a, b, { masses }) => flux / mixingEntropy(masses[a], masses[b]),
    partOf(checkpoint, 0.5, 1),
  );

  const total = sum(masses);
  const nodeMasses = upward(forest, cellMasses);
  const volumes = upward(forest, cellVolumes);
  const outflows = upward(forest, rowSums(lumped), (a, b, { flux }) =>
    Math.max(0, a + b - 2 * flux),
  );
  const worthOf = (node: number) => {
    const share = nodeMasses[node] / total;
    const escapeRate = outflows[node] / (volumes[node] || 1);
    // The right time is known only roughly, so half and twice as long count too.
    return (
      informationKept(share, escapeRate, steps / 2) +
      informationKept(share, escapeRate, steps) +
      informationKept(share, escapeRate, steps * 2)
    );
  };

  const rough = regroup(cells, bestCut(forest, worthOf));
  const tiles = tidyBorders(fluxes, rough);
  return connectedTiling(fluxes, followBorders(fluxes, cells, rough, tiles.groupOf), tiles.groupOf);
}

/** The connected pieces of some cells and of the tiles that hold them. */
export function connectedTiling(
  fluxes: SparseMatrix,
  cellOf: Int32Array,
  tileOf: Int32Array,
): Tiling {
  return { cells: connectedPieces(fluxes, cellOf), tiles: connectedPieces(fluxes, tileOf) };
}
