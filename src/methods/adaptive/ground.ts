import type { SparseMatrix } from '../../math/sparse';
import { sum, sumByGroup } from '../../math/vectors';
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

/** The network state by state, and cell by cell. */
export function groundsOf(
  { network, cells, overlaps, densities, scales }: Terrain,
  cellNetwork: Network,
): Ground[] {
  const perCell = (values: Float64Array) => sumByGroup(values, cells.groupOf, cells.count);
  const counts = overlaps.map(() => 1);
  const cellCounts = perCell(counts);
  const linkTotals = network.weights.map((weight, i) => weight / densities[i]);
  const unit = sum(linkTotals) / counts.length;
  return [
    {
      fluxes: network.fluxes,
      perFlux: densities.map((density) => 1 / (unit * density)),
      strides: scales,
      counts,
      overlaps,
    },
    {
      fluxes: cellNetwork.fluxes,
      perFlux: perCell(linkTotals).map((total, cell) => total / (unit * cellNetwork.weights[cell])),
      strides: perCell(scales).map((total, cell) => total / Math.sqrt(cellCounts[cell])),
      counts: cellCounts,
      overlaps: perCell(overlaps),
    },
  ];
}
