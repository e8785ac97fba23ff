/** The adjusted Rand index of Hubert and Arabie. An item labelled −1 in `found` stands alone. */
export function adjustedRandIndex(reference: ArrayLike<number>, found: ArrayLike<number>): number {
  const [cells, rows, columns] = [0, 0, 0].map(() => new Map<number | string, number>());
  /** Counts one more item under a key, and returns how many pairs it adds. */
  const add = (counts: Map<number | string, number>, key: number | string) => {
    const before = counts.get(key) ?? 0;
    counts.set(key, before + 1);
    return before;
  };
  let [inBoth, inReference, inFound] = [0, 0, 0];
  for (let i = 0; i < reference.length; i++) {
    inReference += add(rows, reference[i]);
    if (found[i] < 0) continue;
    inFound += add(columns, found[i]);
    inBoth += add(cells, `${reference[i]} ${found[i]}`);
  }
  const pairs = (reference.length * (reference.length - 1)) / 2;
  const expected = pairs > 0 ? (inReference * inFound) / pairs : 0;
  const most = (inReference + inFound) / 2;
  return most === expected ? 1 : (inBoth - expected) / (most - expected);
}

/** The index over the items whose reference label is not 0, which marks noise. */
export function scoreAgainst(reference: number[], found: number[]): number {
  return adjustedRandIndex(
    reference.filter((label) => label !== 0),
    found.filter((_, i) => reference[i] !== 0),
  );
}

/** The share of wrong labels that fall among the tenth of the items with the least strength. */
export function errorsAmongWeakest(
  reference: number[],
  { labels, strengths }: { labels: number[]; strengths: number[] },
): number {
  const votes = new Map<number, number[]>();
  labels.forEach((label, i) => {
    const counts = votes.get(label) ?? [];
    counts[reference[i]] = (counts[reference[i]] ?? 0) + 1;
    votes.set(label, counts);
  });
  const isWrong = (i: number) =>
    labels[i] < 0 || votes.get(labels[i])?.some((count, _, all) => count > all[reference[i]]);
  const byStrength = [...labels.keys()].sort((i, j) => strengths[i] - strengths[j]);
  const weakest = byStrength.slice(0, Math.round(labels.length / 10));
  return weakest.filter(isWrong).length / byStrength.filter(isWrong).length;
}

/** The chance that a random positive item scores above a random other one. Ties count half. */
export function areaUnderCurve(scores: number[], isPositive: (item: number) => boolean): number {
  const [positives, negatives] = [true, false].map((kind) =>
    scores.filter((_, i) => isPositive(i) === kind),
  );
  let wins = 0;
  for (const a of positives) for (const b of negatives) wins += (Math.sign(a - b) + 1) / 2;
  return wins / positives.length / negatives.length;
}

export const mean = (values: number[]) => values.reduce((a, b) => a + b, 0) / values.length;

/** The number of seeds, from 0 up to `draws`, for which something holds. */
export function howMany(draws: number, holds: (seed: number) => boolean): number {
  return Array.from({ length: draws }, (_, seed) => holds(seed)).filter(Boolean).length;
}

/** The standard error of the mean of independent values. */
export function standardError(values: number[]): number {
  const center = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - center) ** 2)) / (values.length - 1));
}
