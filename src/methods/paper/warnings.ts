import type { MacrostateResult, Warning } from '../../api/types';
import { MAX_PRUNING_ROUNDS, type Rounds } from '../../prune/rounds';

const TRY_ADAPTIVE = "Try method: 'adaptive'.";

/** How the chosen clustering was pruned, and the higher counts whose pruning was stopped. */
export type PruningHistory = Rounds & { unfinishedCounts?: number[] };

/** The known ways in which rates with one length scale fail. */
export function diagnosePaper(result: MacrostateResult, pruning: PruningHistory): Warning[] {
  const warnings = pruningWarnings(pruning, ` ${TRY_ADAPTIVE}`);
  const warn = (code: Warning['code'], message: string) => warnings.push({ code, message });

  if (!pruning.isPruningCutShort && pruning.rounds >= 5) {
    warn(
      'HEAVY_PRUNING',
      `Pruning ran on for ${pruning.rounds} rounds, a sign of noise or of long tails. ${TRY_ADAPTIVE}`,
    );
  }
  if (isGiantWithCrumbs(result)) {
    warn(
      'GIANT_CLUSTER',
      'One cluster holds nearly every item and the others are crumbs. Stray groups in a tail are ' +
        `slower than any real division, and may hide it. ${TRY_ADAPTIVE}`,
    );
  }
  if (looksLikeHalvedStrip(result)) {
    warn(
      'POSSIBLE_OVERSPLIT',
      'The gap and certainties are those of an even strip or arc cut in half. See the coarser ' +
        `candidates, or raise minGapRatio to 5. ${TRY_ADAPTIVE}`,
    );
  }
  return warnings;
}

/** The warning of pruning that was stopped, where it was. `advice` ends its message. */
export function pruningWarnings(pruning: PruningHistory, advice = ''): Warning[] {
  const { isPruningCutShort, rounds, unfinishedCounts = [] } = pruning;
  if (!isPruningCutShort && unfinishedCounts.length === 0) return [];
  const finding = isPruningCutShort
    ? `Outliers still appeared after ${rounds} rounds of pruning, so it was stopped.`
    : `Outliers still appeared after ${MAX_PRUNING_ROUNDS} rounds of pruning for ` +
      `${unfinishedCounts.join(', ')} clusters, so those counts were not examined further.`;
  return [{ code: 'PRUNING_LIMIT', message: finding + advice }];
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
