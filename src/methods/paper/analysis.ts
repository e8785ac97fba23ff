/** The eigensystem of a problem, and those that are left as its outliers are removed. */
import type { Block, Problem } from '../../accept/types';
import { checkpointFor, type Settings } from '../../api/options';
import { connectedModes, type SolverContext } from '../../eigen/slow-modes';
import { mergeSpectra, sharesOf } from '../../eigen/spectrum';
import { compose } from '../../math/groups';
import { createRandom } from '../../math/random';
import { range } from '../../math/vectors';
import { minimize } from '../../minimize/minimize';
import { poseProblem, pruneInRounds } from '../../prune/rounds';
import { withoutStates } from '../../transition/microstates';
import type { Plan } from '../types';

/** The slow modes among some of a problem's states. It keeps no Γ, as many may be held at once. */
export interface Analysis {
  /** The problem's states that are left out, in rising order. */
  removed: Int32Array;
  /** γ₀, γ₁, … in units of `rateUnit`. */
  rates: number[];
  rateUnit: number;
  subsets: number;
  /** What the eigensolver learned, for the analyses that follow from this one. */
  memory: SolverContext['memory'];
  /** The windows for this many clusters, no fewer than the subsets, on the problem's states. */
  blocksAt(count: number): Block[];
}

/**
 * Solves each isolated subset on its own (Appendix B). In C(m), a subset has as many windows as it
 * has modes among the m slowest of all. `placeOf` gives the place here of each state of the whole.
 */
export function analyze(
  { components, network: { rateUnit, weights } }: Problem,
  top: number,
  settings: Settings,
  placeOf = range(weights.length),
  memory: Analysis['memory'] = { areProductsTooSlow: false },
): Analysis {
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'eigen');
  const subsets = components.length;
  const last = Math.max(top, subsets);
  const modes = components.map(({ network }) =>
    connectedModes(network, last - subsets + 2, { random, checkpoint, memory }),
  );
  const levels = mergeSpectra(modes.map(({ rates }) => rates)).slice(0, last + 1);
  const kept = range(placeOf.length).filter((state) => placeOf[state] >= 0);
  const members = components.map(({ states }) => compose(states, kept));
  const solved = members.map((): Block[] => []);
  return {
    removed: range(placeOf.length).filter((state) => placeOf[state] < 0),
    rates: levels.map(({ rate }) => rate),
    rateUnit,
    subsets,
    memory,
    blocksAt: (count) =>
      sharesOf(levels.slice(subsets, count), subsets).map(
        (share, k) =>
          (solved[k][share] ??= {
            states: members[k],
            ...minimize(modes[k].vectors.slice(0, share), settings),
          }),
      ),
  };
}

/** Analyses anew without some more states. */
export type Reanalyze = (from: Analysis, outliers: readonly number[]) => Analysis;

/** Counts often share their outliers, so each set of states is solved once. */
export function reanalyzer(
  { states, minClusterSize }: Problem,
  transition: Plan['transition'],
  top: number,
  settings: Settings,
): Reanalyze {
  const whole = { ...states, stateOf: range(states.sizes.length) };
  const known = new Map<string, Analysis>();
  return (from, outliers) => {
    const removed = Int32Array.from([...from.removed, ...outliers]).sort();
    const key = removed.join();
    let analysis = known.get(key);
    if (!analysis) {
      const { outcome } = pruneInRounds<Problem>(withoutStates(whole, removed), (left, mayPrune) =>
        poseProblem(left, transition(left), minClusterSize, mayPrune ? 1 : Infinity),
      );
      analysis = analyze(outcome, top, settings, outcome.states.stateOf, from.memory);
      known.set(key, analysis);
    }
    return analysis;
  };
}
