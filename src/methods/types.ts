import type { Problem, Pruning, Search } from '../accept/types';
import type { History } from '../accept/warnings';
import type { MacrostateResult, Warning } from '../api/types';
import type { Microstates } from '../transition/microstates';
import type { Transition } from '../transition/transition';

/** A method at work on one input: all that the pipeline knows of it. */
export interface Plan {
  /** The states before any pruning. */
  states: Microstates;
  /** The default of the option. */
  minClusterSize: number;
  /** The process among the states that are left. */
  transition(states: Microstates): Transition;
  search(problem: Problem): Search | Pruning;
  /** Warnings of the method's own ways of failing. */
  diagnose(result: MacrostateResult, history: History): Warning[];
}
