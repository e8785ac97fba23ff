import type { SparseMatrix } from '../../math/sparse';
import { sumByGroup } from '../../math/vectors';
import type { Network } from '../../transition/network';
import type { Terrain } from './rates';

/** A network whose states may each stand for several items. */
export interface Ground {
  fluxes: SparseMatrix;
  /** The items' worth of links that a unit of flux stands for. A link takes that of its sparser end. */
  perFlux: Float64Array;
  /** How long each state's links are, up to one factor. */
  strides: Float64Array;
  /** How many distinct items each state holds. */
  counts: Float64Array;
  /** The summed overlaps of each state's items. */
  overlaps: Float64Array;
}

/** The network state by state. */
export function stateGround({ network, overlaps, densities, scales }: Terrain): Ground {
  const { fluxes, weights } = network;
  let total = 0;
  for (let i = 0; i < fluxes.size; i++) total += weights[i] / densities[i];
  const perFlux = new Float64Array(fluxes.size);
  for (let i = 0; i < fluxes.size; i++) perFlux[i] = fluxes.size / (total * densities[i]);
  const counts = new Float64Array(fluxes.size).fill(1);
  return { fluxes, perFlux, strides: scales, counts, overlaps };
}

/** The same cell by cell. `cellNetwork` is the terrain's network, lumped by its cells. */
export function cellGround(
  { network, cells }: Terrain,
  fine: Ground,
  cellNetwork: Network,
): Ground {
  const perCell = (values: Float64Array) => sumByGroup(values, cells.groupOf, cells.count);
  const counts = perCell(fine.counts);
  const widths = new Float64Array(cells.count);
  for (let i = 0; i < cells.groupOf.length; i++)
    widths[cells.groupOf[i]] += network.weights[i] * fine.perFlux[i];
  return {
    fluxes: cellNetwork.fluxes,
    perFlux: widths.map((width, cell) => width / cellNetwork.weights[cell]),
    strides: perCell(fine.strides).map((total, cell) => total / Math.sqrt(counts[cell])),
    counts,
    overlaps: perCell(fine.overlaps),
  };
}
