/** The eigensystem of a problem, or of what pruning has left of it. */
import type { Block, Problem } from '../../accept/types';
import { checkpointFor, type Settings } from '../../api/options';
import { connectedModes, type SolverContext } from '../../eigen/slow-modes';
import { mergeSpectra, sharesOf } from '../../eigen/spectrum';
import { compose, membersOf } from '../../math/groups';
import { createRandom } from '../../math/random';
import { gather, indicesWhere, range } from '../../math/vectors';
import { minimize } from '../../minimize/minimize';

/** The slow modes among some of a problem's states. */
export interface Analysis {
  /** The problem's states that are left out, in rising order. */
  removed: Int32Array;
  /** γ₀, γ₁, … in units of `rateUnit`. */
  rates: number[];
  rateUnit: number;
  subsets: number;
  /** The windows for this many clusters, no fewer than the subsets, on the problem's states. */
  blocksAt(count: number, minimizer?: Settings['minimizer']): Block[];
}

/** Γ and its isolated subsets, and the place among its states of each state of the whole problem, or −1. */
export interface Part extends Pick<Problem, 'network' | 'components'> {
  placeOf?: Int32Array;
}

/**
 * Solves each isolated subset on its own (Appendix B). In C(m), a subset has as many windows as it
 * has modes among the m slowest of all.
 */
export function analyze(
  { components, network, placeOf = range(network.weights.length) }: Part,
  top: number,
  settings: Settings,
  memory?: SolverContext['memory'],
): Analysis {
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'eigen');
  const subsets = components.length;
  const last = Math.max(top, subsets);
  const modes = components.map(({ network }) =>
    connectedModes(network, last - subsets + 2, { random, checkpoint, memory }),
  );
  const levels = mergeSpectra(modes.map(({ rates }) => rates)).slice(0, last + 1);

  const subsetOf = new Int32Array(network.weights.length);
  const placeInSubset = new Int32Array(network.weights.length);
  components.forEach(({ states }, k) => {
    states.forEach((state, place) => {
      subsetOf[state] = k;
      placeInSubset[state] = place;
    });
  });
  const members = membersOf({ count: subsets, groupOf: compose(placeOf, subsetOf) });
  const blockOf = (k: number, share: number, minimizer: Settings['minimizer']): Block => {
    const windows = minimize(modes[k].vectors.slice(0, share), { ...settings, minimizer });
    const places = compose(compose(members[k], placeOf), placeInSubset);
    const values = windows.values.map((window) => gather(window, places));
    return { ...windows, states: members[k], values };
  };
  const solved: Record<string, Block> = {};
  return {
    removed: indicesWhere(placeOf.length, (state) => placeOf[state] < 0),
    rates: levels.map(({ rate }) => rate),
    rateUnit: network.rateUnit,
    subsets,
    blocksAt: (count, minimizer = settings.minimizer) =>
      sharesOf(levels.slice(subsets, count), subsets).map((share, k) => {
        const key = `${k} ${share} ${minimizer}`;
        solved[key] ??= blockOf(k, share, minimizer);
        return solved[key];
      }),
  };
}
