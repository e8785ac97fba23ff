/** Merges regions across the lowest barrier first, until those that are left are certain. */
import type { Checkpoint } from '../../../api/options';
import { membersOf, parentsOf, type Grouping } from '../../../math/groups';
import { listOf, sumByGroup } from '../../../math/vectors';
import { lumpFluxes, lumpNetwork } from '../../../transition/lump';
import { agglomerate, type Linkage } from '../agglomerate';
import type { Forest, Join } from '../forest';
import type { AdaptiveNetwork } from '../network/types';
import { PARAMETERS } from '../parameters';
import type { Regions } from '../regions';
import { barrierOf } from './barrier';
import { Sweeper, type Nodes } from './sweep';

export interface BarrierJoin extends Join {
  /** In units of the highest barrier that chance raises. */
  barrier: number;
}

/** Each region is measured against the neighbour that takes most of its flux. */
export function mergeRegions(
  network: AdaptiveNetwork,
  { cells, regions }: Regions,
  checkpoint: Checkpoint,
): Forest<BarrierJoin> {
  const { fluxes, weights, scales } = network;
  const perCell = (values: Float64Array) => sumByGroup(values, cells.groupOf, cells.count);
  const ones = scales.map(() => 1);
  const counts = perCell(ones);
  const cellNetwork = lumpNetwork(network, cells);
  const regionsOfCells = parentsOf(cells, regions);
  const fine = new Resolution({ fluxes, weights, scales, counts: ones }, regions);
  const coarse = new Resolution(
    {
      ...cellNetwork,
      counts,
      scales: perCell(scales).map((total, cell) => total / Math.sqrt(counts[cell])),
    },
    regionsOfCells,
  );

  const bySize = (a: number, b: number) => (fine.sizeOf(a) <= fine.sizeOf(b) ? [a, b] : [b, a]);
  const measure = (small: number, large: number) => {
    // Large regions are swept cell by cell, at a small part of the cost.
    const resolution = coarse.sizeOf(small) < PARAMETERS.neighbors ? fine : coarse;
    return barrierOf(resolution.profile(small, large), network);
  };
  const measured = new Map<string, number>();
  const linkage: Linkage = {
    tie: (flux) => flux,
    priority(a, b) {
      const [small, large] = bySize(a, b);
      const barrier = measured.get(`${small} ${large}`) ?? measure(small, large);
      measured.set(`${small} ${large}`, barrier);
      return barrier < PARAMETERS.certain ? -barrier : -Infinity;
    },
    onJoin(a, b, node) {
      const [small, large] = bySize(a, b);
      for (const resolution of [fine, coarse]) resolution.join(small, large, node);
    },
  };
  const { leaves, joins } = agglomerate(
    lumpFluxes(cellNetwork.fluxes, regionsOfCells),
    linkage,
    checkpoint,
  );
  return { leaves, joins: joins.map(({ a, b, priority }) => ({ a, b, barrier: -priority })) };
}

/** The growing regions as lists of states, or of cells. */
class Resolution {
  private readonly members: number[][];
  private readonly regionOf: Int32Array;
  private readonly sweeper: Sweeper;

  constructor(nodes: Omit<Nodes, 'regionOf'>, regions: Grouping) {
    this.members = membersOf(regions).map(listOf);
    this.regionOf = regions.groupOf.slice();
    this.sweeper = new Sweeper({ ...nodes, regionOf: this.regionOf });
  }

  sizeOf(region: number): number {
    return this.members[region].length;
  }

  profile(small: number, large: number) {
    return this.sweeper.between(this.members[small], this.regionOf[this.members[large][0]]);
  }

  /** The joined region keeps the list and the label of the larger part. */
  join(small: number, large: number, joined: number): void {
    const { members, regionOf } = this;
    for (const member of members[small]) {
      regionOf[member] = regionOf[members[large][0]];
      members[large].push(member);
    }
    [members[joined], members[small]] = [members[large], []];
  }
}
