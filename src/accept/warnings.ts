import type { MacrostateResult, Warning } from '../types';

/** What a result does not show of how it was reached. */
export interface History {
  /** Rounds of pruning, and whether they were stopped with outliers left. */
  rounds: number;
  isPruningCutShort: boolean;
  /** Isolated subsets in the last round. */
  subsets: number;
  isMinimizerCutShort: boolean;
  /** Whether the rates have one length scale, as the paper's do, with its known ways of failing. */
  hasPaperRates: boolean;
  clusterCount?: number;
}

const TRY_ADAPTIVE = "Try method: 'adaptive'.";

/** The warning of a search that ended at a limit while it was still finding clusters. */
export function searchLimitWarning(limit: string, advice: string): Warning {
  const message = `The search stopped at ${limit}, and there may be more clusters. ${advice}`;
  return { code: 'SEARCH_LIMIT', message };
}

/** The warnings that a result calls for. */
export function diagnose(result: MacrostateResult, history: History): Warning[] {
  const { rounds, subsets, clusterCount = Infinity, hasPaperRates } = history;
  const warnings: Warning[] = [];
  const warn = (code: Warning['code'], message: string) => warnings.push({ code, message });

  if (clusterCount < subsets) {
    warn(
      'JOINED_SUBSETS',
      `The data has ${subsets} isolated subsets, which were joined to give ${clusterCount}: the nearest ` +
        `first, and the smallest where none is nearer. Leave clusterCount out to see them all, or raise minClusterSize.`,
    );
  }
  if (history.isMinimizerCutShort) {
    warn(
      'MINIMIZER_LIMIT',
      'The minimizer stopped at its work limit. The windows are valid, but Φ may be above its ' +
        'minimum, and the certainties a little low.',
    );
  }
  if (history.isPruningCutShort) {
    warn(
      'PRUNING_LIMIT',
      `Outliers still appeared after ${rounds} rounds of pruning, so it was stopped.` +
        (hasPaperRates ? ` ${TRY_ADAPTIVE}` : ''),
    );
  } else if (hasPaperRates && rounds >= 5) {
    warn(
      'HEAVY_PRUNING',
      `Pruning ran on for ${rounds} rounds, a sign of noise or of long tails. ${TRY_ADAPTIVE}`,
    );
  }
  if (hasPaperRates && isGiantWithCrumbs(result)) {
    warn(
      'GIANT_CLUSTER',
      'One cluster holds nearly every item and the others are crumbs. Stray groups in a tail are ' +
        `slower than any real division, and may hide it. ${TRY_ADAPTIVE}`,
    );
  }
  if (hasPaperRates && looksLikeHalvedStrip(result)) {
    warn(
      'POSSIBLE_OVERSPLIT',
      'The gap and certainties are those of an even strip or arc cut in half. See the coarser ' +
        `candidates, or raise minGapRatio to 5. ${TRY_ADAPTIVE}`,
    );
  }
  return warnings;
}

function isGiantWithCrumbs({ clusterCount, labels, outliers }: MacrostateResult): boolean {
  const largest = labels.filter((label) => label === 0).length;
  return clusterCount > 1 && largest >= 0.9 * (labels.length - outliers.length);
}

/** An even strip has γ₂/γ₁ = 4 and Ῡ = 0.75. The bounds leave room for sampling noise. */
function looksLikeHalvedStrip({ accepted, gapRatio, certainties }: MacrostateResult): boolean {
  const fuzzy = certainties.filter((certainty) => certainty < 0.82);
  return accepted && gapRatio !== null && gapRatio < 5 && fuzzy.length >= 2;
}
