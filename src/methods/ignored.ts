/** Options that are valid, but that this call had no use for. */
import type { MacrostateOptions, MacrostateResult, Warning } from '../api/types';
import type { Microstates } from '../transition/microstates';

/** A warning for each of the caller's options that had no effect. */
export function ignoredOptions(
  { minimizer, trials, patience, clusterCount, maxClusters }: MacrostateOptions,
  { source, isGraph }: Microstates,
  result: MacrostateResult,
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (name: keyof MacrostateOptions, why: string) =>
    warnings.push({ code: 'IGNORED_OPTION', message: `${name} had no effect: ${why}.` });

  const hasMinimizer = result.method === 'paper' || !(source || isGraph);
  if (minimizer && !hasMinimizer) warn('minimizer', "only method: 'paper' minimizes Φ");
  if (trials && !(hasMinimizer && minimizer === 'random-walk')) {
    warn('trials', "it counts the walks of minimizer: 'random-walk', under method: 'paper'");
  }
  if (patience && clusterCount) warn('patience', 'clusterCount leaves only one count to examine');
  if (maxClusters && result.clusterCount > maxClusters) {
    warn('maxClusters', 'it does not cap isolated subsets. Pass clusterCount to join them');
  }
  return warnings;
}
