/** The faint links across narrow gaps. Without them, groups that nearly touch would be isolated subsets. */
import { foldRepeats, forEachPair, PairList, type SparseMatrix } from '../../../math/sparse';
import { reachOf, TIE } from '../../../neighbors/table';
import type { ListedGroups } from '../groups';
import { PARAMETERS } from '../parameters';

/**
 * Links each state to its neighbours in other islands, up to the distance `longestTo(neighbour)`. As in
 * Arrhenius's law, a walk crosses a barrier of height h at e^−h times its usual rate.
 */
export function withBridges(
  fluxes: SparseMatrix,
  weights: Float64Array,
  { table, islands }: ListedGroups,
  longestTo: (state: number) => number,
): SparseMatrix {
  const { width, indices, distances } = table;
  const { islandOf, barriers } = islands;
  if (barriers.length === 1) return fluxes;
  const pairs = new PairList();
  for (let i = 0; i < islandOf.length; i++) {
    if (islandOf[i] < 0) continue;
    // The last entry and its ties are left out, as they are among the links within an island.
    const limit = reachOf(table, i) * (1 - TIE);
    for (let p = i * width; distances[p] < limit; p++) {
      const j = indices[p];
      if (islandOf[j] === islandOf[i] || islandOf[j] < 0 || distances[p] > longestTo(j)) continue;
      const barrier = Math.max(barriers[islandOf[i]], barriers[islandOf[j]]);
      if (barrier >= PARAMETERS.certain) continue;
      const usualFlux = Math.min(weights[i], weights[j]) / width;
      pairs.push(i, j, usualFlux * Math.exp(-barrier));
    }
  }
  if (pairs.length === 0) return fluxes;
  forEachPair(fluxes, (i, j, flux) => pairs.push(i, j, flux));
  return foldRepeats(pairs.toMatrix(fluxes.size), (a, b) => a + b);
}
