/** One round of C(m): its windows, and the states that it would prune. */
import { certaintiesIn, labelsIn } from '../../accept/blocks';
import { failGap, isAccepted, judge, type PAPER_THRESHOLDS } from '../../accept/criteria';
import type { Block, Problem } from '../../accept/types';
import { MacrostateError } from '../../api/errors';
import type { Settings } from '../../api/options';
import { gapRatioAt } from '../../eigen/spectrum';
import { smallClusters } from '../../prune/outliers';
import type { Analysis } from './analysis';

export type Criteria = Settings & typeof PAPER_THRESHOLDS;

/** The windows of one round, and the states of their clusters that are too small. */
export interface Finding {
  blocks: Block[];
  small: number[];
  /** Whether those states are to be pruned. */
  areOutliers: boolean;
  /** Whether the minimizer fell short, so that outliers may have been missed. */
  isInDoubt: boolean;
}

export const NOTHING: Finding = { blocks: [], small: [], areOutliers: false, isInDoubt: false };

/** Rates within this ratio are equal to the eigensolver. */
const TIE = 1 + 1e-6;

export const gapOf = ({ rates, subsets }: Analysis, m: number) => gapRatioAt(rates, m, subsets);

/** The m windows of one analysis, before any of their own outliers are removed. */
function divide(
  { states: { sizes }, minClusterSize }: Problem,
  from: Analysis,
  m: number,
  { minGapRatio }: Criteria,
): Finding {
  const blocks = gapOf(from, m) > minGapRatio ? from.blocksAt(m) : gaplessBlocks(from, m);
  if (!blocks) return { ...NOTHING, isInDoubt: true };
  const small = smallClusters(blocks, sizes, minClusterSize);
  return {
    blocks,
    small,
    areOutliers: areExceptions(small.length, m, sizes.length - from.removed.length),
    isInDoubt: blocks.some(({ isCutShort }) => isCutShort),
  };
}

/**
 * Windows that serve only to find outliers. Random walks would take minutes for each such m, and
 * modes that cannot be told apart there must not cost the caller the other counts.
 */
function gaplessBlocks(from: Analysis, m: number): Block[] | null {
  try {
    return from.blocksAt(m, 'descent');
  } catch (error) {
    if (error instanceof MacrostateError && error.code === 'NOT_CONVERGED') return null;
    throw error;
  }
}

/**
 * Whether the states of C(m)'s small clusters are outliers. As m nears N, gaps appear where the
 * clusters dissolve into single items, and pruning those would eat the whole data set.
 */
function areExceptions(small: number, clusterCount: number, stateCount: number): boolean {
  const areFew = small > 0 && small <= Math.max(1, stateCount / 4);
  return (
    areFew && clusterCount <= Math.max(3, stateCount / 3) && stateCount - small >= clusterCount
  );
}

/** What one round finds of C(m). */
export function roundOf(problem: Problem, from: Analysis, m: number, criteria: Criteria): Finding {
  const { states, minClusterSize } = problem;
  const exists = m >= from.subsets && m <= from.rates.length;
  if (!exists || states.sizes.every((size) => size >= minClusterSize)) return NOTHING;
  if (m === 1) return straysOfOne(problem, from, criteria);
  // Equal rates have no order, so an outlier's mode may be any of them. Take them all.
  let count = m;
  while (count < from.rates.length - 1 && gapOf(from, count) < TIE) count++;
  const found = divide(problem, from, count, criteria);
  const hasDissolved = found.small.length > 0 && !found.areOutliers;
  return hasDissolved && count > m ? divide(problem, from, m, criteria) : found;
}

/** The outliers that both tests set apart from all the rest, and so are no part of one cluster. */
function straysOfOne(problem: Problem, from: Analysis, criteria: Criteria): Finding {
  for (let count = from.rates.length - 1; count > 1; count--) {
    const gapRatio = gapOf(from, count);
    if (failGap(gapRatio, criteria.minGapRatio)) continue;
    const found = divide(problem, from, count, criteria);
    const { blocks, small, areOutliers } = found;
    if (!areOutliers || !isAccepted(judge(gapRatio, certaintiesIn(blocks), criteria))) continue;
    const labels = labelsIn(blocks, problem.states.sizes.length);
    if (new Set(small.map((state) => labels[state])).size === count - 1) return found;
  }
  return NOTHING;
}
