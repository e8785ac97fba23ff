import type { Judgement } from './types';

/** ρ_γ and ρ_Υ as in the paper. 0.68 is the share of a normal distribution within one deviation. */
export const PAPER_THRESHOLDS = { minGapRatio: 3, minCertainty: 0.68 };

export const figure = (value: number) => String(Number(value.toPrecision(3)));

export const isAccepted = ({ verdict }: Judgement) => verdict === 'accepted';

const leastOf = (certainties: readonly number[]) => certainties.reduce((a, b) => Math.min(a, b), 1);

/** The gap test (Eq. 27): the judgement where it fails, and otherwise `null`. */
export function failGap(gapRatio: number, minGapRatio: number): Judgement | null {
  if (gapRatio > minGapRatio) return null;
  return { verdict: 'no-gap', reason: `The gap ${figure(gapRatio)} is not above ${minGapRatio}.` };
}

/** The certainty test (Eq. 28): the judgement where it fails, and otherwise `null`. */
export function failCertainty(
  certainties: readonly number[],
  minCertainty: number,
): Judgement | null {
  const least = leastOf(certainties);
  if (least > minCertainty) return null;
  const reason = `A certainty of ${figure(least)} is not above ${minCertainty}.`;
  return { verdict: 'uncertain', reason };
}

/** Both of the paper's tests. */
export function judge(
  gapRatio: number,
  certainties: readonly number[],
  { minGapRatio, minCertainty }: typeof PAPER_THRESHOLDS,
): Judgement {
  const reason = `The gap is ${figure(gapRatio)} and the least certainty ${figure(leastOf(certainties))}.`;
  const failure = failGap(gapRatio, minGapRatio) ?? failCertainty(certainties, minCertainty);
  return failure ?? { verdict: 'accepted', reason };
}
