/** The paper's outliers: each C(m) removes its own one-item clusters, and is then formed anew. */
import type { Problem } from '../../accept/types';
import { argMin, range } from '../../math/vectors';
import { poseProblem, type Rounds } from '../../prune/rounds';
import { withoutStates } from '../../transition/microstates';
import type { Plan } from '../types';
import { analyze, type Analysis } from './analysis';
import { NOTHING, roundOf, type Criteria, type Finding } from './division';
import { draftOf, largestGap } from './draft';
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
  const { sizes } = problem.states;
  const all = { ...problem.states, stateOf: range(sizes.length) };
  const memory = { areProductsTooSlow: false };
  const partWithout = (removed: Int32Array, mayPrune: boolean) => {
    if (removed.length === 0) return { ...problem, placeOf: all.stateOf };
    const left = withoutStates(all, removed);
    const { minClusterSize } = problem;
    const posed = poseProblem(left, transition(left), minClusterSize, mayPrune ? 1 : Infinity);
    if (!('outliers' in posed)) return { ...posed, placeOf: left.stateOf };
    const kept = all.stateOf.filter((state) => left.stateOf[state] >= 0);
    return Array.from(posed.outliers, (place) => kept[place]);
  };

  const mayHaveOutliers = sizes.some((size) => size < problem.minClusterSize);
  const mayPrune = ({ rounds }: Pending) => rounds < roundsLeft;
  const effort = { solved: 0, links: 0, stateCount: sizes.length };
  /** One round of a count: where it comes to rest, or the states that it loses. */
  const advance = (each: Pending, analysis: Analysis): Pruned | number[] => {
    const { count, rounds } = each;
    const end = { count, analysis, rounds };
    if (
      mayHaveOutliers &&
      !isWorthARound(analysis, { ...effort, count, rounds }, criteria.minGapRatio)
    )
      return { ...end, last: NOTHING, isPruningCutShort: false, isOutOfWork: true };
    // Out of rounds, small subsets remain, and they are the outliers of every count below theirs.
    const windows = mayPrune(each) ? count : Math.max(count, analysis.subsets);
    const last = roundOf(problem, analysis, windows, criteria);
    const isPruningCutShort = last.areOutliers && !mayPrune(each);
    return last.areOutliers && !isPruningCutShort
      ? last.small
      : { ...end, last, isPruningCutShort };
  };

  const start = { rounds: 0, removed: new Int32Array(0) };
  let pending = Array.from(range(top), (k): Pending => ({ ...start, count: k + 1 }));
  // The highest rate of the last analysis, which the next will not exceed by much.
  let fastest = Infinity;
  while (pending.length > 0) {
    const { removed } = pending[argMin(pending.map((each) => each.removed.length))];
    const here = pending.filter((each) => areEqual(each.removed, removed));
    pending = pending.filter((each) => !here.includes(each));
    const lose = ({ count, rounds }: Pending, outliers: number[]) => {
      const lost = Int32Array.from([...removed, ...outliers]).sort();
      pending.push({ count, rounds: rounds + 1, removed: lost });
    };
    const part = partWithout(removed, here.some(mayPrune));
    // Isolated subsets that are too small leave every count, with no need of an eigenproblem.
    if (Array.isArray(part)) {
      for (const each of here) lose(each, part);
      continue;
    }
    const { size, rowStart } = part.network.fluxes;
    effort.solved++;
    effort.links = rowStart[size];
    const draft = draftOf(part, fastest, top, criteria);
    let exact: Analysis | undefined;
    const inFull = () => {
      exact ??= analyze(part, top, criteria, memory);
      return exact;
    };
    fastest = (draft ?? inFull()).rates.at(-1) ?? Infinity;
    for (const each of here) {
      let next = advance(each, draft ?? inFull());
      // A draft serves to find outliers and to rule a gap out. All else is decided in full.
      if (draft && !Array.isArray(next) && largestGap(draft, each.count) > criteria.minGapRatio)
        next = advance(each, inFull());
      if (Array.isArray(next)) lose(each, next);
      else yield next;
    }
  }
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((state, k) => state === b[k]);
}
