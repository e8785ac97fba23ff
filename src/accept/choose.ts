import { countUsed } from '../minimize/windows';
import { certaintiesIn, keepCertain } from './blocks';
import { isAccepted } from './criteria';
import type { Block, Search, Trial } from './types';

type Computed = Search['chosen'];

/**
 * The largest acceptable clustering, or failing that the coarsest that was computed. With
 * `incomplete`, one that fails only the certainty test competes with the clusters that do pass.
 * `sourceCount` is the m of the trial that the choice came from.
 */
export function choose(
  trials: Trial[],
  minCertainty: number,
  incomplete = false,
): Pick<Search, 'chosen' | 'warnings'> & { sourceCount: number } {
  const computed = trials.filter((trial): trial is Computed => trial.blocks !== null);
  const accepted = computed.filter(isAccepted).at(-1);
  const chosen = accepted ?? computed[0];
  let choice: ReturnType<typeof choose> = {
    chosen,
    warnings: [],
    sourceCount: chosen.clusterCount,
  };
  let best = accepted?.clusterCount ?? 0;
  for (const trial of incomplete ? computed : []) {
    if (trial.verdict !== 'uncertain') continue;
    const blocks = keepCertain(trial.blocks, minCertainty);
    const kept = certaintiesIn(blocks).length;
    if (kept <= best || hasEmptyCluster(blocks)) continue;
    best = kept;
    const message =
      `${kept} of the ${trial.clusterCount} clusters of C(${trial.clusterCount}) pass the ` +
      'certainty test. The items of the rest are unassigned, and listed as outliers.';
    choice = {
      chosen: { ...trial, clusterCount: kept, verdict: 'accepted', blocks },
      warnings: [{ code: 'INCOMPLETE', message }],
      sourceCount: trial.clusterCount,
    };
  }
  return choice;
}

/** Whether some window is nowhere the largest of its block. */
export function hasEmptyCluster(blocks: readonly Block[]): boolean {
  return blocks.some(({ values }) => countUsed(values) < values.length);
}

/** Examines m = 1, 2, … `top`, or until `patience` counts in a row fail beyond the isolated subsets. */
export function examineInTurn(
  examine: (count: number) => Trial,
  top: number,
  subsets: number,
  patience: number,
): Trial[] {
  const trials: Trial[] = [];
  for (let count = 1, failures = 0; count <= top && failures < patience; count++) {
    const trial = examine(count);
    trials.push(trial);
    failures = isAccepted(trial) || count <= subsets ? 0 : failures + 1;
  }
  return trials;
}
