/** Which states attract each other on a map, and how strongly. */
import type { Checkpoint } from '../../api/options';
import type { Dissimilarities } from '../../dissimilarity/types';
import type { Random } from '../../math/random';
import { foldRepeats, fromPairs, rowSums, type SparseMatrix } from '../../math/sparse';
import { median } from '../../math/vectors';
import { PARAMETERS } from '../../methods/adaptive/parameters';
import { nearestDistances } from '../../neighbors/table';
import type { NeighborTable } from '../../neighbors/types';
import { networkOf, type Microstates } from '../../transition/microstates';

/** Enough to hold a cluster together, and few enough to follow a thin one. */
const NEIGHBORS = 15;

/** A share is exp(−FADING × excess / mean excess). It fades fast, so that little reaches across a gap. */
const FADING = 3;

/** Each state shares out one unit among its links, and a link sums the shares of its two ends. */
export function linksOf(states: Microstates, random: Random, checkpoint: Checkpoint): SparseMatrix {
  const { source } = states;
  if (!source) return stepLinks(networkOf(states).fluxes);
  const table = neighborsOf(source, random, checkpoint);
  const shares = sharesOf(table);
  const listed = fromPairs(source.size, (visit) => {
    for (let p = 0; p < shares.length; p++) {
      if (shares[p] > 0) visit(Math.floor(p / table.width), table.indices[p], shares[p]);
    }
  });
  return foldRepeats(listed, (a, b) => a + b);
}

/**
 * The nearest neighbours, found again without the rounding if a column is coarsely rounded. Such a
 * column would cut each cluster into an island for each of its values.
 */
function neighborsOf(
  source: Dissimilarities,
  random: Random,
  checkpoint: Checkpoint,
): NeighborTable {
  const wanted = Math.max(1, Math.min(NEIGHBORS, source.size - 1));
  const table = source.nearest(wanted, random, checkpoint);
  const spacing = median(nearestDistances(table));
  const unrounded = source.unrounded?.(spacing, PARAMETERS.roundingTolerance, random);
  return unrounded ? unrounded.nearest(wanted, random, checkpoint) : table;
}

/** In a graph or a process, a share is the chance that a step takes the link. */
function stepLinks(fluxes: SparseMatrix): SparseMatrix {
  const { size, rowStart, columns } = fluxes;
  const totals = rowSums(fluxes);
  const values = new Float64Array(columns.length);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const flux = fluxes.values[p];
      if (flux > 0) values[p] = flux / totals[i] + flux / totals[columns[p]];
    }
  }
  return { ...fluxes, values };
}

/**
 * Shares fall with the excess over the nearest neighbour's dissimilarity, as in UMAP. In many
 * dimensions all of a row's dissimilarities are nearly equal, and only the excess tells them apart.
 */
function sharesOf({ width, distances }: NeighborTable): Float64Array {
  const shares = new Float64Array(distances.length);
  for (let first = 0; first < distances.length; first += width) {
    let end = first + width;
    while (end > first && distances[end - 1] === Infinity) end--;
    const nearest = distances[first];
    let meanExcess = 0;
    for (let p = first; p < end; p++) meanExcess += (distances[p] - nearest) / (end - first);
    let total = 0;
    for (let p = first; p < end; p++) {
      shares[p] = Math.exp(-FADING * ((distances[p] - nearest) / (meanExcess || 1)));
      total += shares[p];
    }
    for (let p = first; p < end; p++) shares[p] /= total;
  }
  return shares;
}
