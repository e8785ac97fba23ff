/** Stage 3: the regions that best remember, a few steps later, where a walk began. */
import { checkpointFor, partOf, type Settings } from '../../../api/options';
import { divergence } from '../../../math/entropy';
import { compose, type Grouping } from '../../../math/groups';
import { connectedPieces, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sum, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../network/lump';
import { agglomerate, linkageOn, outflowsOf } from '../agglomerate';
import { bestCut, fromRoots, upward, type Forest } from '../forest';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import { cellsOf, refined } from './cells';
import { withoutTwigs } from './twigs';

/** Two divisions of the states into connected parts. Each cell lies in one region. */
export interface Regions {
  cells: Grouping;
  regions: Grouping;
}

/** Joins cells into a tree, cuts it where the parts keep the most information, and refines their borders. */
export function findRegions(network: AdaptiveNetwork, settings: Settings): Regions {
  const { affinities, scales } = network;
  const checkpoint = checkpointFor(settings, 'transition');
  const degrees = rowSums(affinities);
  // The densest states choose their cells first. A graph has no density, so there the best linked do.
  const turns = network.ties ? degrees.map((degree) => -degree) : scales;
  const room = cellRoomOf(network);
  const cells = cellsOf(affinities, degrees, { turns, room }, partOf(checkpoint, 0, 0.5));
  const lumped = lumpFluxes(affinities, cells);
  const cellMasses = sumByGroup(network.masses, cells.groupOf, cells.count);
  const cellVolumes = sumByGroup(degrees, cells.groupOf, cells.count);
  // Ties to a heavy part count for less. Otherwise the first part to grow would draw in all the cells.
  const linkage = linkageOn(
    [cellMasses],
    (mass) => (flux, a, b) => (flux / mass[a] / mass[b]) * Math.sqrt(mass[a] + mass[b]),
  );
  const forest = agglomerate(lumped, linkage, partOf(checkpoint, 0.5, 1));

  const masses = upward(forest, cellMasses);
  const volumes = upward(forest, cellVolumes);
  const outflows = outflowsOf(forest, lumped);
  const wholes = wholesOf(forest, masses, sum(cellMasses));
  const steps = network.ties ? stepsOnGraph(network.ties) : stepsAmongItems(network);
  const cut = bestCut(forest, (node) =>
    informationKept(masses[node] / wholes[node], outflows[node] / (volumes[node] || 1), steps),
  );

  const moved = refined(affinities, cells, cut);
  const regions = connectedPieces(affinities, compose(moved, cut.groupOf));
  return {
    cells: connectedPieces(affinities, moved),
    regions: network.ties ? withoutTwigs(regions, network.ties, checkpoint) : regions,
  };
}

/**
 * The mass that each node's share is taken of. A connected part with most of the data is measured by
 * itself. Otherwise it would earn so much for being apart from a few islands that it was never divided.
 */
function wholesOf(forest: Forest, masses: Float64Array, total: number): Float64Array {
  const ofRoots = masses.map((mass) => (2 * mass > total ? mass : total));
  return fromRoots(forest, ofRoots);
}

/** In flat data a cell stops at a valley by itself. In many dimensions a large one might span clusters. */
function cellRoomOf({ scales, roughness, evenness }: AdaptiveNetwork): number {
  const { cellRoom, cellRoomPerRoot } = PARAMETERS;
  const root = Math.sqrt(scales.length);
  return Math.max(Math.min(cellRoom, root), Math.max(cellRoomPerRoot, roughness + evenness) * root);
}

/** A small sample in many dimensions gets a shorter walk, as a long one would leave every cluster. */
function stepsAmongItems({ scales, flatness }: AdaptiveNetwork): number {
  const { steps, stepsPerRoot } = PARAMETERS;
  const short = Math.min(steps, stepsPerRoot * Math.sqrt(scales.length));
  return short + flatness * (steps - short);
}

/** A walk needs longer to explore where edges are few. */
function stepsOnGraph({ size, rowStart }: SparseMatrix): number {
  const { graphSteps, graphDegree } = PARAMETERS;
  const degree = rowStart[size] / size || 1;
  return graphSteps * Math.max(1, graphDegree / degree);
}

/**
 * The information that a region keeps: its share of the mass, times the divergence between a walk
 * that began in it and one at equilibrium, as to being in it after some steps. That is its term of
 * the entropy where nothing escapes, and 0 where it mixes at once or holds everything.
 */
export function informationKept(share: number, escapeRate: number, steps: number): number {
  const rest = 1 - share;
  if (!(rest > 0)) return 0;
  // The chance of being outside, in a chain of two states: the region, and the rest.
  const gone = rest * (1 - Math.exp(steps * Math.log(Math.max(0, 1 - escapeRate / rest))));
  return share * (divergence(1 - gone, share) || 0);
}
