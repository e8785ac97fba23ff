/** The paper's outliers: each C(m) removes its own one-item clusters, and is then formed anew. */
import { labelsIn } from '../../accept/blocks';
import type { Problem } from '../../accept/types';
import { gapRatioAt } from '../../eigen/spectrum';
import { smallClusters } from '../../prune/outliers';
import { MAX_PRUNING_ROUNDS, type Rounds } from '../../prune/rounds';
import type { Analysis, Reanalyze } from './analysis';

/** Rates within this ratio are equal to the eigensolver. */
const TIE = 1 + 1e-6;

/** The m windows of one analysis, before any of their own outliers are removed. */
export function divide({ states: { sizes }, minClusterSize }: Problem, from: Analysis, m: number) {
  const blocks = from.blocksAt(m);
  const small = smallClusters(blocks, sizes, minClusterSize);
  const labels = labelsIn(blocks, sizes.length);
  return {
    blocks,
    /** The states of the clusters that are too small. */
    small,
    /** How many clusters those leave. */
    largeCount: m - new Set(small.map((state) => labels[state])).size,
    areOutliers: areExceptions(small.length, m, sizes.length - from.removed.length),
  };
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

export const gapOf = ({ rates, subsets }: Analysis, m: number) => gapRatioAt(rates, m, subsets);

/** Where the pruning of one C(m) ended. */
export interface Pruned extends Rounds {
  analysis: Analysis;
}

/**
 * Prunes C(m) for each m that can pass the gap test. Every round is an eigenproblem, so the others
 * are left out. Each outlier has a slow mode to itself: m clusters and k outliers show as a gap at
 * m + k, in the spectrum of the whole or in one that pruning leaves.
 */
export function prunePromisingCounts(
  problem: Problem,
  whole: Analysis,
  reanalyze: Reanalyze,
  { top, minGapRatio }: { top: number; minGapRatio: number },
): Map<number, Pruned> {
  const promising = new Set([whole.subsets]);
  const readGaps = (analysis: Analysis) => {
    for (let m = analysis.subsets; m <= top; m++) {
      if (gapOf(analysis, m) <= minGapRatio) continue;
      const { areOutliers, largeCount } = divide(problem, analysis, m);
      promising.add(areOutliers ? Math.max(whole.subsets, largeCount) : m);
    }
  };
  const prune = (m: number): Pruned => {
    for (let analysis = whole, rounds = 0; ; rounds++) {
      // Among equal rates no mode comes first, so an outlier's may.
      let count = m;
      while (count < Math.min(top, analysis.rates.length) && gapOf(analysis, count) < TIE) count++;
      const division = m >= analysis.subsets ? divide(problem, analysis, count) : null;
      if (!division?.areOutliers) return { analysis, rounds, isPruningCutShort: false };
      if (rounds === MAX_PRUNING_ROUNDS) return { analysis, rounds, isPruningCutShort: true };
      readGaps((analysis = reanalyze(analysis, division.small)));
    }
  };

  readGaps(whole);
  const pruned = new Map<number, Pruned>();
  // The loop also reaches the counts that are added as it runs.
  for (const m of promising) if (m >= whole.subsets) pruned.set(m, prune(m));
  return pruned;
}
