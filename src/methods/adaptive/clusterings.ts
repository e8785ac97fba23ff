import { subsetJoiner } from '../../accept/join';
import type { Block, Problem } from '../../accept/types';
import { enforceWindowLimit } from '../../api/limits';
import { checkpointFor, type Settings } from '../../api/options';
import { sharesOf } from '../../eigen/spectrum';
import type { Windows } from '../../minimize/windows';
import type { Basins } from './basins';
import type { Rung } from './ladder';
import { coarserWindows, regionWindows } from './windows';

/** States sampled to tell which isolated subsets are near, where only candidates depend on it. */
const CANDIDATE_SAMPLE = 300;

/** Gives C(count). Its windows are sums of those of C(from), which is at least as fine. */
export type Clusterings = (count: number, from?: number) => Block[];

/** The clusterings that a ladder stands for. Each subset's windows are computed once. */
export function clusteringsOf(
  problem: Problem,
  basins: Basins[],
  ladder: Rung[],
  settings: Settings,
): Clusterings {
  const { components, states } = problem;
  const subsets = components.length;
  const join = subsetJoiner(problem, settings.clusterCount ? undefined : CANDIDATE_SAMPLE);
  const solved = components.map((): Windows[] => []);
  const sharesAt = (count: number) => sharesOf(ladder.slice(subsets - 1, count - 1), subsets);
  return (count, from = count) => {
    enforceWindowLimit(from, states.stateOf.length);
    checkpointFor(settings, 'minimize')(0);
    if (count < subsets) return join(count);
    const [shares, finer] = [sharesAt(count), sharesAt(from)];
    return components.map(({ states, network }, k) => {
      solved[k][finer[k]] ??= regionWindows(network, basins[k], finer[k], settings);
      return { states, ...coarserWindows(network, basins[k], solved[k][finer[k]], shares[k]) };
    });
  };
}
