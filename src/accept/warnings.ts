import type { Warning } from '../api/types';

/** What a result does not show of how it was reached. */
interface History {
  /** Isolated subsets, once the outliers are gone. */
  subsets: number;
  isMinimizerCutShort: boolean;
  clusterCount?: number;
  /** Why the result is not accepted, where it is not. */
  rejection?: string;
}

/** The warning of a search that ended at a limit while it was still finding clusters. */
export function searchLimitWarning(limit: string, advice: string): Warning {
  const message = `The search stopped at ${limit}, and there may be more clusters. ${advice}`;
  return { code: 'SEARCH_LIMIT', message };
}

/** The warnings that any method's search can call for. */
export function searchWarnings(history: History): Warning[] {
  const { subsets, clusterCount = Infinity } = history;
  const warnings: Warning[] = [];
  const warn = (code: Warning['code'], message: string) => warnings.push({ code, message });

  if (clusterCount < subsets) {
    warn(
      'JOINED_SUBSETS',
      `The data has ${subsets} isolated subsets, which were joined to give ${clusterCount}: the nearest ` +
        `first, and the smallest where none is nearer. Leave clusterCount out to see them all, or raise minClusterSize.`,
    );
  }
  if (history.rejection && !history.clusterCount) {
    warn(
      'NOT_ACCEPTED',
      `No clustering passes the tests, so the ${subsets} isolated subsets are returned. ` +
        `${history.rejection} Lower minClusterSize or minCertainty, or pass clusterCount.`,
    );
  }
  if (history.isMinimizerCutShort) {
    warn(
      'MINIMIZER_LIMIT',
      'The minimizer stopped at its work limit. The windows are valid, but Φ may be above its ' +
        'minimum, and the certainties a little low.',
    );
  }
  return warnings;
}
