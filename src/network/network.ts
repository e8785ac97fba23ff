import { DisjointSets, membersOf, placesIn, type Grouping } from '../math/groups';
import { submatrix, type SparseMatrix } from '../math/sparse';
import { gather } from '../math/vectors';

/**
 * A reversible process, where every input form and method ends. The rate from state i to state j
 * is `fluxes[i][j] / weights[i]`, so the equilibrium is proportional to the weights.
 */
export interface Network {
  fluxes: SparseMatrix;
  weights: Float64Array;
  /** What a rate of 1 is in the caller's units. */
  rateUnit: number;
  /** Whether the rates are the probabilities of one step, so that modes decay at the rate −ln λ. */
  isStepwise?: boolean;
}

/** The isolated subsets of Appendix B: the connected components of the fluxes. */
export function isolatedSubsets({ size, rowStart, columns }: SparseMatrix): Grouping {
  const sets = new DisjointSets(size);
  let count = size;
  // Where Γ is nearly full, its first few rows join everything.
  for (let i = 0; i < size && count > 1; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (columns[p] > i && sets.join(i, columns[p])) count--;
    }
  }
  return sets.grouping();
}

/** The process among some of the states, given in rising order. */
export function restrict(network: Network, states: Int32Array, placeOf?: Int32Array): Network {
  if (states.length === network.weights.length) return network;
  return {
    ...network,
    fluxes: submatrix(network.fluxes, states, placeOf),
    weights: gather(network.weights, states),
  };
}

/** One isolated subset: its states in the whole network, and the process among them. */
export interface Component {
  states: Int32Array;
  readonly network: Network;
}

export function splitNetwork(network: Network, subsets: Grouping): Component[] {
  const members = membersOf(subsets);
  const placeOf = placesIn(members, network.weights.length);
  return members.map((states) => {
    let own: Network | undefined;
    return {
      states,
      // Cut out only when it is asked for, since a search may need the states alone.
      get network() {
        own ??= restrict(network, states, placeOf);
        return own;
      },
    };
  });
}
