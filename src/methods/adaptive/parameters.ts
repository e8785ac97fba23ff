import type { Settings } from '../../api/options';

/**
 * Every number that can move a label. The stages add only halves, quarters and doublings of these,
 * and guards against rounding. The accuracy benchmark moves each, and prints what that costs.
 */
export const PARAMETERS = {
  // Neighbourhoods

  /** Fewer neighbours make every flux noisier, and more blur small clusters and cost time. */
  neighbors: 22,
  /** Small data has small clusters, so N items have at most this many times √N neighbours. */
  neighborsPerRoot: 1.5,
  /** The items that surround one in a plane: the smallest neighbourhood, and one independent sample. */
  shell: 6,
  /** A walk is watched for this many steps. A longer watch favours fewer and broader clusters. */
  steps: 8,

  // Shares, and what chance explains

  /** From this share on, something is no exception: groups among the items, or small clusters. */
  common: 0.3,
  /** Below this share, something can be ignored: of the items, or of the step of a rounded column. */
  negligible: 0.05,
  /** An event is no chance from this many e-folds of improbability, or times the usual spread. */
  unlikely: 7,

  // Groups and strays

  /** A place whose spacing is this many times another's is no part of it, however few the dimensions. */
  far: 4,
  /** Items an order of magnitude nearer to each other than to the rest may be copies of one. */
  tight: 10,
  /** Items this many times nearer are read exactly as copies are. No measured cluster is so tight. */
  identical: 2000,
  /** More piles of copies than this are a weighted sample of some shape, and not clusters. */
  manyPiles: 100,
  /** The default of `minClusterSize`. Noisy data is full of stray pairs. */
  leastCluster: 3,

  // Fluxes

  /** Fluxes go as 1/σ and overlap to this power, which beats density in a plane, so valleys are barriers. */
  sharpness: 2.8,
  /** Data of up to this many dimensions has flatness 1. Estimates in a plane scatter about 2. */
  plane: 2.2,
  /** Beyond that, flatness falls as the dimension to this power. Chance gaps fade as quickly. */
  flatnessPower: 2.5,
  /** An edge of a graph is weakened by the likeness of its ends to this power, which sharpens borders. */
  likenessPower: 8,

  // Barriers

  /**
   * A dip is measured from the lower peak, and by this weight from the higher, whose slope fills it in.
   * The weight triples in the plane. In many dimensions it would part a cloud's skin from its core.
   */
  higherPeak: 0.13,
  /** The variance of a depth that no number of items removes: cuts are never quite straight. */
  errorFloor: 0.04,
  /** Chance dips reach about one standard error in many dimensions, and this many more in the plane. */
  chanceInPlane: 1.7,
  /** Where many borders have barriers, one this high is more likely real than not. */
  credible: 0.74,
  /** What the highest chance barrier gains for each e-fold of borders where it might have been. */
  multiplicity: 0.41,
  /** In the plane, a part with no real barrier inside is born at this share of the bar for one alone. */
  birth: 0.3,
  /** A barrier this high is as good as isolation, and being higher still says nothing more. */
  certain: 30,
  /** Counting a graph's divisions treats them as independent, so chance reaches about this share of the count. */
  graphEvidence: 0.8,
  /** Ties between clusters are divided by their sizes to this power. Above 1, coarse levels stay even. */
  balance: 1.25,
};

/** How many neighbours each of `size` states has. */
export function neighborCount(size: number): number {
  const { neighbors, neighborsPerRoot, shell } = PARAMETERS;
  return Math.round(Math.min(neighbors, Math.max(shell, neighborsPerRoot * Math.sqrt(size))));
}

/** The ratio of two spacings that sets them apart. In many dimensions a small one spans a vast volume. */
export function farRatio(dimensions: number): number {
  return Math.min(PARAMETERS.far, Math.exp(PARAMETERS.unlikely / dimensions));
}

/** The passes of each local relaxation, which reach half as far as a walk is watched. */
export function passCount(): number {
  return Math.floor(PARAMETERS.steps / 2);
}

/** The least and the most items of a cluster, and the size below which an isolated one is a stray. */
export function sizeLimits({
  minClusterSize,
  maxClusterSize: most = Infinity,
  maxDistance,
}: Settings) {
  const least = minClusterSize ?? Math.min(PARAMETERS.leastCluster, Math.ceil(most / 2));
  return {
    least,
    most,
    stray: Math.max(maxDistance ? 2 : 1, Math.min(least, PARAMETERS.leastCluster)),
  };
}
