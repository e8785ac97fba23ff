/** Stage 3: the regions that best remember, a few steps later, where a walk began. */
import { checkpointFor, partOf, type Settings } from '../../../api/options';
import { divergence } from '../../../math/entropy';
import { compose, type Grouping } from '../../../math/groups';
import { connectedPieces, rowSums, type SparseMatrix } from '../../../math/sparse';
import { sum, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../transition/lump';
import { agglomerate, linkageOn, outflowsOf } from '../agglomerate';
import { bestCut, upward } from '../forest';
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
  const { affinities, scales, roughness, evenness } = network;
  const checkpoint = checkpointFor(settings, 'transition');
  const degrees = rowSums(affinities);
  // The densest states choose first. A graph has no density, and there the best linked do.
  const turns = network.ties ? degrees.map((degree) => -degree) : scales;
  // In flat data a cell stops at a valley by itself. In many dimensions a large one might span clusters.
  const root = Math.sqrt(scales.length);
  const room = Math.max(
    Math.min(PARAMETERS.neighbors, root),
    Math.max(1 / 2, roughness + evenness) * root,
  );
  const cells = cellsOf(affinities, degrees, { turns, room }, partOf(checkpoint, 0, 0.5));
  const lumped = lumpFluxes(affinities, cells);
  const [cellMasses, cellVolumes] = [network.masses, degrees].map((values) =>
    sumByGroup(values, cells.groupOf, cells.count),
  );
  // A part's pull falls as the root of its mass, or the first to grow would draw in the cells of others.
  const linkage = linkageOn(
    [cellMasses],
    (mass) => (flux, a, b) => (flux / mass[a] / mass[b]) * Math.sqrt(mass[a] + mass[b]),
  );
  const forest = agglomerate(lumped, linkage, partOf(checkpoint, 0.5, 1));

  const total = sum(cellMasses);
  const [masses, volumes] = [upward(forest, cellMasses), upward(forest, cellVolumes)];
  const outflows = outflowsOf(forest, lumped);
  const steps = network.ties ? stepsOnGraph(network.ties) : PARAMETERS.steps;
  const cut = bestCut(forest, (node) =>
    informationKept(masses[node] / total, outflows[node] / (volumes[node] || 1), steps),
  );

  const moved = refined(affinities, cells, cut);
  const regions = connectedPieces(affinities, compose(moved, cut.groupOf));
  return {
    cells: connectedPieces(affinities, moved),
    regions: network.ties ? withoutTwigs(regions, network.ties, checkpoint) : regions,
  };
}

/** The likeness has done half of the watching. A walk needs longer to explore where edges are few. */
function stepsOnGraph({ size, rowStart }: SparseMatrix): number {
  const degree = rowStart[size] / size || 1;
  return (PARAMETERS.steps / 2) * Math.max(1, PARAMETERS.neighbors / degree);
}

/**
 * The information that a region keeps: its share of the mass, times the divergence between a walk
 * that began in it and one at equilibrium, as to being in it after some steps. That is its term of
 * the entropy where nothing escapes, and 0 where it mixes at once or holds everything.
 */
export function informationKept(share: number, escapeRate: number, steps: number): number {
  const rest = 1 - share;
  if (!(rest > 0)) return 0;
  const gone = rest * (1 - Math.exp(steps * Math.log(Math.max(0, 1 - escapeRate / rest))));
  return share * (divergence(1 - gone, share) || 0);
}
