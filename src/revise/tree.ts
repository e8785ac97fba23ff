/** The tree that a result carries: checking it, and dividing items along it. */
import { MacrostateError } from '../api/errors';
import type { ClusterTree } from '../api/types';
import { isName } from '../input/known';
import { Heap } from '../math/heap';
import { indicesWhere } from '../math/vectors';
import { WITHIN_LEAF } from '../methods/adaptive/report/outline';

/** The rank of a place that never parts from the one before, because they hold copies. */
const NEVER = 0;

/** Checks that this is a tree, and that it holds each item that these labels put in a cluster. */
export function readTree(tree: ClusterTree | null | undefined, labels: Int32Array): ClusterTree {
  if (!tree) {
    throw new MacrostateError(
      'INVALID_INPUT',
      "recut needs the tree of a result. Fit with method: 'adaptive', on any input but a Markov " +
        'process. For one of its levels, pass { ...level, tree: result.tree }.',
    );
  }
  if (isWellFormed(tree, labels.length) && fitsLabels(tree, labels)) return tree;
  throw new MacrostateError(
    'INVALID_INPUT',
    'result.tree is damaged, or is that of another result.',
  );
}

function isWellFormed(
  { order, cuts, acceptable, examples }: ClusterTree,
  itemCount: number,
): boolean {
  const isItem = (item: number) => Number.isInteger(item) && item >= 0 && item < itemCount;
  const isCut = (cut: number) => Number.isInteger(cut) && cut >= 0;
  return (
    [order, cuts, examples].every(Array.isArray) &&
    Number.isInteger(acceptable) &&
    cuts.length === order.length &&
    order.every((item, place) => isItem(item) && isCut(cuts[place]))
  );
}

/** Whether the tree lists every clustered item and every example, and no item twice. */
function fitsLabels({ order, examples }: ClusterTree, labels: Int32Array): boolean {
  const listings = new Int32Array(labels.length);
  order.forEach((item) => {
    listings[item]++;
  });
  return (
    listings.every((count) => count <= 1) &&
    labels.every((label, item) => label < 0 || listings[item] > 0) &&
    examples.every((example) => listings[example?.[0]] > 0 && isName(example[1]))
  );
}

/**
 * Divides some places of the tree's order into `count` runs, or into fewer where only copies are left
 * to part. It follows the tree down to its leaves, and then halves the largest runs.
 *
 * @param places In rising order.
 */
export function divided(cuts: number[], places: Int32Array, count: number): Int32Array[] {
  const ranks = partingRanks(cuts, places);
  const bounds = [0, ...firstCuts(ranks, count - 1), places.length];
  halveLargestRuns(bounds, ranks, count);
  return bounds.slice(1).map((to, k) => places.subarray(bounds[k], to));
}

/** For each place, the first count at which it parts from the one before: ∞ within a leaf, or `NEVER`. */
function partingRanks(cuts: number[], places: Int32Array): Float64Array {
  const ranks = new Float64Array(places.length).fill(NEVER);
  for (let k = 1; k < places.length; k++) {
    for (let place = places[k - 1] + 1; place <= places[k]; place++) {
      const rank = cuts[place] === WITHIN_LEAF ? Infinity : cuts[place];
      if (rank > NEVER && (ranks[k] === NEVER || rank < ranks[k])) ranks[k] = rank;
    }
  }
  return ranks;
}

/** Where the tree makes its first cuts, up to `most` of them, in rising order. */
function firstCuts(ranks: Float64Array, most: number): Int32Array {
  const starts = indicesWhere(ranks.length, (k) => ranks[k] !== NEVER && ranks[k] < Infinity);
  starts.sort((a, b) => ranks[a] - ranks[b]);
  return starts.slice(0, most).sort();
}

/** Adds to the rising `bounds` until they enclose `count` runs, or no run can be halved. */
function halveLargestRuns(bounds: number[], ranks: Float64Array, count: number): void {
  const runs = new Heap<{ from: number; to: number; priority: number }>();
  const addRun = (from: number, to: number) => runs.push({ from, to, priority: to - from });
  for (let k = 1; k < bounds.length; k++) addRun(bounds[k - 1], bounds[k]);
  while (bounds.length - 1 < count) {
    const run = runs.pop();
    if (!run) break;
    const middle = middleOf(run.from, run.to, ranks);
    if (middle === undefined) continue;
    bounds.push(middle);
    addRun(run.from, middle);
    addRun(middle, run.to);
  }
  bounds.sort((a, b) => a - b);
}

/** The cut nearest to the centre of a run that parts no copies, if there is one. */
function middleOf(from: number, to: number, ranks: Float64Array): number | undefined {
  const center = (from + to) / 2;
  let middle: number | undefined;
  let leastOffset = Infinity;
  for (let k = from + 1; k < to; k++) {
    const offset = Math.abs(k - center);
    if (ranks[k] === NEVER || offset >= leastOffset) continue;
    middle = k;
    leastOffset = offset;
  }
  return middle;
}
