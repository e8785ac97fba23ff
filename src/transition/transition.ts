import type { Network } from '../network/network';

/** Γ in two steps, so that strays can be pruned before its rates are formed. */
export interface Transition {
  /** ⟨d₀²⟩ in the caller's units, where the rates depend on it. */
  meanNearestSquared: number | null;
  /** States known to have no rate to any other. One far stray can make Γ dense among the rest. */
  unlinked: Int32Array;
  build(): Network;
}

/** A process whose rates are formed already. */
export function fixedTransition(network: Network): Transition {
  return { meanNearestSquared: null, unlinked: new Int32Array(), build: () => network };
}
