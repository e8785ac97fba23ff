/** Which states each state links to, and how strongly, from its row of the neighbour table. */
import { range, sum } from '../../../math/vectors';
import { longestIn, nearestDistances, TIE } from '../../../neighbors/table';
import type { NeighborTable } from '../../../neighbors/types';
import { farRatio, PARAMETERS } from '../parameters';
import { linksOf } from './links';

interface Reach {
  /** The most neighbours of a state. */
  neighbors: number;
  dimensions: number;
  longestLink: number;
}

/**
 * - `links` has the strength of each link, summed over both of its ends.
 * - A state's spacing σ is the mean dissimilarity of its neighbours, and its reach is that of the last.
 * - Its mass is the geometric mean of their weights, so that one much-copied item makes no peak.
 * - `irregularity` is 2/d for random points in d dimensions, and 0 on a lattice.
 */
export function neighborhoodsOf(
  table: NeighborTable,
  weights: Float64Array,
  { neighbors, dimensions, longestLink }: Reach,
) {
  const { fewestNeighbors, evenThinning } = PARAMETERS;
  const most = Math.min(table.width, neighbors);
  const longest = longestIn(table);
  const full = range(weights.length).map((i) => countOf(table, i, most, longest));
  const irregularities = smoothed(table, full, irregularitiesOf(table, full, weights));
  const atRandom = Math.min(1, 2 / dimensions);
  const counts = full.map((count, i) => {
    // Evenly spaced items have no chance gaps to bridge, so they can resolve finer detail.
    const evenness = Math.max(0, atRandom - irregularities[i]);
    const wanted = Math.round(Math.max(fewestNeighbors, most * (1 - evenness) ** evenThinning));
    return wanted < most ? countOf(table, i, wanted, longest) : count;
  });
  const { strengths, spacings, reaches } = strengthsOf(
    table,
    counts,
    farRatio(dimensions),
    longestLink,
  );
  return {
    links: linksOf(table, strengths),
    spacings,
    reaches,
    masses: weights.some((weight) => weight !== weights[0])
      ? smoothed(table, full, weights.map(Math.log)).map(Math.exp)
      : weights,
    irregularity: sum(irregularities) / weights.length,
  };
}

/**
 * The r-th neighbour has strength 1/√r, which means the same in any dimension and at any density.
 * A link that is longer than the reach of its far end leaps from a sparse place to a dense one. It is
 * weakened, and cut from the ratio `far` on, which leaves strays with no link.
 */
function strengthsOf(table: NeighborTable, counts: Int32Array, far: number, longestLink: number) {
  const { width, indices, distances } = table;
  const byRank = new Float64Array(width).map((_, r) => (r + 1) ** -PARAMETERS.rankPower);
  const reaches = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++)
    if (counts[i] > 0) reaches[i] = distances[i * width + counts[i] - 1];
  const strengths = new Float32Array(indices.length);
  const spacings = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    let total = 0;
    let before = 0;
    for (let r = 0, rank = 0, p = i * width, count = counts[i]; r < count; r++, p++) {
      const distance = distances[p];
      if (before < distance * (1 - TIE)) rank = r;
      const reached = Math.min(1, reaches[indices[p]] / distance);
      if (reached * far > 1 && distance <= longestLink) strengths[p] = reached * byRank[rank];
      total += distance;
      before = distance;
    }
    spacings[i] = total / (counts[i] || 1);
  }
  return { strengths, spacings, reaches };
}

/**
 * How many of a row's entries are neighbours. A tie at the end is left out whole, so that the order
 * of the items does not matter. It stays where too few would be left, unless it is at the `longest`
 * dissimilarity: that is how Jaccard and its like say that two items share nothing.
 */
function countOf({ width, distances }: NeighborTable, i: number, most: number, longest: number) {
  const first = i * width;
  let count = most;
  while (count > 0 && distances[first + count - 1] === Infinity) count--;
  const beyond = count < width ? distances[first + count] : Infinity;
  let untied = count;
  while (untied > 0 && distances[first + untied - 1] >= beyond * (1 - TIE)) untied--;
  const sharesNothing = beyond >= longest * (1 - TIE);
  return untied >= PARAMETERS.fewestUntied || sharesNothing ? untied : count;
}

/** The mean of |log(a/b)| between a state's nearest distance and its neighbours'. In a plane it is log 2. */
function irregularitiesOf(table: NeighborTable, counts: Int32Array, weights: Float64Array) {
  const { irregularityCap } = PARAMETERS;
  // In a plane, four times the weight is like half the distance.
  const logs = nearestDistances(table).map((distance, i) =>
    Math.log(distance / Math.sqrt(weights[i])),
  );
  const { width, indices } = table;
  const means = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    let total = 0;
    for (let p = i * width, end = p + counts[i], own = logs[i]; p < end; p++)
      total += Math.min(irregularityCap, Math.abs(own - logs[indices[p]]));
    means[i] = total / Math.LN2 / (counts[i] || 1);
  }
  return means;
}

/** For each state i, the mean of the values at itself and its `counts[i]` nearest. */
function smoothed({ width, indices }: NeighborTable, counts: Int32Array, values: Float64Array) {
  const means = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    let total = values[i];
    for (let p = i * width, end = p + counts[i]; p < end; p++) total += values[indices[p]];
    means[i] = total / (counts[i] + 1);
  }
  return means;
}
