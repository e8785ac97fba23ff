import type { Search } from '../accept/types';
import type { ClusterTree, MacrostateResult, Warning } from '../api/types';
import type { Microstates } from '../transition/microstates';
import type { Network } from '../network/network';
import type { Transition } from '../transition/transition';

/** A method at work on one input: all that the pipeline knows of it. */
export interface Plan {
  /** The states before any outliers are removed. */
  states: Microstates;
  /** The process among some of those states. */
  transition(states: Microstates): Transition;
  solve(): Solution;
}

/** A search over the number of clusters, and the states that its clusters are made of. */
export interface Solution {
  search: Search;
  states: Microstates;
  network: Network;
  /** The number of isolated subsets. */
  subsets: number;
  /** What `recut` needs, where the clusters are a cut of a tree. */
  outline?(): ClusterTree;
  /** Warnings of the method's own ways of failing. */
  diagnose(result: MacrostateResult): Warning[];
}
