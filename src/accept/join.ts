import type { Dissimilarities } from '../dissimilarity/types';
import { DisjointSets, membersOf } from '../math/groups';
import { argMin, concatenate, range } from '../math/vectors';
import { wholeBlock } from './blocks';
import type { Block, Problem } from './types';

/** Distances between subsets are exact up to this many states, and from a sample beyond. */
const SAMPLED_STATES = 4000;

/**
 * A function that joins isolated subsets into a number of clusters, the nearest first (single
 * linkage). Where nothing says which are near, the smallest are gathered into one.
 */
export function subsetJoiner(
  { components, states: { source } }: Problem,
  sampled = SAMPLED_STATES,
): (count: number) => Block[] {
  const subsets = components.map(({ states }) => states);
  const bySize = range(subsets.length).sort((a, b) => subsets[a].length - subsets[b].length);
  let nearest: number[][] | undefined;
  return (count) => {
    if (source && count > 1) nearest ??= spanningLinks(subsets, source, sampled);
    const joined = new DisjointSets(subsets.length);
    let left = subsets.length;
    for (const [a, b] of [...(nearest ?? []), ...Array.from(bySize, (k) => [bySize[0], k])]) {
      if (left > count && joined.join(a, b)) left--;
    }
    return membersOf(joined.grouping()).map((group) =>
      wholeBlock(concatenate(Array.from(group, (subset) => subsets[subset]))),
    );
  };
}

/** The finite links of a minimum spanning tree over the subsets (Prim), shortest first. */
function spanningLinks(
  subsets: Int32Array[],
  source: Dissimilarities,
  sampled: number,
): number[][] {
  const stride = Math.ceil(source.size / sampled);
  const samples = subsets.map((states) => states.filter((_, k) => k % stride === 0));
  const outside = Array.from(subsets.keys());
  const gaps = outside.map(() => Infinity);
  const nearest = outside.map(() => 0);
  const links: number[][] = [];
  while (outside.length > 0) {
    const place = argMin(gaps);
    const [[subset], [gap], [partner]] = [outside, gaps, nearest].map((x) => x.splice(place, 1));
    if (gap < Infinity) links.push([partner, subset, gap]);
    outside.forEach((other, k) => {
      for (const i of samples[subset]) {
        for (const j of samples[other]) {
          const distance = source.between(i, j);
          if (distance < gaps[k]) [gaps[k], nearest[k]] = [distance, subset];
        }
      }
    });
  }
  return links.sort((a, b) => a[2] - b[2]);
}
