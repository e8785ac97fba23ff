/** The tree that a result carries: checking it, and dividing items along it. */
import { MacrostateError } from '../api/errors';
import type { ClusterTree } from '../api/types';
import { isName } from '../input/known';
import { Heap } from '../math/heap';
import { indicesWhere } from '../math/vectors';

/** Checks that this is a tree, and that it holds each item that these labels put in a cluster. */
export function readTree(tree: ClusterTree | null | undefined, labels: Int32Array): ClusterTree {
  if (!tree) {
    throw new MacrostateError(
      'INVALID_INPUT',
      "recut needs the tree of a result. Fit with method: 'adaptive', on any input but a Markov " +
        'process. For one of its levels, pass { ...level, tree: result.tree }.',
    );
  }
  const { order, cuts, acceptable, examples } = tree;
  const isSeen = new Uint8Array(labels.length);
  const isNewItem = (item: number) =>
    typeof item === 'number' && isSeen[item] === 0 && ++isSeen[item];
  const isWhole =
    [order, cuts, examples].every(Array.isArray) &&
    Number.isInteger(acceptable) &&
    cuts.length === order.length &&
    order.every(
      (item, place) => isNewItem(item) && Number.isInteger(cuts[place]) && cuts[place] >= 0,
    ) &&
    labels.every((label, item) => label < 0 || isSeen[item]) &&
    examples.every((example) => isSeen[example?.[0]] && isName(example[1]));
  if (isWhole) return tree;
  throw new MacrostateError(
    'INVALID_INPUT',
    'result.tree is damaged, or is that of another result.',
  );
}

/** Some rising places of the tree's order in `count` runs, or in fewer where only copies are left. */
export function divided(cuts: number[], places: Int32Array, count: number): Int32Array[] {
  // The first count at which each place parts from the one before: ∞ within a leaf, and 0 for never.
  const ranks = new Float64Array(places.length);
  for (let k = 1; k < places.length; k++) {
    for (let place = places[k - 1] + 1; place <= places[k]; place++) {
      const rank = cuts[place] === 1 ? Infinity : cuts[place];
      if (rank > 0) ranks[k] = Math.min(rank, ranks[k] || Infinity);
    }
  }
  const starts = indicesWhere(ranks.length, (k) => ranks[k] > 0 && ranks[k] < Infinity)
    .sort((a, b) => ranks[a] - ranks[b])
    .slice(0, count - 1);
  const bounds = [0, ...starts.sort(), places.length];

  // Past the leaves of the tree, the largest run is halved.
  const runs = new Heap<{ from: number; priority: number }>();
  bounds.slice(1).forEach((to, k) => runs.push({ from: bounds[k], priority: to - bounds[k] }));
  for (let run; bounds.length <= count && (run = runs.pop());) {
    const { from, priority: length } = run;
    const offCenter = (k: number) => Math.abs(k - from - length / 2);
    let middle = -Infinity;
    for (let k = from + 1; k < from + length; k++)
      if (ranks[k] > 0 && offCenter(k) < offCenter(middle)) middle = k;
    if (middle < 0) continue;
    bounds.push(middle);
    runs.push({ from, priority: middle - from });
    runs.push({ from: middle, priority: from + length - middle });
  }
  bounds.sort((a, b) => a - b);
  return bounds.slice(1).map((to, k) => places.subarray(bounds[k], to));
}
