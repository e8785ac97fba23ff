import type { Dissimilarities } from '../dissimilarity/types';
import { DisjointSets, membersOf } from '../math/groups';
import { rowSums } from '../math/sparse';
import { argMin, concatenate, range, sum } from '../math/vectors';
import { wholeBlock } from './blocks';
import type { Block, Problem } from './types';

/** Distances between subsets are exact up to this many states, and from a sample beyond. */
const SAMPLED_STATES = 4000;

/**
 * A function that joins isolated subsets into a number of clusters, the nearest first (single
 * linkage). Where nothing says which are near, the smallest are gathered into one.
 */
export function subsetJoiner({
  components,
  states: { source },
}: Problem): (count: number) => Block[] {
  const subsets = components.map(({ states }) => states);
  // Outflows break the ties and pick the samples, as they do not depend on the order of the items.
  const outflowsOf = (k: number) => rowSums(components[k].network.fluxes);
  const totals: number[] = [];
  const totalOf = (k: number) => {
    totals[k] ??= sum(outflowsOf(k));
    return totals[k];
  };
  const bySize = range(subsets.length).sort(
    (a, b) => subsets[a].length - subsets[b].length || totalOf(a) - totalOf(b),
  );
  let nearest: number[][] | undefined;
  return (count) => {
    if (source && count > 1 && !nearest) {
      const stride = Math.ceil(source.size / SAMPLED_STATES);
      const samples = subsets.map((states, k) => sampleOf(states, outflowsOf(k), stride));
      nearest = spanningLinks(samples, source);
    }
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

/** Every `stride`-th state, in the order of their keys. Of states with equal keys, only the first is taken. */
function sampleOf(states: Int32Array, keys: Float64Array, stride: number): Int32Array {
  if (stride === 1) return states;
  const sorted = keys.slice().sort();
  const wanted = new Set(sorted.filter((_, rank) => rank % stride === 0));
  const sample: number[] = [];
  states.forEach((state, place) => {
    if (!wanted.has(keys[place])) return;
    wanted.delete(keys[place]);
    sample.push(state);
  });
  return Int32Array.from(sample);
}

/** The finite links of a minimum spanning tree over the subsets (Prim), shortest first. */
function spanningLinks(samples: Int32Array[], source: Dissimilarities): number[][] {
  const outside = Array.from(samples.keys());
  const gaps = outside.map(() => Infinity);
  const nearest = outside.map(() => 0);
  const links: number[][] = [];
  while (outside.length > 0) {
    const place = argMin(gaps);
    const [subset] = outside.splice(place, 1);
    const [gap] = gaps.splice(place, 1);
    const [partner] = nearest.splice(place, 1);
    if (gap < Infinity) links.push([partner, subset, gap]);
    outside.forEach((other, k) => {
      for (const i of samples[subset]) {
        for (const j of samples[other]) {
          const distance = source.between(i, j);
          if (distance < gaps[k]) {
            gaps[k] = distance;
            nearest[k] = subset;
          }
        }
      }
    });
  }
  return links.sort((a, b) => a[2] - b[2]);
}
