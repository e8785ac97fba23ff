/** What the caller should know about a result. */
import { figure } from '../../../accept/criteria';
import { searchLimitWarning } from '../../../accept/warnings';
import type { Settings } from '../../../api/options';
import type { MacrostateResult, Warning } from '../../../api/types';
import { sum } from '../../../math/vectors';
import type { Tree } from '../tree';

/** Featureless data seldom raises a barrier this high. */
const NEAR_MISS = 0.8;

export function diagnose(result: MacrostateResult, tree: Tree, settings: Settings): Warning[] {
  const { clusterCount, maxClusters = Infinity, minClusterSize, noise } = settings;
  const { labels, outliers, candidates } = result;
  const warnings: Warning[] = [];
  const warn = (code: Warning['code'], message: string) => warnings.push({ code, message });

  if (!clusterCount && tree.found > Math.max(maxClusters, tree.subsets)) {
    const advice = `The data shows ${tree.found}: raise maxClusters, or leave it out.`;
    warnings.push(searchLimitWarning(`maxClusters = ${maxClusters}`, advice));
  }
  if (!clusterCount && tree.found === 1 && tree.nearMiss > NEAR_MISS) {
    warn(
      'NEAR_MISS',
      `The answer is one cluster, but a division came close: its barrier is ${figure(tree.nearMiss)} ` +
        'times the highest that chance raises. See levels, or pass clusterCount.',
    );
  }
  const isShort = candidates.some(
    (each) => each.verdict === 'too-small' && each.clusterCount === result.clusterCount,
  );
  if (minClusterSize && (isShort || sum(tree.states.sizes) < minClusterSize)) {
    warn(
      'IGNORED_OPTION',
      `minClusterSize could not be met: there are too few items for ${result.clusterCount} × ${minClusterSize}. Lower it.`,
    );
  }
  if (noise && 2 * outliers.length > labels.length) {
    warn(
      'MOSTLY_NOISE',
      `noise left ${outliers.length} of the ${labels.length} items unassigned. If they are no ` +
        'background, leave noise out, and rank the items with outlierScores instead.',
    );
  }
  return warnings;
}
