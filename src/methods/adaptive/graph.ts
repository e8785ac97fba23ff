/** The terrain of a graph. It has no density, and its neighbourhoods may not overlap at all. */
import { partOf, type Checkpoint } from '../../api/options';
import type { Random } from '../../math/random';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { argMax, dot, sum } from '../../math/vectors';
import { FITTED } from './constants';
import { likenessOf } from './likeness';
import type { Terrain } from './rates';
import { tilesOf } from './tiles';

/** A flux is its tie times the likeness of its ends to this power, but never less than this share. */
const [LIKENESS_POWER, LEAST_SHARE] = [4, 0.02];

/** No tie is weaker than this share of the strongest, which keeps products of them in range. */
const LEAST_TIE = 1e-100;

export function graphTerrain(given: SparseMatrix, random: Random, checkpoint: Checkpoint): Terrain {
  const ties = { ...given, values: tamed(given.values) };
  const values = likenessOf(ties, random, partOf(checkpoint, 0, 0.7)).map(
    (cosine, p) => ties.values[p] * Math.max(LEAST_SHARE, Math.max(0, cosine) ** LIKENESS_POWER),
  );
  const fluxes = { ...ties, values };
  const weights = rowSums(fluxes).map((total) => total || 1);
  const ones = weights.map(() => 1);
  // The likeness has done half of the watching, and well-linked nodes found the cells.
  const turns = weights.map((weight) => -weight);
  return {
    ...tilesOf(fluxes, ones, turns, FITTED.steps / 2, partOf(checkpoint, 0.7, 1)),
    network: { fluxes, weights, rateUnit: 1 },
    masses: ones,
    overlaps: new Float64Array(ones.length),
    scales: ones,
    densities: ones,
    flatness: 0,
    roughness: 1,
    scarcity: 1,
    ties: given,
  };
}

/**
 * The ties over the strongest. Where they vary by more than their mean, as counts of calls do, a few
 * heavy pairs would outweigh any community, so their roots are taken.
 */
function tamed(ties: Float64Array): Float64Array {
  const strongest = ties[argMax(ties)];
  const shares = ties.map((tie) => Math.max(LEAST_TIE, tie / strongest));
  return shares.length * dot(shares, shares) > 2 * sum(shares) ** 2
    ? shares.map(Math.sqrt)
    : shares;
}
