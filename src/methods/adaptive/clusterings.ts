import { subsetJoiner } from '../../accept/join';
import type { Block, Problem } from '../../accept/types';
import { enforceWindowLimit } from '../../api/limits';
import { checkpointFor, type Settings } from '../../api/options';
import { parentsOf } from '../../math/groups';
import { regionsAt, type Ladder } from './ladder';
import { blocksOf, mixtureOf, strongestRegions, type Mixture } from './windows';

/** States sampled to tell which isolated subsets are near, where only candidates depend on it. */
const CANDIDATE_SAMPLE = 300;

export interface Clusterings {
  /** C(count). Its windows are sums of those of C(from), which is at least as fine. */
  blocksAt(count: number, from?: number): Block[];
  /** The strongest window of each state, numbered as the ladder's regions are. */
  labelsAt(count: number): Int32Array;
}

/** The clusterings that a ladder stands for. */
export function clusteringsOf(problem: Problem, ladder: Ladder, settings: Settings): Clusterings {
  const { components, states, network } = problem;
  const join = subsetJoiner(problem, settings.clusterCount ? undefined : CANDIDATE_SAMPLE);
  const mixtures: Mixture[] = [];
  const mixtureAt = (count: number) =>
    (mixtures[count] ??= mixtureOf(network.fluxes, regionsAt(ladder, count)));
  return {
    blocksAt(count, from = count) {
      enforceWindowLimit(count, states.stateOf.length);
      checkpointFor(settings, 'minimize')(0);
      if (count < ladder.subsets) return join(count);
      return blocksOf(
        mixtureAt(from),
        parentsOf(regionsAt(ladder, from), regionsAt(ladder, count)),
        components,
      );
    },
    labelsAt: (count) => strongestRegions(mixtureAt(count)),
  };
}
