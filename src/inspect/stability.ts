import { MacrostateError } from '../api/errors';
import { checkOptions, invalidOption, numberThat, RULES, wholeNumber } from '../api/options';
import type { DissimilarityArgument } from '../api/arguments';
import type { EdgesInput, MacrostateOptions, MacrostateResult } from '../api/types';
import { macrostateCluster } from '../cluster';
import { createRandom } from '../math/random';
import { gather } from '../math/vectors';
import { readWeights } from '../transition/microstates';
import { matchClusters } from './matching';
import { balancedSubsamples, requireItems, restrictionOf, type Sample } from './subsample';

/** The options of `macrostateCluster`, which apply to every fit, and two for the subsamples. */
export interface StabilityOptions extends MacrostateOptions {
  /** How many subsamples are clustered. 20 by default. */
  subsamples?: number;
  /** The share of the items in each. 0.8 by default. */
  fraction?: number;
}

/** How well a clustering holds when items are left out. Each stability runs from 0 to 1. */
export interface Stability {
  /** The clustering of all the items, which the figures are about. */
  result: MacrostateResult;
  /** For each item, the share of its subsamples in which it keeps its cluster or stays an outlier. */
  itemStability: number[];
  /** For each cluster, the mean Jaccard index with the most similar cluster of a subsample. */
  clusterStability: number[];
  /** The share of the subsamples that have as many clusters as `result`. */
  countStability: number;
  /** The count of each subsample: 0 where it cannot hold the `clusterCount` that was asked for. */
  clusterCounts: number[];
}

/** Enough for a standard error of about 0.1 at worst. */
const DEFAULT_SUBSAMPLES = 20;

/** Enough is left out to break a chance bridge or gap, while the density barely changes. */
const DEFAULT_FRACTION = 0.8;

/**
 * Clusters the input and then seeded subsamples of it, and reports how stable each item, each
 * cluster and the count are. It costs one fit for each subsample. Items are drawn without
 * replacement, and keep their weights; the nodes of a graph keep the edges among them.
 *
 * @throws {MacrostateError} As `macrostateCluster` does, and for `{ rates }` and `{ transitions }`.
 */
export function assessStability(
  input: DissimilarityArgument | EdgesInput,
  options: StabilityOptions = {},
): Stability {
  const {
    subsamples = DEFAULT_SUBSAMPLES,
    fraction = DEFAULT_FRACTION,
    ...fitOptions
  } = checkOptions(options, {
    ...RULES,
    subsamples: wholeNumber(1),
    fraction: numberThat('a number above 0 and below 1', (value) => value > 0 && value < 1),
  });
  requireItems(input);
  const result = macrostateCluster(input, fitOptions);
  const { clusterCount, labels } = result;
  const size = subsampleSize(labels.length, fraction, subsamples);
  const weights = readWeights(fitOptions.weights, labels.length);
  const random = createRandom(`subsamples ${fitOptions.seed ?? 0}`);
  const restrict = restrictionOf(input);

  const itemScores = new RunningMeans(labels.length);
  const clusterScores = new RunningMeans(clusterCount);
  const clusterCounts: number[] = [];
  for (const items of balancedSubsamples(labels.length, size, subsamples, random)) {
    const itemWeights = gather(weights, items);
    const reference = { clusterCount, labels: items.map((item) => labels[item]) };
    const found = recluster(restrict(items), size, {
      ...fitOptions,
      weights: fitOptions.weights && itemWeights,
      known: fitOptions.known && Array.from(items, (item) => fitOptions.known?.[item]),
      windows: false,
    });
    const { sizes, similarities, partners } = matchClusters(reference, found, itemWeights);
    clusterCounts.push(found.clusterCount);
    sizes.forEach((drawnWeight, cluster) => {
      if (drawnWeight > 0) clusterScores.add(cluster, similarities[cluster]);
    });
    items.forEach((item, k) => {
      itemScores.add(item, keepsItsPlace(labels[item], found.labels[k], partners) ? 1 : 0);
    });
  }
  return {
    result,
    itemStability: itemScores.means(),
    clusterStability: clusterScores.means(),
    countStability: clusterCounts.filter((count) => count === clusterCount).length / subsamples,
    clusterCounts,
  };
}

/** Whether an outlier stays one, or a member is in the cluster that stands for its own. */
function keepsItsPlace(before: number, after: number, partners: Int32Array): boolean {
  if (after < 0) return before < 0;
  return before >= 0 && after === partners[before];
}

/** The items in a subsample: fewer than all where possible, and enough that each gets drawn. */
function subsampleSize(itemCount: number, fraction: number, subsamples: number): number {
  const size = Math.max(1, Math.min(itemCount - 1, Math.round(fraction * itemCount)));
  if (size * subsamples >= itemCount) return size;
  throw invalidOption(
    `subsamples must be at least ${Math.ceil(itemCount / size)} at fraction ${fraction}, ` +
      'or some items would never be drawn.',
  );
}

/** A subsample that cannot hold a forced `clusterCount` is evidence of instability, and no error. */
function recluster(input: Sample, size: number, options: MacrostateOptions) {
  try {
    const { clusterCount, labels } = macrostateCluster(input, options);
    return { clusterCount, labels: Int32Array.from(labels) };
  } catch (error) {
    if (!(error instanceof MacrostateError && error.code === 'TOO_MANY_CLUSTERS')) throw error;
    return { clusterCount: 0, labels: new Int32Array(size).fill(-1) };
  }
}

class RunningMeans {
  private readonly totals: Float64Array;
  private readonly counts: Float64Array;

  constructor(length: number) {
    this.totals = new Float64Array(length);
    this.counts = new Float64Array(length);
  }

  add(place: number, value: number): void {
    this.totals[place] += value;
    this.counts[place]++;
  }

  means(): number[] {
    return Array.from(this.totals, (total, place) => total / this.counts[place]);
  }
}
