/** Merges regions across the lowest barrier first, until only barriers that are certain remain. */
import type { Checkpoint } from '../../../api/options';
import { parentsOf } from '../../../math/groups';
import { sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../network/lump';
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
  const { coarseSweepCells, coarseSweepStates, remeasureGrowth, certain } = PARAMETERS;
  const perCell = (values: Float64Array) => sumByGroup(values, cells.groupOf, cells.count);
  const ones = network.scales.map(() => 1);
  const counts = perCell(ones);
  const scales = perCell(network.scales).map((total, cell) => total / Math.sqrt(counts[cell]));
  const cellNetwork = lumpNetwork(network, cells);
  const regionsOfCells = parentsOf(cells, regions);
  const fine = new Sweeper({ ...network, counts: ones }, regions);
  const coarse = new Sweeper({ ...cellNetwork, counts, scales }, regionsOfCells);

  const bySize = (a: number, b: number) =>
    fine.members[a].length <= fine.members[b].length ? [a, b] : [b, a];
  const measure = (small: number, large: number) => {
    const isLarge =
      coarse.members[small].length >= coarseSweepCells ||
      fine.members[small].length >= coarseSweepStates;
    return barrierOf((isLarge ? coarse : fine).between(small, large), network);
  };
  // A barrier stands until its regions have grown noticeably, or a large one would be swept
  // again for each small one that it takes in. A region keeps its first state as it grows, so the
  // first states of two regions serve as their key.
  const measured = new Map<string, { size: number; barrier: number }>();
  const linkage: Linkage = {
    tie: (flux) => flux,
    height(a, b) {
      const [small, large] = bySize(a, b);
      const few = fine.members[small];
      const many = fine.members[large];
      const key = `${few[0]} ${many[0]}`;
      const size = few.length * many.length;
      let last = measured.get(key);
      if (!last || size > (1 + remeasureGrowth) * last.size) {
        last = { size, barrier: measure(small, large) };
        measured.set(key, last);
      }
      return last.barrier < certain ? last.barrier : Infinity;
    },
    onJoin(a, b, node) {
      const [small, large] = bySize(a, b);
      for (const sweeper of [fine, coarse]) sweeper.join(small, large, node);
    },
  };
  return agglomerate(lumpFluxes(cellNetwork.fluxes, regionsOfCells), linkage, checkpoint);
}
