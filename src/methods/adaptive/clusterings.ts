import { subsetJoiner } from '../../accept/join';
import type { Block, Problem } from '../../accept/types';
import { enforceWindowLimit } from '../../api/limits';
import { checkpointFor, type Settings } from '../../api/options';
import { parentsOf, regroup, type Grouping } from '../../math/groups';
import type { Network } from '../../transition/network';
import { BATCH } from './cells';
import { regionsAt, type Ladder } from './ladder';
import { blocksOf, strongestRegions, type Mixture } from './mixture';
import { mixtureOf } from './windows';

/** States sampled to tell which isolated subsets are near, where only candidates depend on it. */
const CANDIDATE_SAMPLE = 300;

export interface Clusterings {
  /** C(count). Its windows are sums of those of C(from), which is at least as fine. */
  blocksAt(count: number, from?: number): Block[];
  /** The strongest window of each state, numbered as the ladder's regions are. */
  labelsAt(count: number): Int32Array;
}

/** The clusterings that a ladder stands for. */
export function clusteringsOf(
  problem: Problem,
  ladder: Ladder,
  cells: Grouping,
  cellNetwork: Network,
  settings: Settings,
): Clusterings {
  const { states, network } = problem;
  const checkpoint = checkpointFor(settings, 'minimize');
  const join = subsetJoiner(problem, settings.clusterCount ? undefined : CANDIDATE_SAMPLE);
  const mixtures: Mixture[] = [];
  // In large data a valley is broader than a walk from state to state can cross, so whole cells go first.
  const isBroad = network.weights.length > BATCH && ladder.cells.count <= cells.count;
  const startAt = (count: number) => {
    const regions = regroup(ladder.cells, regionsAt(ladder, count));
    if (!isBroad) return regions;
    const ofCells = mixtureOf(cellNetwork, parentsOf(cells, regions), checkpoint);
    return regroup(cells, { count, groupOf: strongestRegions(ofCells) });
  };
  const mixtureAt = (count: number) =>
    (mixtures[count] ??= mixtureOf(network, startAt(count), checkpoint));
  return {
    blocksAt(count, from = count) {
      if (settings.windows !== false) enforceWindowLimit(count, states.stateOf.length);
      checkpoint(0);
      if (count < ladder.subsets) return join(count);
      return blocksOf(
        mixtureAt(from),
        parentsOf(regionsAt(ladder, from), regionsAt(ladder, count)),
        network.weights,
      );
    },
    labelsAt: (count) => strongestRegions(mixtureAt(count)),
  };
}
