/** The coarse part of the tree. A state's few neighbours say little about which clusters belong together. */
import { checkpointFor, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { compose, membersOf, regroup, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { createRandom } from '../../../math/random';
import { fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import {
  concatenate,
  gather,
  indicesWhere,
  range,
  scale,
  sum,
  sumByGroup,
} from '../../../math/vectors';
import { sourceOf, type Microstates } from '../../../transition/microstates';
import type { Network } from '../../../network/network';
import { agglomerate, linkageOn } from '../agglomerate';
import { graft, rootsOf, type Forest } from '../forest';
import { PARAMETERS } from '../parameters';

/** The joins on a wider graph start this many times higher than the last, so that they stand out as a level. */
export const STEP_BETWEEN_GRAPHS = 30;

/** The states and their process. */
export interface Linked {
  states: Microstates;
  network: Network;
  /** The ties among some parts, whether or not any flux takes them. */
  tiesAmong(parts: Grouping): SparseMatrix;
}

/** Joins all the clusters into one tree. Those of different names are joined last. */
export function joinClusters(
  linked: Linked,
  clusters: Grouping,
  settings: Settings,
  known?: Known,
): Forest {
  const none = { leaves: clusters.count, joins: [] };
  const apart = known?.examples.length
    ? joinedFurther(none, linked, clusters, settings, known)
    : none;
  return joinedFurther(apart, linked, clusters, settings);
}

/**
 * Continues a forest by average linkage on a wide graph. Whatever that leaves apart is joined on a
 * wider one, and at last by size. Heights rise from join to join.
 */
function joinedFurther(
  forest: Forest,
  linked: Linked,
  clusters: Grouping,
  settings: Settings,
  known?: Known,
): Forest {
  const { source, sizes: ofStates } = linked.states;
  const isNamed = Float64Array.from(known?.nameOf ?? [], (name) => +(name >= 0));
  /** Joins the present roots as far as a graph among them allows, and tells whether any were joined. */
  const extend = (graphOf: (parts: Grouping, sizes: Float64Array) => SizedGraph) => {
    const parts = regroup(clusters, rootsOf(forest));
    if (parts.count === (known?.examples.length ?? 1)) return false;
    const { ties, sizes } = graphOf(parts, sumByGroup(ofStates, parts.groupOf, parts.count));
    const examples = sumByGroup(isNamed, parts.groupOf.subarray(0, isNamed.length), parts.count);
    const linkage = linkageOn(
      [sizes, examples],
      (size, named) => (tie, a, b) =>
        named[a] && named[b] ? 0 : tie / (size[a] * size[b]) ** PARAMETERS.balance,
    );
    const upper = agglomerate(ties, linkage, checkpointFor(settings, 'eigen'));
    const unit =
      (STEP_BETWEEN_GRAPHS * (forest.joins.at(-1)?.height ?? 1)) / upper.joins[0]?.height;
    for (const join of upper.joins) join.height *= unit;
    forest = graft(forest, upper);
    return upper.joins.length > 0;
  };

  // A graph has no distances to sample, and lists of neighbours have too few.
  if (!source || source.isPartial) {
    // The tiny parts that are tied to nothing go into one. Apart, they would use up every coarse count.
    extend((parts, sizes) => {
      const outflows = rowSums(linked.tiesAmong(parts));
      const least = PARAMETERS.untiedShare * sum(sizes);
      return bySize(sizes, (part) => outflows[part] === 0 && sizes[part] < least);
    });
    extend((parts, sizes) => ({ ties: linked.tiesAmong(parts), sizes }));
  }
  // A sparser sample reaches further. The sparsest has one state of each part.
  for (let size = PARAMETERS.coarseSample; source; size /= 2) {
    const fraction = Math.min(1, size / sum(ofStates));
    const hasJoined = extend((parts, sizes) =>
      sampledGraph(
        linked,
        parts,
        sizes.map((items) => Math.ceil(fraction * items)),
        settings,
      ),
    );
    if (!hasJoined && size < 1) break;
  }
  extend((_, sizes) => bySize(sizes, () => true));
  return forest;
}

interface SizedGraph {
  ties: SparseMatrix;
  sizes: Float64Array;
}

/** Links by rank and nearness among a sample of each part. The sample is sparse, so its neighbourhoods are wide. */
function sampledGraph(linked: Linked, parts: Grouping, sizes: Float64Array, settings: Settings) {
  // Taking the states by their weights makes the order of the items irrelevant.
  const { weights } = linked.network;
  const sorter = new Sorter(weights.length);
  const samples = membersOf(parts).map((members, part) => {
    const length = Math.min(sizes[part], members.length);
    const order = sorter.risingOrder(scale(gather(weights, members), -1));
    return range(length).map((k) => members[order[Math.floor((k * members.length) / length)]]);
  });
  // A part with too few states for its share of the sample has them count several times.
  const repeats = sizes.map((size, part) => size / samples[part].length);
  const sample = concatenate(samples).sort();
  const partOf = compose(sample, parts.groupOf);
  const reach = Math.round(PARAMETERS.coarseNeighbors);
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'neighbors');
  const { width, indices, distances } = sourceOf(linked.states)
    .select(sample)
    .nearest(Math.min(reach, sample.length - 1), random, checkpoint);
  const ties = fromPairs(parts.count, (visit) =>
    partOf.forEach((a, i) => {
      let rank = repeats[a];
      for (let p = i * width; p < (i + 1) * width && rank <= reach && indices[p] >= 0; p++) {
        const b = partOf[indices[p]];
        if (a !== b) visit(a, b, (repeats[a] * repeats[b]) / Math.sqrt(rank) / distances[p]);
        rank += repeats[b];
      }
    }),
  );
  return { ties, sizes };
}

/** A chain through some parts, whose ties gather them from the smallest up. */
function bySize(sizes: Float64Array, isTaken: (part: number) => boolean): SizedGraph {
  const parts = indicesWhere(sizes.length, isTaken).sort((a, b) => sizes[a] - sizes[b]);
  const ties = fromPairs(sizes.length, (visit) =>
    parts.forEach((part, k) => k > 0 && visit(parts[k - 1], part, 1 / k)),
  );
  return { ties, sizes: sizes.map(() => 1) };
}
