/** What the steps that build the tree need to know of the states. */
import type { Grouping } from '../../../math/groups';
import type { SparseMatrix } from '../../../math/sparse';
import { sumByGroup } from '../../../math/vectors';
import type { Network } from '../../../network/network';
import type { Microstates } from '../../../transition/microstates';

/** The states, and the links between them. */
export interface Linked {
  states: Microstates;
  network: Network;
  /** How near some parts are to each other. Two parts can have a tie although no flux joins them. */
  tiesAmong(parts: Grouping): SparseMatrix;
}

/** The number of items in each group of states. */
export function itemCounts({ states }: Linked, { count, groupOf }: Grouping): Float64Array {
  return sumByGroup(states.sizes, groupOf, count);
}
