/** The coarse part of the tree. A state's few neighbours say little about which clusters belong together. */
import { checkpointFor, type Settings } from '../../../api/options';
import { compose, membersOf, regroup, type Grouping } from '../../../math/groups';
import { createRandom } from '../../../math/random';
import { foldRepeats, fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import { concatenate, range, sum, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../transition/lump';
import { networkOf, sourceOf, type Microstates } from '../../../transition/microstates';
import { agglomerate, linkageOn } from '../agglomerate';
import { rootsOf, type Forest, type Join } from '../forest';
import { PARAMETERS } from '../parameters';

export interface WideJoin extends Join {
  /** The inverse of the tie, up to one factor. Heights rise from join to join. */
  height: number;
}

/** What is known of the states. `links` are the ties of a graph, and otherwise the fluxes. */
export interface Linked {
  states: Microstates;
  links: SparseMatrix;
}

/**
 * Joins all the clusters into one tree, by average linkage on a wide graph. Whatever that leaves
 * apart is joined on a wider one, and at last by size.
 */
export function joinClusters(
  linked: Linked,
  clusters: Grouping,
  settings: Settings,
): Forest<WideJoin> {
  const { states, links } = linked;
  const { source } = states;
  const items = sum(states.sizes);
  const forest: Forest<WideJoin> = { leaves: clusters.count, joins: [] };
  const checkpoint = checkpointFor(settings, 'eigen');
  /** Joins the present roots as far as a graph among them allows, and tells whether any were joined. */
  const extend = (graphOf: (parts: Grouping) => { ties: SparseMatrix; sizes: Float64Array }) => {
    const roots = rootsOf(forest);
    if (roots.count === 1) return false;
    const { ties, sizes } = graphOf(regroup(clusters, roots));
    const linkage = linkageOn([sizes], (size) => (tie, a, b) => tie / size[a] / size[b]);
    const { joins } = agglomerate(ties, linkage, checkpoint);
    const first = forest.leaves + forest.joins.length;
    const nodeOf = (node: number) =>
      node < roots.count ? roots.nodes[node] : first + node - roots.count;
    const base = PARAMETERS.certain * (forest.joins.at(-1)?.height ?? 1);
    for (const { a, b, priority } of joins) {
      forest.joins.push({
        a: nodeOf(a),
        b: nodeOf(b),
        height: (base * joins[0].priority) / priority,
      });
    }
    return joins.length > 0;
  };
  const sizesOf = ({ count, groupOf }: Grouping) => sumByGroup(states.sizes, groupOf, count);

  // A graph has no distances to sample, and lists of neighbours have too few.
  if (!source || source.isPartial) {
    extend((parts) => crumbsTogether(lumpFluxes(links, parts), sizesOf(parts)));
    extend((parts) => ({ ties: lumpFluxes(links, parts), sizes: sizesOf(parts) }));
  }
  // A sparser sample reaches further. The sparsest has one state of each part.
  for (let size = 2 * PARAMETERS.neighbors ** 2; source; size /= 2) {
    if (
      !extend((parts) => sampledGraph(linked, parts, Math.min(1, size / items), settings)) &&
      size < 1
    )
      break;
  }
  extend((parts) => bySize(range(parts.count), sizesOf(parts)));
  return forest;
}

/** Links by rank and nearness among a sample of each part. The sample is sparse, so its neighbourhoods are wide. */
function sampledGraph({ states }: Linked, parts: Grouping, fraction: number, settings: Settings) {
  const sizes = sumByGroup(states.sizes, parts.groupOf, parts.count).map((size) =>
    Math.ceil(fraction * size),
  );
  // Taking the states by their weights makes the order of the items irrelevant.
  const { weights } = networkOf(states);
  const samples = membersOf(parts).map((members, part) => {
    const length = Math.min(sizes[part], members.length);
    members.sort((i, j) => weights[j] - weights[i]);
    return range(length).map((k) => members[Math.floor((k * members.length) / length)]);
  });
  // A part with too few states for its share of the sample has them count several times.
  const repeats = sizes.map((size, part) => size / samples[part].length);
  const sample = concatenate(samples).sort();
  const partOf = compose(sample, parts.groupOf);
  const reach = 2 * PARAMETERS.neighbors;
  const { width, indices, distances } = sourceOf(states)
    .select(sample)
    .nearest(
      Math.min(reach, sample.length - 1),
      createRandom(settings.seed),
      checkpointFor(settings, 'neighbors'),
    );
  const ties = fromPairs(parts.count, (visit) =>
    partOf.forEach((a, i) => {
      for (
        let p = i * width, rank = repeats[a];
        p < (i + 1) * width && rank <= reach && indices[p] >= 0;
        p++
      ) {
        const b = partOf[indices[p]];
        if (a !== b) visit(a, b, (repeats[a] * repeats[b]) / Math.sqrt(rank) / distances[p]);
        rank += repeats[b];
      }
    }),
  );
  return { ties: foldRepeats(ties, (a, b) => a + b), sizes };
}

/** The tiny parts that are tied to nothing, in one. Apart, they would use up every coarse count. */
function crumbsTogether(ties: SparseMatrix, sizes: Float64Array) {
  const [outflows, least] = [rowSums(ties), PARAMETERS.negligible * sum(sizes)];
  return bySize(
    range(ties.size).filter((part) => outflows[part] === 0 && sizes[part] < least),
    sizes,
  );
}

/** A chain through some parts, whose ties gather them from the smallest up. */
function bySize(parts: Int32Array, sizes: Float64Array) {
  parts.sort((a, b) => sizes[a] - sizes[b]);
  const ties = fromPairs(sizes.length, (visit) =>
    parts.forEach((part, k) => k > 0 && visit(parts[k - 1], part, 1 / k)),
  );
  return { ties, sizes: sizes.map(() => 1) };
}
