import { checkpointFor, type Settings } from '../../api/options';
import type { Dissimilarities } from '../../dissimilarity/types';
import { createRandom } from '../../math/random';
import { fromPairs, rowSums, type SparseMatrix } from '../../math/sparse';
import { median } from '../../math/vectors';
import type { NeighborTable } from '../../neighbors/types';
import type { Network } from '../../transition/network';

/** Each item has √N neighbours, since small data has small clusters, up to this many. */
const MOST_NEIGHBORS = 16;

/** Fluxes fall as σ to this power, which turns valleys of density into barriers. */
const DENSITY_POWER = 3;

/** The kernel is exp(−β·D²/σ_iσ_j), with β = SHARPNESS/roughness^SHARPNESS_POWER. Both are fitted. */
const SHARPNESS = 0.9;
const SHARPNESS_POWER = 0.7;

/** A link that only one end claims often leaps from a sparse region to a dense one. */
const ONE_WAY = 0.03;

/** No link is longer than this many times the neighbourhood of either end. That cuts strays off. */
const LONGEST_LINK = 4;

/** Dissimilarities this close are tied, though they came through single precision. */
const TIE = 1e-6;

/** What the edges of a lattice add to its roughness, and the roughness of random points in a plane. */
const ROUGHNESS_FLOOR = 0.04;
const PLANE_ROUGHNESS = 0.47;

/** The adaptive method's process, and how unevenly its items are scattered. */
export interface AdaptiveProcess {
  network: Network;
  roughness: number;
}

/** Locally scaled rates between nearest neighbours. A state's weight is the sum of its fluxes. */
export function adaptiveProcess(
  source: Dissimilarities,
  itemWeights: Float64Array,
  settings: Settings,
): AdaptiveProcess {
  const { size } = source;
  const count = Math.min(MOST_NEIGHBORS, Math.round(Math.sqrt(size)));
  const random = createRandom(settings.seed);
  const table = source.nearest(count + 1, random, checkpointFor(settings, 'neighbors'));
  checkpointFor(settings, 'transition')(0);
  const local = neighborhoods(table, size);
  const typical = median(local.scales.filter((scale) => scale > 0)) || 1;
  const densities = local.scales.map((scale) => clamp(typical / scale) ** DENSITY_POWER);
  const roughness = roughnessOf(table, size);
  // Even spacing, or many dimensions, makes a small excess in D telling, so the kernel sharpens.
  const sharpness = SHARPNESS / roughness ** SHARPNESS_POWER;
  const fluxes = linkNeighbors(table, { ...local, densities, itemWeights, sharpness });
  const weights = rowSums(fluxes).map((total, i) => total || itemWeights[i]);
  return { network: { fluxes, weights, rateUnit: 1 / typical / typical }, roughness };
}

type Kernel = Record<'scales' | 'reaches' | 'densities' | 'itemWeights', Float64Array> & {
  sharpness: number;
};

/** The fluxes between neighbours. To save memory, each replaces its dissimilarity in the table. */
function linkNeighbors(table: NeighborTable, kernel: Kernel): SparseMatrix {
  const { width, indices, distances: values } = table;
  const { length: size } = kernel.scales;
  for (let i = 0; i < size; i++) rowToFluxes(table, i, kernel);
  return fromPairs(size, (visit) => {
    for (let i = 0, p = 0; i < size; i++) {
      for (; p < (i + 1) * width; p++) if (values[p] > 0) visit(i, indices[p], values[p]);
    }
  });
}

/** A link that both ends list is left to the first of their rows. */
function rowToFluxes(table: NeighborTable, i: number, kernel: Kernel): void {
  const { width, indices, distances } = table;
  const { scales, reaches, densities, itemWeights, sharpness } = kernel;
  for (let p = i * width; p < (i + 1) * width; p++) {
    const j = indices[p];
    const distance = distances[p];
    distances[p] = 0;
    if (distance >= reaches[i]) continue;
    const isMutual = distance < reaches[j];
    if (isMutual ? j < i && lists(table, j, i) : distance > LONGEST_LINK * reaches[j]) continue;
    const closeness = Math.exp(-sharpness * (distance / scales[i]) * (distance / scales[j]));
    if (closeness < Number.EPSILON) continue;
    const density = Math.min(densities[i], densities[j]);
    distances[p] = itemWeights[i] * itemWeights[j] * closeness * density * (isMutual ? 1 : ONE_WAY);
  }
}

/** Keeps products of densities and weights within the range of a double. */
const clamp = (ratio: number) => Math.min(1e20, Math.max(1e-20, ratio));

function lists({ width, indices }: NeighborTable, row: number, item: number): boolean {
  for (let p = row * width; p < (row + 1) * width; p++) if (indices[p] === item) return true;
  return false;
}

/**
 * Each item's scale σ, the rms dissimilarity of the nearer half of its neighbours, and the reach
 * below which items are its neighbours. The table's last column only marks the reach, so that a
 * tie is left out whole and the order of the items does not matter, unless that leaves too few.
 */
function neighborhoods({ width, distances }: NeighborTable, size: number) {
  const scales = new Float64Array(size);
  const reaches = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const first = i * width;
    let count = width;
    while (count > 0 && distances[first + count - 1] === Infinity) count--;
    if (count === 0) continue;
    const last = distances[first + count - 1];
    const half = Math.max(1, count >> 1);
    const middle = distances[first + half - 1];
    let squares = 0;
    for (let p = first; p < first + half; p++) squares += (distances[p] / middle) ** 2;
    scales[i] = middle * Math.sqrt(squares / half);
    reaches[i] = last * (count === width && middle < last * (1 - TIE) ? 1 - TIE : 1 + TIE);
  }
  return { scales, reaches };
}

/**
 * How unevenly items are scattered: the mean deviation of log(r₄/r₁), with r_k the dissimilarity
 * of the k-th neighbour. It is scaled to about 1 for random points in a plane, and is about 2/d in
 * d dimensions.
 */
function roughnessOf({ width, distances }: NeighborTable, size: number): number {
  const far = Math.min(3, width - 1);
  const logs = new Float64Array(size);
  let count = 0;
  for (let p = 0; p < size * width; p += width) {
    if (distances[p + far] < Infinity) logs[count++] = Math.log(distances[p + far] / distances[p]);
  }
  const middle = median(logs.subarray(0, count));
  let deviation = 0;
  // The cap keeps near-copies from counting for more than any other close pair.
  for (let k = 0; k < count; k++) deviation += Math.min(2, Math.abs(logs[k] - middle)) / size;
  return (deviation + ROUGHNESS_FLOOR) / PLANE_ROUGHNESS;
}
