/** The graphs on which `coarse.ts` joins the clusters. Their nodes are parts: clusters, or unions of them. */
import { checkpointFor, type Settings } from '../../../api/options';
import { compose, membersOf, type Grouping } from '../../../math/groups';
import { Sorter } from '../../../math/order';
import { createRandom } from '../../../math/random';
import { fromPairs, rowSums, type SparseMatrix } from '../../../math/sparse';
import { concatenate, gather, indicesWhere, range, scale, sum } from '../../../math/vectors';
import type { NeighborTable } from '../../../neighbors/types';
import { sourceOf } from '../../../transition/microstates';
import { PARAMETERS } from '../parameters';
import { itemCounts, type Linked } from './linked';

export interface PartGraph {
  ties: SparseMatrix;
  /** The size of each part, by which average linkage divides its ties. */
  sizes: Float64Array;
}

/** The ties that the input itself gives: its edges, or its lists of neighbours. */
export function givenTies(linked: Linked, parts: Grouping): PartGraph {
  return { ties: linked.tiesAmong(parts), sizes: itemCounts(linked, parts) };
}

/** Links the nearest neighbours in a sample that has this `fraction` of each part's items, rounded up. */
export function sampledGraph(
  linked: Linked,
  parts: Grouping,
  fraction: number,
  settings: Settings,
): PartGraph {
  const quotas = itemCounts(linked, parts).map((items) => Math.ceil(fraction * items));
  const samples = sampleEachPart(parts, quotas, linked.network.weights);
  // A part with many copies can have fewer states than its quota. Each then counts several times.
  const repeats = quotas.map((quota, part) => quota / samples[part].length);
  const sample = concatenate(samples).sort();

  const lastRank = Math.round(PARAMETERS.coarseNeighbors);
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'neighbors');
  const table = sourceOf(linked.states)
    .select(sample)
    .nearest(Math.min(lastRank, sample.length - 1), random, checkpoint);
  const ties = tiesBetweenParts(table, compose(sample, parts.groupOf), repeats, lastRank);
  return { ties, sizes: quotas };
}

/**
 * Up to `quotas[part]` states of each part, taken at even steps from its heaviest to its lightest.
 * Unlike a random sample, this does not depend on the order of the items.
 */
function sampleEachPart(parts: Grouping, quotas: Float64Array, weights: Float64Array) {
  const sorter = new Sorter(weights.length);
  return membersOf(parts).map((members, part) => {
    const length = Math.min(quotas[part], members.length);
    const heaviestFirst = sorter.risingOrder(scale(gather(weights, members), -1));
    const places = range(length).map((k) => Math.floor((k * members.length) / length));
    return places.map((place) => members[heaviestFirst[place]]);
  });
}

/**
 * Each neighbour in another part adds 1/(√rank · distance) to the tie between the two parts. A state
 * of part a stands for `repeats[a]` items, in the ranks as well as in the ties.
 */
function tiesBetweenParts(
  { width, indices, distances }: NeighborTable,
  partOf: Int32Array,
  repeats: Float64Array,
  lastRank: number,
): SparseMatrix {
  return fromPairs(repeats.length, (visit) => {
    for (let i = 0; i < partOf.length; i++) {
      const a = partOf[i];
      let rank = repeats[a];
      for (let p = i * width; p < (i + 1) * width && rank <= lastRank && indices[p] >= 0; p++) {
        const b = partOf[indices[p]];
        if (a !== b) visit(a, b, (repeats[a] * repeats[b]) / Math.sqrt(rank) / distances[p]);
        rank += repeats[b];
      }
    }
  });
}

/** Gathers the tiny parts that are tied to nothing. Left apart, they would use up every coarse count. */
export function chainOfUntied(linked: Linked, parts: Grouping): PartGraph {
  const sizes = itemCounts(linked, parts);
  const tieTotals = rowSums(linked.tiesAmong(parts));
  const tinySize = PARAMETERS.untiedShare * sum(sizes);
  const isTinyAndUntied = (part: number) => tieTotals[part] === 0 && sizes[part] < tinySize;
  return chainBySize(indicesWhere(parts.count, isTinyAndUntied), sizes);
}

/** Gathers all the parts. It is the last resort, where nothing shows which belong together. */
export function chainOfAll(linked: Linked, parts: Grouping): PartGraph {
  return chainBySize(range(parts.count), itemCounts(linked, parts));
}

/** A chain through some parts from the smallest up. Its ties weaken along it, so small parts join first. */
function chainBySize(parts: Int32Array, sizes: Float64Array): PartGraph {
  const chain = parts.slice().sort((a, b) => sizes[a] - sizes[b]);
  const ties = fromPairs(sizes.length, (visit) => {
    for (let k = 1; k < chain.length; k++) visit(chain[k - 1], chain[k], 1 / k);
  });
  return { ties, sizes: sizes.map(() => 1) };
}
