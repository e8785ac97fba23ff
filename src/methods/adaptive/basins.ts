/** Chooses the clusters among the regions that merging the tiles passes through. */
import type { Checkpoint } from '../../api/options';
import { leadersOf, regroup, type Grouping } from '../../math/groups';
import { sum, sumByGroup } from '../../math/vectors';
import { lumpNetwork } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { dividedByChance } from './communities';
import { FITTED } from './constants';
import { mergeTiles, type BarrierJoin } from './merge';
import type { Terrain } from './rates';
import { bestCut, upward, type Forest } from './tree';

/** Under this norm three equal barriers count as a third more than one. Chance seldom raises several. */
const EVIDENCE_POWER = 4;

/** That a graph has any communities has a test of its own, so its barriers need show less. */
const GRAPH_EVIDENCE = 0.4;

export interface Basins {
  /** The process among the cells. */
  cellNetwork: Network;
  /** How the tiles merge. */
  forest: Forest<BarrierJoin>;
  /** The cluster of each tile. */
  clusters: Grouping;
}

/** The survey looks at the basins of some terrains before the search does. */
const found = new WeakMap<Terrain, Basins>();

export function findBasins(terrain: Terrain, checkpoint: Checkpoint): Basins {
  const basins = found.get(terrain) ?? basinsOf(terrain, checkpoint);
  found.set(terrain, basins);
  return basins;
}

function basinsOf(terrain: Terrain, checkpoint: Checkpoint): Basins {
  const { network, cells, tiles, masses, flatness, ties } = terrain;
  const cellNetwork = lumpNetwork(network, cells);
  const forest = mergeTiles(terrain, cellNetwork, checkpoint);
  const choose = () =>
    mostLasting(
      forest,
      sumByGroup(masses, tiles.groupOf, tiles.count),
      flatness,
      ties ? GRAPH_EVIDENCE : 1,
    );
  if (ties) {
    const isChance = dividedByChance(ties, regroup(tiles, choose()));
    const stateOfNode = upward(forest, leadersOf(tiles), (a) => a);
    for (const join of forest.joins) if (isChance(stateOfNode[join.a])) join.barrier = 0;
  }
  return { cellNetwork, forest, clusters: choose() };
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
  rootEvidence = 1,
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
  const needed = births.map(() => rootEvidence);
  forest.joins.forEach(({ a, b }, k) => {
    deaths[a] = deaths[b] = births[forest.leaves + k];
    needed[a] = needed[b] = 1;
  });
  return bestCut(forest, (node) => {
    // Where most of the data has no barrier beyond chance, nothing vouches for the doubtful ones.
    if (evidence[node] <= needed[node] && 2 * masses[node] > total) return Infinity;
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
