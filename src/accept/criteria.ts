import type { Judgement } from './types';

/** ρ_γ and ρ_Υ. */
export interface Thresholds {
  minGapRatio: number;
  minCertainty: number;
}

/** The paper's values. 0.68 is the share of a normal distribution within one deviation. */
export const PAPER_THRESHOLDS: Thresholds = { minGapRatio: 3, minCertainty: 0.68 };

export const figure = (value: number) => String(Number(value.toPrecision(3)));

/** The gap test (Eq. 27): the judgement where it fails, and otherwise `null`. */
export function failGap(gapRatio: number, { minGapRatio }: Thresholds): Judgement | null {
  if (gapRatio > minGapRatio) return null;
  return { verdict: 'no-gap', reason: `The gap ${figure(gapRatio)} is not above ${minGapRatio}.` };
}

/** Both of the paper's tests (Eqs. 27 and 28). */
export function judge(
  gapRatio: number,
  certainties: readonly number[],
  thresholds: Thresholds,
): Judgement {
  const least = certainties.reduce((a, b) => Math.min(a, b), 1);
  const { minCertainty } = thresholds;
  const [gap, certainty] = [figure(gapRatio), figure(least)];
  return (
    failGap(gapRatio, thresholds) ??
    (least > minCertainty
      ? { verdict: 'accepted', reason: `The gap is ${gap} and the least certainty ${certainty}.` }
      : {
          verdict: 'uncertain',
          reason: `A certainty of ${certainty} is not above ${minCertainty}.`,
        })
  );
}
