export type * from './inputs';

/** The published method, or its locally scaled variant for noisy and large data. */
export type Method = 'paper' | 'adaptive';

/**
 * A replacement for the paper's rates: exp(−D/σ), or a function of a dissimilarity and ⟨d₀²⟩ that
 * does not increase with the dissimilarity.
 */
export type RateFunction =
  { sigma: number } | ((dissimilarity: number, meanNearestSquared: number) => number);

/** The stage that is running, and the share of that stage that is done, from 0 to 1. */
export interface Progress {
  stage: 'input' | 'neighbors' | 'transition' | 'eigen' | 'minimize' | 'done';
  fraction: number;
}

/** What the caller calls a cluster. */
export type Name = string | number;

/** Settings of `macrostateCluster`. None is required. */
export interface MacrostateOptions {
  /**
   * `'paper'` (the default) is the published method, and changes only where we misread it.
   * `'adaptive'` may improve between releases. With `{ rates }` or `{ transitions }` the process is
   * given, so both follow the rule and defaults of `'paper'`.
   */
  method?: Method;
  /** Return C(m) for this m, acceptable or not. */
  clusterCount?: number;
  /** The largest m examined: 20 for `'paper'`, while `'adaptive'` grows its search as needed. */
  maxClusters?: number;
  /** ρ_γ, which γ_m/γ_{m−1} must exceed: 3 for `'paper'`, not applied for `'adaptive'`. */
  minGapRatio?: number;
  /** ρ_Υ, which every certainty must exceed: 0.68 for `'paper'`, not applied for `'adaptive'`. */
  minCertainty?: number;
  /** Stop after this many unacceptable m in a row. No limit by default; the paper uses 3. */
  patience?: number;
  /**
   * `'paper'` prunes smaller clusters as outliers, and `'adaptive'` joins them to their neighbours
   * where they have any. It is 2 for `'paper'`, 3 for `'adaptive'` and 1 for a Markov process.
   */
  minClusterSize?: number;
  /** For `'adaptive'`: larger clusters are divided along the tree. */
  maxClusterSize?: number;
  /** For `'adaptive'`: no link is longer, in the units of D. An item with no other in reach is an outlier. */
  maxDistance?: number;
  /**
   * For `'adaptive'`: a name or `null` for each item. Items of one name share a cluster, and items
   * of different names never do.
   */
  known?: ArrayLike<Name | null | undefined>;
  /** For `'paper'`: `'descent'` (the default), or Appendix A's `'random-walk'`. */
  minimizer?: 'descent' | 'random-walk';
  /** The least number of walks that `'random-walk'` takes. 500,000 by default. */
  trials?: number;
  /** A positive weight for each item. Weight k acts as k coincident copies. */
  weights?: ArrayLike<number>;
  /** Other rates for `'paper'`. */
  rate?: RateFunction;
  /** Keep the clusters that pass the certainty test, and leave the items of the rest unassigned. */
  incomplete?: boolean;
  /** With `'adaptive'`, mark the items that are far sparser than their cluster as outliers. */
  noise?: boolean;
  /** `false` leaves `windows` empty, here and in the candidates, so no cost grows as m·N. */
  windows?: boolean;
  /** The same input and seed give the same result. */
  seed?: number | string;
  /** Called as the work goes on. Stages repeat when outliers are pruned. */
  onProgress?: (progress: Progress) => void;
  /** Stops the work with an `'ABORTED'` error. */
  signal?: AbortSignal;
}

/** A fuzzy clustering of the caller's N items. Clusters are numbered from largest to smallest. */
export interface Clustering {
  /** The number of clusters, m. */
  clusterCount: number;
  /** The cluster with the largest window value, for each item; −1 for an outlier. */
  labels: number[];
  /** `windows[α][i]` is ≥ 0 and sums to 1 over α; all 0 for an outlier. */
  windows: number[][];
  /** The largest window value of each item. */
  strengths: number[];
  /** The certainty Ῡ_α of each cluster, from 0 to 1. */
  certainties: number[];
  /** Φ = −Σ log Ῡ_α. */
  objective: number;
  /** The items labelled −1. */
  outliers: number[];
}

/** `'accepted'`, or the test that a candidate failed. */
export type Verdict = 'accepted' | 'no-gap' | 'no-barrier' | 'uncertain' | 'too-small';

/** One cluster count that the search examined. */
export interface Candidate {
  clusterCount: number;
  /** γ_m/γ_{m−1}: `Infinity` for isolated subsets, and 1 where both are zero. */
  gapRatio: number;
  accepted: boolean;
  verdict: Verdict;
  /** The verdict as a sentence, with its figures. */
  reason: string;
  /** C(m), where it was computed. */
  clustering: Clustering | null;
}

/** One of a few clusterings of the same items, from coarse to fine. It has no windows. */
export interface Level {
  clusterCount: number;
  /** The cluster of each item, numbered from largest to smallest; −1 for an outlier. */
  labels: number[];
  /** Whether it passes the method's tests. */
  accepted: boolean;
  /** The known name of each cluster, or `null`. It is there where `known` names any item. */
  names?: (Name | null)[];
}

/** What `recut` needs of a result. Keep it whole; its fields are the library's own. */
export interface ClusterTree {
  /** The clustered items, listed so that each cluster of each cut is one run. */
  order: number[];
  /** For each place in that order, the count at which a run first starts there: 1 within a leaf, and 0 among copies. */
  cuts: number[];
  /** The finest count with a barrier between every two clusters. */
  acceptable: number;
  /** One item of each known name. */
  examples: [item: number, name: Name][];
}

/** Something that the user should know about a result, and what to try. */
export interface Warning {
  code:
    | 'GIANT_CLUSTER'
    | 'HEAVY_PRUNING'
    | 'PRUNING_LIMIT'
    | 'SEARCH_LIMIT'
    | 'MINIMIZER_LIMIT'
    | 'JOINED_SUBSETS'
    | 'POSSIBLE_OVERSPLIT'
    | 'POSSIBLE_UNDERSPLIT'
    | 'NEAR_MISS'
    | 'MOSTLY_NOISE'
    | 'INCOMPLETE'
    | 'METHODS_DISAGREE'
    | 'NOT_ACCEPTED'
    | 'IGNORED_OPTION'
    | 'TRANSIENT_STATES'
    | 'LOOKS_TRANSPOSED'
    | 'LOOKS_LIKE_COUNTS'
    | 'LOOKS_LIKE_DISTANCES'
    | 'LOOKS_LIKE_SIMILARITIES';
  message: string;
}

/** The chosen clustering and the evidence for it, as plain data. */
export interface MacrostateResult extends Clustering {
  /** The method that gave this result. */
  method: Method;
  /** γ_m/γ_{m−1}: `Infinity` for isolated subsets, and `null` for one cluster. */
  gapRatio: number | null;
  /** Whether the clustering passes the method's tests. One cluster always does. */
  accepted: boolean;
  /** γ₀ = 0, γ₁, … in rising order: at least m + 1 of them, where there are that many. */
  eigenvalues: number[];
  /** At most 8 clusterings from coarse to fine, this one among them. They nest under `'adaptive'`. */
  levels: Level[];
  /** The known name of each cluster, or `null`. */
  names: (Name | null)[];
  /** For `recut`. It is `null` under `'paper'`, and for a Markov process. */
  tree: ClusterTree | null;
  /** Each m examined, in rising order. */
  candidates: Candidate[];
  warnings: Warning[];
}
