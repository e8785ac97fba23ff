import type { Verdict, Warning } from '../api/types';
import type { Windows } from '../minimize/windows';
import type { Microstates } from '../transition/microstates';
import type { Component, Network } from '../network/network';

/** Windows that are 0 outside some states, and their values on those. Blocks may overlap. */
export interface Block extends Windows {
  states: Int32Array;
}

/** What a search works on. */
export interface Problem {
  states: Microstates;
  network: Network;
  components: Component[];
  minClusterSize: number;
  /** Whether these outliers are to be removed: there are some, and enough states would be left. */
  canPrune(outliers: ArrayLike<number>): boolean;
}

export interface Judgement {
  verdict: Verdict;
  reason: string;
}

/** One cluster count, examined. A state in none of the blocks is an outlier. */
export interface Trial extends Judgement {
  clusterCount: number;
  gapRatio: number;
  blocks: Block[] | null;
}

/** A level of the result other than the chosen one, as the cluster of each state. */
export interface Tier {
  labels: Int32Array;
  accepted: boolean;
}

/** The outcome of a search over m. */
export interface Search {
  /** γ₀, γ₁, … in the units of the network. */
  rates: number[];
  trials: Trial[];
  chosen: Trial & { blocks: Block[] };
  tiers: Tier[];
  /** Where the chosen clustering was pruned on its own: how, and the unit that `rates` then have. */
  pruned?: {
    rounds: number;
    isPruningCutShort: boolean;
    rateUnit: number;
    /** The higher counts whose own pruning was stopped with outliers left. */
    unfinishedCounts: number[];
  };
  warnings: Warning[];
}

/** What a search gives instead when it meets outliers: the states to remove before the next. */
export interface Pruning {
  outliers: ArrayLike<number>;
}
