/** Merges regions across the lowest barrier first, until those that are left are certain. */
import type { Checkpoint } from '../../../api/options';
import { parentsOf } from '../../../math/groups';
import { sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../transition/lump';
import { agglomerate, type Linkage } from '../agglomerate';
import type { Forest } from '../forest';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import type { Regions } from '../regions';
import { barrierOf } from './barrier';
import { Sweeper } from './sweep';

/** Each region is measured against the neighbour that takes most of its flux. A join's height is its barrier. */
export function mergeRegions(
  network: AdaptiveNetwork,
  { cells, regions }: Regions,
  checkpoint: Checkpoint,
): Forest {
  const { shell, neighbors, certain } = PARAMETERS;
  const perCell = (values: Float64Array) => sumByGroup(values, cells.groupOf, cells.count);
  const ones = network.scales.map(() => 1);
  const counts = perCell(ones);
  const scales = perCell(network.scales).map((total, cell) => total / Math.sqrt(counts[cell]));
  const [cellNetwork, regionsOfCells] = [lumpNetwork(network, cells), parentsOf(cells, regions)];
  const fine = new Sweeper({ ...network, counts: ones }, regions);
  const coarse = new Sweeper({ ...cellNetwork, counts, scales }, regionsOfCells);

  const bySize = (a: number, b: number) =>
    fine.members[a].length <= fine.members[b].length ? [a, b] : [b, a];
  const barriers: Record<string, number> = {};
  const linkage: Linkage = {
    tie: (flux) => flux,
    height(a, b) {
      const [small, large] = bySize(a, b);
      // A region of many cells or many states is swept cell by cell, at a small part of the cost.
      const isLarge =
        coarse.members[small].length >= neighbors ||
        fine.members[small].length >= shell * neighbors;
      const sweeper = isLarge ? coarse : fine;
      const barrier = (barriers[`${small} ${large}`] ??= barrierOf(
        sweeper.between(small, large),
        network,
      ));
      return barrier < certain ? barrier : Infinity;
    },
    onJoin(a, b, node) {
      const [small, large] = bySize(a, b);
      for (const sweeper of [fine, coarse]) sweeper.join(small, large, node);
    },
  };
  return agglomerate(lumpFluxes(cellNetwork.fluxes, regionsOfCells), linkage, checkpoint);
}
