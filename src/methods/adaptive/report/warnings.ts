/** What the caller should know about a result. */
import { searchLimitWarning } from '../../../accept/warnings';
import type { Settings } from '../../../api/options';
import type { MacrostateResult, Warning } from '../../../api/types';
import { argMax, argMin, sumByGroup } from '../../../math/vectors';
import { sizeLimits } from '../parameters';
import type { Tree } from '../tree';
import { collapseWarnings } from './collapse';

export function diagnose(result: MacrostateResult, tree: Tree, settings: Settings): Warning[] {
  const { clusterCount, maxClusters = Infinity, minClusterSize, maxClusterSize, noise } = settings;
  const { labels, outliers } = result;
  const warnings: Warning[] = [];
  const warn = (code: Warning['code'], message: string) => warnings.push({ code, message });

  if (!clusterCount && tree.found > Math.max(maxClusters, tree.subsets)) {
    const advice = `The data shows ${tree.found}: raise maxClusters, or leave it out.`;
    warnings.push(searchLimitWarning(`maxClusters = ${maxClusters}`, advice));
  }
  if (!clusterCount && result.clusterCount >= tree.found)
    warnings.push(...collapseWarnings(result, tree));

  const clusterOf = new Int32Array(tree.states.sizes.length);
  tree.states.stateOf.forEach((state, item) => {
    if (state >= 0) clusterOf[state] = labels[item];
  });
  const sizes = sumByGroup(tree.states.sizes, clusterOf, result.clusterCount);
  const smallest = sizes[argMin(sizes)];
  const largest = sizes[argMax(sizes)];
  const { least, most } = sizeLimits(settings);
  if ((minClusterSize || maxClusterSize) && smallest < least) {
    warn(
      'IGNORED_OPTION',
      `minClusterSize (${least}) could not be met: a cluster has ${smallest} items, as the data ` +
        'or the other options leave it no more. Lower it.',
    );
  }
  if (largest > most) {
    warn(
      'IGNORED_OPTION',
      `maxClusterSize could not be met: a cluster has ${largest} items. Copies and the examples of one ` +
        'name are never parted, and a limit on the count goes first. Raise it.',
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
