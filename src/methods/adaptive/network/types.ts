import type { SparseMatrix } from '../../../math/sparse';
import type { Network } from '../../../transition/network';

/** A process, with what it takes to find its regions and to judge their borders. */
export interface AdaptiveNetwork extends Network {
  /** The fluxes with overlap counted once, and density as far as the data is flat. Regions form on these. */
  affinities: SparseMatrix;
  /** How many items each state weighs as. */
  masses: Float64Array;
  /** How long each state's links are, over the median. Dense places have small scales. */
  scales: Float64Array;
  /** How few dimensions the data fills: 1 on a line or in a plane, and near 0 in many. */
  flatness: number;
  /** How far chance gaps between items disturb the fluxes: 1 for random points in a plane. */
  roughness: number;
  /** The neighbours wanted over those that the caller's lists hold. Fewer make every flux noisier. */
  scarcity: number;
  /** The strengths of the edges, where the input is a graph. */
  ties: SparseMatrix | null;
}
