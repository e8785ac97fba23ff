/** The paper's outliers: each C(m) removes its own one-item clusters, and is then formed anew. */
import type { Problem } from '../../accept/types';
import { argMin, range } from '../../math/vectors';
import { poseProblem, type Rounds } from '../../prune/rounds';
import { withoutStates } from '../../transition/microstates';
import type { Plan } from '../types';
import { analyze, type Analysis } from './analysis';
import { NOTHING, roundOf, type Criteria, type Finding } from './division';
import { isWorthARound } from './work';

/** Where the pruning of one C(m) ended. */
export interface Pruned extends Rounds {
  count: number;
  analysis: Analysis;
  /** The last round. It has outliers only where a limit stopped the pruning. */
  last: Finding;
  /** Whether it was left before its windows were found, and so perhaps with outliers. */
  isOutOfWork?: boolean;
}

/** A C(m) that is still being pruned, and the states that it has lost, in rising order. */
interface Pending {
  count: number;
  rounds: number;
  removed: Int32Array;
}

/**
 * Prunes C(m) for every m up to `top`, and yields each as it comes to rest.
 *
 * Counts often lose the same states, though in different rounds. Losses only grow, so taking the
 * smallest first lets all the counts that share one meet there: each eigenproblem is solved once,
 * and none has to be kept.
 */
export function* pruneEveryCount(
  problem: Problem,
  transition: Plan['transition'],
  { top, roundsLeft }: { top: number; roundsLeft: number },
  criteria: Criteria,
): Generator<Pruned> {
  const all = { ...problem.states, stateOf: range(problem.states.sizes.length) };
  const memory = { areProductsTooSlow: false };
  const analyzeWithout = (removed: Int32Array, mayPrune: boolean) => {
    if (removed.length === 0) return analyze(problem, top, criteria, memory);
    const left = withoutStates(all, removed);
    const { minClusterSize } = problem;
    const posed = poseProblem(left, transition(left), minClusterSize, mayPrune ? 1 : Infinity);
    if (!('outliers' in posed)) return analyze(posed, top, criteria, memory, left.stateOf);
    const kept = all.stateOf.filter((state) => left.stateOf[state] >= 0);
    return Array.from(posed.outliers, (place) => kept[place]);
  };

  const mayHaveOutliers = all.sizes.some((size) => size < problem.minClusterSize);
  let solved = 0;
  const start = { rounds: 0, removed: new Int32Array(0) };
  let pending = Array.from(range(top), (k): Pending => ({ ...start, count: k + 1 }));
  while (pending.length > 0) {
    const { removed } = pending[argMin(pending.map((each) => each.removed.length))];
    const isHere = (each: Pending) => areEqual(each.removed, removed);
    const here = pending.filter(isHere);
    pending = pending.filter((each) => !isHere(each));
    const mayPrune = ({ rounds }: Pending) => rounds < roundsLeft;
    // Isolated subsets that are too small leave every count, with no need of an eigenproblem.
    const outcome = analyzeWithout(removed, here.some(mayPrune));
    if (!Array.isArray(outcome)) solved++;
    for (const each of here) {
      const { count, rounds } = each;
      const lose = (outliers: number[]) => {
        const lost = Int32Array.from([...removed, ...outliers]).sort();
        pending.push({ count, rounds: rounds + 1, removed: lost });
      };
      if (Array.isArray(outcome)) {
        lose(outcome);
        continue;
      }
      const effort = { count, rounds, solved, stateCount: all.sizes.length };
      const end = { count, analysis: outcome, rounds };
      if (mayHaveOutliers && !isWorthARound(outcome, effort, criteria.minGapRatio)) {
        yield { ...end, last: NOTHING, isPruningCutShort: false, isOutOfWork: true };
        continue;
      }
      // Out of rounds, small subsets remain, and they are the outliers of every count below theirs.
      const windows = mayPrune(each) ? count : Math.max(count, outcome.subsets);
      const last = roundOf(problem, outcome, windows, criteria);
      const isPruningCutShort = last.areOutliers && !mayPrune(each);
      if (last.areOutliers && !isPruningCutShort) lose(last.small);
      else yield { ...end, last, isPruningCutShort };
    }
  }
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((state, k) => state === b[k]);
}
