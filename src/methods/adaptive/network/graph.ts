/** The network of a graph. It has no density, and its neighbourhoods may not overlap at all. */
import type { Checkpoint } from '../../../api/options';
import type { Random } from '../../../math/random';
import { fromPairs, forEachPair, rowSums, type SparseMatrix } from '../../../math/sparse';
import { argMax, selectInPlace } from '../../../math/vectors';
import { neighborCount, PARAMETERS } from '../parameters';
import { likenessOf } from './likeness';

/** The floor of a tie and of a likeness, so that their products cannot underflow. */
const LEAST = 1e-50;

/** The flux of an edge is its tie, times the likeness of its ends. */
export function graphNetwork(edges: SparseMatrix, random: Random, checkpoint: Checkpoint) {
  const ties = aboveBackground(edges);
  const values = likenessOf(ties, random, checkpoint).map(
    (cosine, p) => ties.values[p] * Math.max(LEAST, ((1 + cosine) / 2) ** PARAMETERS.likenessPower),
  );
  const fluxes = { ...ties, values };
  const weights = rowSums(fluxes).map((total) => total || 1);
  const ones = weights.map(() => 1);
  const noDensity = { masses: ones, scales: ones, scarcity: 1, isClumped: false };
  const noShape = { flatness: 0, roughness: 0, evenness: 0 };
  const links = { fluxes, bridged: fluxes, affinities: fluxes, ties };
  return { ...links, weights, rateUnit: 1, ...noDensity, ...noShape };
}

/**
 * In a dense graph of similarities every node is tied to all, and the communities lie in the
 * differences. So a tie counts by how far it exceeds those beyond a node's strongest few, at either end.
 */
function aboveBackground(edges: SparseMatrix): SparseMatrix {
  const { size, rowStart, values } = edges;
  const kept = neighborCount(size);
  const backgrounds = new Float64Array(size).map((_, i) => {
    const length = rowStart[i + 1] - rowStart[i];
    if (length <= kept) return 0;
    const row = values.slice(rowStart[i], rowStart[i + 1]);
    const strongest = row[argMax(row)];
    const second = row.reduce((most, tie) => (tie < strongest ? Math.max(most, tie) : most), 0);
    return Math.min(second, selectInPlace(row, length - kept - 1));
  });
  const strongest = values[argMax(values)];
  return fromPairs(size, (visit) =>
    forEachPair(edges, (i, j, tie) => {
      const excess = tie - Math.min(backgrounds[i], backgrounds[j]);
      if (excess > 0) visit(i, j, Math.max(LEAST, excess / strongest));
    }),
  );
}
