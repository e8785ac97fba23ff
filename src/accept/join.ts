import type { Dissimilarities } from '../dissimilarity/types';
import { DisjointSets, membersOf } from '../groups';
import type { Component } from '../transition/network';
import { argMin, range } from '../vectors';
import { wholeBlock } from './blocks';
import type { Block } from './types';

/** Distances between subsets are exact up to this many states, and from a sample beyond. */
const SAMPLED_STATES = 4000;

/**
 * Joins isolated subsets into `count` clusters, the nearest first (single linkage). Where nothing
 * says which are near, the smallest are gathered into one.
 */
export function joinNearest(
  components: Component[],
  count: number,
  source: Dissimilarities | null,
): Block[] {
  const subsets = components.map(({ states }) => states);
  const joined = new DisjointSets(subsets.length);
  const bySize = range(subsets.length).sort((a, b) => subsets[a].length - subsets[b].length);
  const links = [
    ...(source && count > 1 ? spanningLinks(subsets, source) : []),
    ...Array.from(bySize, (subset) => [bySize[0], subset]),
  ];
  let left = subsets.length;
  for (const [a, b] of links) if (left > count && joined.join(a, b)) left--;
  return membersOf(joined.grouping()).map((group) =>
    wholeBlock(Int32Array.from([...group].flatMap((subset) => [...subsets[subset]]))),
  );
}

/** The finite links of a minimum spanning tree over the subsets (Prim), shortest first. */
function spanningLinks(subsets: Int32Array[], source: Dissimilarities): number[][] {
  const stride = Math.ceil(source.size / SAMPLED_STATES);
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
