/** Limits the pruning of a count that shows no sign of a gap. Each round costs an eigenproblem and a minimization. */
import { MAX_PRUNING_ROUNDS } from '../../prune/rounds';
import type { Analysis } from './analysis';
import { gapOf } from './division';

/** Rounds times their size, N·m² plus the links. It lets data of about a hundred items run to the end. */
const ALLOWANCE = 2e5;

/** Where this many more modes follow within the ratio of a gap, pruning would have to remove them all. */
const CROWD = 6;

/** How far the pruning of C(m) has come, and the eigenproblems that all the counts have taken. */
interface Effort {
  count: number;
  rounds: number;
  solved: number;
  stateCount: number;
  /** The entries of Γ. */
  links: number;
}

/**
 * Each outlier has a slow mode to itself, so m clusters and k outliers may show as a gap at m + k. A
 * count with such a gap in sight always goes on, and so does any count within `ALLOWANCE`. Beyond
 * that, a count among crowded modes stops. The rest share a budget of eigenproblems: enough for one
 * count to take all its rounds, and for each of the others to take one.
 */
export function isWorthARound(analysis: Analysis, effort: Effort, minGapRatio: number): boolean {
  const { count, rounds, solved, stateCount, links } = effort;
  const { rates } = analysis;
  if (count === 1 || rates.some((_, m) => m >= count && gapOf(analysis, m) > minGapRatio))
    return true;
  if ((rounds + 1) * (stateCount * count ** 2 + links) <= ALLOWANCE) return true;
  const last = Math.min(rates.length - 1, count - 1 + CROWD);
  const isCrowded = rates[last] < minGapRatio * rates[last - CROWD];
  return !isCrowded && solved < MAX_PRUNING_ROUNDS + rates.length;
}
