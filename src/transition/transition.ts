import type { Microstates } from '../microstates';
import type { Settings } from '../options';
import type { Network } from './network';
import { paperTransition } from './paper';

/** Γ in two steps, so that strays can be pruned before its rates are formed. */
export interface Transition {
  /** ⟨d₀²⟩ in the caller's units, where the rates depend on it. */
  meanNearestSquared: number | null;
  /** States known to have no rate to any other. One far stray can make Γ dense among the rest. */
  unlinked: Int32Array;
  build(): Network;
}

/** The process among these states. */
export function transitionOf(states: Microstates, settings: Settings): Transition {
  if (!states.network) return paperTransition(states.source, states.weights, settings);
  const { network } = states;
  return { meanNearestSquared: null, unlinked: new Int32Array(), build: () => network };
}
