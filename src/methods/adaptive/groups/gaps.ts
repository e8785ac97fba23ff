/** The groups, of any size, that have a gap in distance around them, and how surprising each gap is. */
import { checkpointFor, type Settings } from '../../../api/options';
import { createRandom } from '../../../math/random';
import { argMin, range, sum } from '../../../math/vectors';
import { nearestDistances, reachOf, TIE } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf } from '../../../transition/microstates';
import { dimensionsAroundGaps, dimensionsOf, isMostlyTied } from '../dimension';
import { heightsOf, ofParents, rootsOf, upward, type Forest } from '../forest';
import { PARAMETERS } from '../parameters';
import type { Listed } from './listed';
import { singleLinkage, type Step } from './single-linkage';

/** Some of the items, and the outermost separated groups among them. */
export interface Host {
  size: number;
  parts: Separated[];
}

/** A node of the single-linkage tree that is further from the rest than any step within it is long. */
export interface Separated extends Host {
  node: number;
  /** The number of its states. `size` is the number of their items. */
  count: number;
  /** Its densest state: the one whose neighbours are nearest. */
  center: number;
  longestStep: number;
  /** Its distance from the rest, over its longest step. */
  separation: number;
  /** Its distance from the rest, over the breadth that its steps would fill. */
  tightness: number;
  /** −log of the chance of such a gap among evenly scattered items. */
  surprise: number;
}

/** The separated groups of all the items, nested as in their tree. */
export interface Gaps extends Host {
  forest: Forest<Step>;
  /** The items under each node. */
  sizes: Float64Array;
  dimensions: number;
}

export function findGaps(listed: Listed, settings: Settings): Gaps {
  const { table, states } = listed;
  const { gapSurprise, far } = PARAMETERS;
  const forest = singleLinkage(table, checkpointFor(settings, 'neighbors'), far);
  const { leaves, joins } = forest;
  const counts = upward(forest, new Float64Array(leaves).fill(1));
  const sizes = upward(forest, states.sizes);
  const denser = (i: number, j: number) => (reachOf(table, i) < reachOf(table, j) ? i : j);
  const centers = upward(forest, range(leaves), denser);
  const longestSteps = heightsOf(forest);
  const distances = distancesFromRest(listed, forest, longestSteps, centers, settings);

  const dimensions = dimensionsOf(table);
  const gapDimensions = dimensionsAroundGaps(table);
  const leastGap = leastGapIn(table, dimensions, gapDimensions);
  const groupAt = (node: number): Separated | null => {
    const longestStep = longestSteps[node];
    const separation = distances[node] / longestStep;
    if (!(distances[node] > leastGap(longestStep) && separation < Infinity)) return null;
    const count = counts[node];
    const surprise = surpriseOf(count - 1, separation ** gapDimensions);
    if (surprise <= gapSurprise) return null;
    const tightness = separation / (count - 1) ** (1 / gapDimensions);
    const measures = { longestStep, separation, tightness, surprise };
    return { node, count, size: sizes[node], center: centers[node], parts: [], ...measures };
  };

  const gaps: Gaps = { forest, sizes, dimensions, size: sum(states.sizes), parts: [] };
  const hosts = new Array<Host>(sizes.length).fill(gaps);
  for (let node = sizes.length - 1; node >= leaves; node--) {
    const group = groupAt(node);
    if (group) hosts[node].parts.push(group);
    const { a, b } = joins[node - leaves];
    hosts[a] = group ?? hosts[node];
    hosts[b] = hosts[a];
  }
  return gaps;
}

/**
 * Among evenly scattered items, the volumes that the steps span are independent and exponential. One
 * more exceeds v times the largest of k with the chance ∏ j/(j + v), over j = 1 … k. This is −log of that.
 */
export function surpriseOf(steps: number, volume: number): number {
  const finite = Math.min(volume, Number.MAX_VALUE);
  let surprise = 0;
  for (let j = 1; j <= steps; j++) surprise += Math.log1p(finite / j);
  return surprise;
}

/** The distance from the rest that a group must exceed, given its longest step, to have a gap at all. */
function leastGapIn(table: NeighborTable, dimensions: number, gapDimensions: number) {
  const { leastSeparation, leastGapVolume } = PARAMETERS;
  // On a line a gap needs the volume that it would have in a plane.
  const inFewDimensions = leastSeparation ** Math.max(1, 2 / gapDimensions);
  const ratio = Math.min(inFewDimensions, Math.exp(leastGapVolume / dimensions));
  // Where distances come in whole units, one unit more is only the next value, and no gap.
  const nearest = nearestDistances(table);
  const unit = isMostlyTied(table) ? nearest[argMin(nearest)] : 0;
  return (longestStep: number) => Math.max(ratio * longestStep, longestStep + unit) * (1 + TIE);
}

/** How far each node is from the states outside it. */
function distancesFromRest(
  { table, states }: Listed,
  forest: Forest,
  heights: Float64Array,
  centers: Float64Array,
  settings: Settings,
): Float64Array {
  const distances = ofParents(forest, heights, Infinity);
  const { count, groupOf, nodes } = rootsOf(forest);
  if (count === 1) return distances;

  // The tree does not join its roots. The distances between their centres stand in, as an upper bound.
  const roots = nodes.slice().sort((a, b) => centers[a] - centers[b]);
  const nearest = sourceOf(states)
    .select(roots.map((root) => centers[root]))
    .nearest(1, createRandom(settings.seed), checkpointFor(settings, 'neighbors'));
  for (let k = 0; k < roots.length; k++) distances[roots[k]] = nearest.distances[k];

  // Any entry of the table between two roots may be shorter.
  const { width, indices } = table;
  for (let i = 0; i < forest.leaves; i++) {
    for (let p = i * width, end = p + width; p < end && indices[p] >= 0; p++) {
      if (groupOf[indices[p]] === groupOf[i]) continue;
      const own = nodes[groupOf[i]];
      const other = nodes[groupOf[indices[p]]];
      distances[own] = Math.min(distances[own], table.distances[p]);
      distances[other] = Math.min(distances[other], table.distances[p]);
    }
  }
  return distances;
}
