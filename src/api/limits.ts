import { MacrostateError } from './errors';

/** Sizes beyond which a call is refused. Each keeps the peak memory near 2 or 3 GB. */
export const LIMITS = {
  /** Items of a matrix, a condensed matrix or a metric function: 8 bytes a pair. */
  pairwiseItems: 20_000,
  /** Items of any other form. */
  items: 2_000_000,
  /** Items times dimensions. */
  coordinates: 200_000_000,
  /** Listed neighbours, or non-zero rates of a Markov process. */
  listedPairs: 40_000_000,
  /** Items under the paper's method, which rebuilds Γ after each round of pruning. */
  paperItems: 200_000,
  /** Pairs with a rate that is not negligible, under the paper's method. */
  paperPairs: 25_000_000,
  /** Isolated subsets of a process or a graph: each takes a few kilobytes of the heap. */
  subsets: 100_000,
  /** Texts of one call, and their number times the dimensions: the points live on the heap. */
  texts: 500_000,
  textCoordinates: 100_000_000,
  /** Characters of all those texts, and of any one. */
  characters: 500_000_000,
  textCharacters: 10_000_000,
  /** Clusters times items. */
  windowValues: 150_000_000,
} as const;

/** Refuses `amount` of `what` where it is past `limit`. `advice` names what would fit. */
export function enforceLimit(amount: number, limit: number, what: string, advice: string): void {
  if (amount <= limit) return;
  const format = (n: number) => Math.round(n).toLocaleString('en-US');
  const shown = format(amount);
  const most = format(limit);
  throw new MacrostateError('TOO_LARGE', `${shown} ${what}: the limit is ${most}. ${advice}`);
}

/** The advice for data that no form or method holds. */
export const SAMPLE_ADVICE =
  "Fit a sample with method: 'adaptive', and label the rest with createModel and predict.";

/** Refuses a clustering whose windows, which are dense, would not fit. */
export function enforceWindowLimit(clusterCount: number, itemCount: number): void {
  enforceLimit(
    clusterCount * itemCount,
    LIMITS.windowValues,
    `window values, for ${clusterCount} clusters of ${itemCount} items`,
    'Pass windows: false, which keeps the labels, strengths and levels, or raise minClusterSize.',
  );
}
