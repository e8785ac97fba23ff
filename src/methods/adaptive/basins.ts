/** Chooses the clusters among the regions that merging the tiles passes through. */
import type { Checkpoint } from '../../api/options';
import type { Grouping } from '../../math/groups';
import { sum, sumByGroup } from '../../math/vectors';
import { lumpNetwork } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { FITTED } from './constants';
import { mergeTiles, type BarrierJoin } from './merge';
import type { Terrain } from './rates';
import { bestCut, upward, type Forest } from './tree';

/** Under this norm three equal barriers count as a third more than one. Chance seldom raises several. */
const EVIDENCE_POWER = 4;

export interface Basins {
  /** The process among the cells. */
  cellNetwork: Network;
  /** How the tiles merge. */
  forest: Forest<BarrierJoin>;
  /** The cluster of each tile. */
  clusters: Grouping;
}

export function findBasins(terrain: Terrain, checkpoint: Checkpoint): Basins {
  const { network, cells, tiles, masses } = terrain;
  const cellNetwork = lumpNetwork(network, cells);
  const forest = mergeTiles(terrain, cellNetwork, checkpoint);
  const clusters = mostLasting(
    forest,
    sumByGroup(masses, tiles.groupOf, tiles.count),
    terrain.flatness,
  );
  return { cellNetwork, forest, clusters };
}

/**
 * A region lasts from the highest barrier inside it to the barrier that ends it, and is worth its
 * term of the entropy times the logarithm of their ratio. So a step among the barriers counts by the
 * mass that it divides, and a few isolated crumbs cannot outweigh the divisions of the rest.
 */
export function mostLasting(
  forest: Forest<BarrierJoin>,
  tileMasses: Float64Array,
  flatness: number,
): Grouping {
  const { certain } = FITTED;
  // In many dimensions chance dips stay close to 0, so lower barriers can be believed.
  const doubtful = (FITTED.doubtful * (1 + 2 * flatness)) / 3;
  const total = sum(tileMasses);
  const masses = upward(forest, tileMasses);
  const births = highestBarriers(forest).map((barrier) =>
    Math.min(certain, Math.max(doubtful, barrier)),
  );
  const evidence = evidenceIn(forest);
  const deaths = births.map(() => certain);
  forest.joins.forEach(({ a, b }, k) => (deaths[a] = deaths[b] = births[forest.leaves + k]));
  return bestCut(forest, (node) => {
    // Where most of the data has no barrier beyond chance, nothing vouches for the doubtful ones.
    if (evidence[node] <= 1 && 2 * masses[node] > total) return Infinity;
    return masses[node] * Math.log(total / masses[node]) * Math.log(deaths[node] / births[node]);
  });
}

/** The highest barrier inside each node. */
export function highestBarriers(forest: Forest<BarrierJoin>): Float64Array {
  return upward(forest, new Float64Array(forest.leaves), (a, b, { barrier }) =>
    Math.max(a, b, barrier),
  );
}

/** The evidence that each node has any clusters: its highest barrier, a little raised by the next two. */
function evidenceIn({ leaves, joins }: Forest<BarrierJoin>): number[] {
  const highest = Array.from({ length: leaves }, (): number[] => []);
  for (const { a, b, barrier } of joins) {
    highest.push(
      [...highest[a], ...highest[b], Math.max(0, barrier)].sort((x, y) => y - x).slice(0, 3),
    );
  }
  return highest.map(
    (barriers) => sum(barriers.map((barrier) => barrier ** EVIDENCE_POWER)) ** (1 / EVIDENCE_POWER),
  );
}
