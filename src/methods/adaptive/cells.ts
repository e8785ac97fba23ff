import { connectedModes, type SolverContext } from '../../eigen/slow-modes';
import { DisjointSets, membersOf, type Grouping } from '../../math/groups';
import { forEachPair } from '../../math/sparse';
import { combine, dot, scale } from '../../math/vectors';
import { extremeStates, pointOf } from '../../minimize/start';
import { strongestWindows } from '../../minimize/windows';
import { restrict, type Network } from '../../transition/network';

/** Boundaries hardly move after this many passes. */
const PASSES = 3;

/**
 * Divides a network into about as many connected cells as there are modes. Each state goes to the
 * centre nearest in angle in the space of the modes, and the centres start on the extreme states.
 * Slow modes change quickly only at barriers, so that is where the boundaries fall.
 */
export function cellsOf({ fluxes, weights }: Network, modes: Float64Array[]): Grouping {
  const assign = (centers: Float64Array[]) =>
    strongestWindows(centers.map((c) => combine(modes, scale(c, 1 / Math.sqrt(dot(c, c) || 1)))));
  let labels = assign(extremeStates(modes).map((state) => pointOf(modes, state)));
  for (let pass = 1; pass < PASSES; pass++) {
    const centers = modes.map(() => new Float64Array(modes.length));
    modes.forEach((mode, n) => {
      for (let i = 0; i < mode.length; i++) centers[labels[i]][n] += weights[i] * mode[i];
    });
    labels = assign(centers);
  }
  const cells = new DisjointSets(fluxes.size);
  forEachPair(fluxes, (i, j) => labels[i] === labels[j] && cells.join(i, j));
  return cells.grouping();
}

/** Divides each cell into about `parts`, by the slow modes of that cell alone. */
export function divideCells(
  network: Network,
  cells: Grouping,
  parts: number,
  context: SolverContext,
): Grouping {
  const groupOf = new Int32Array(cells.groupOf.length);
  let count = 0;
  for (const states of membersOf(cells)) {
    const cell = restrict(network, states);
    const inner = cellsOf(cell, connectedModes(cell, parts, context).vectors);
    states.forEach((state, k) => (groupOf[state] = count + inner.groupOf[k]));
    count += inner.count;
  }
  return { count, groupOf };
}
