/** The eigensystem of a problem, or of what pruning has left of it. */
import type { Block, Problem } from '../../accept/types';
import { checkpointFor, type Settings } from '../../api/options';
import { connectedModes, type SolverContext } from '../../eigen/slow-modes';
import { mergeSpectra, sharesOf } from '../../eigen/spectrum';
import { compose } from '../../math/groups';
import { createRandom } from '../../math/random';
import { range } from '../../math/vectors';
import { minimize } from '../../minimize/minimize';

/** The slow modes among some of a problem's states. */
export interface Analysis {
  /** The problem's states that are left out, in rising order. */
  removed: Int32Array;
  /** γ₀, γ₁, … in units of `rateUnit`. */
  rates: number[];
  rateUnit: number;
  subsets: number;
  /** The entries of Γ. */
  links: number;
  /** The windows for this many clusters, no fewer than the subsets, on the problem's states. */
  blocksAt(count: number, minimizer?: Settings['minimizer']): Block[];
}

/**
 * Solves each isolated subset on its own (Appendix B). In C(m), a subset has as many windows as it
 * has modes among the m slowest of all. `placeOf` gives the place here of each state of the whole.
 */
export function analyze(
  { components, network: { rateUnit, weights, fluxes } }: Problem,
  top: number,
  settings: Settings,
  memory?: SolverContext['memory'],
  placeOf = range(weights.length),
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
  const solved: Record<string, Block> = {};
  return {
    removed: range(placeOf.length).filter((state) => placeOf[state] < 0),
    rates: levels.map(({ rate }) => rate),
    rateUnit,
    subsets,
    links: fluxes.rowStart[fluxes.size],
    blocksAt: (count, minimizer = settings.minimizer) =>
      sharesOf(levels.slice(subsets, count), subsets).map(
        (share, k) =>
          (solved[`${k} ${share} ${minimizer}`] ??= {
            states: members[k],
            ...minimize(modes[k].vectors.slice(0, share), { ...settings, minimizer }),
          }),
      ),
  };
}
