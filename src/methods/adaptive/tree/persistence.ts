/** Which nodes of the tree of barriers are the clusters. */
import { leadersOf, regroup, type Grouping } from '../../../math/groups';
import { argMax, sum, sumByGroup } from '../../../math/vectors';
import { bestCut, heightsOf, ofParents, upward, type Forest } from '../forest';
import type { Islands } from '../groups/islands';
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import { dividedByChance } from './communities';

/** Signs that the data may have more clusters than were found. They move no label. */
export interface Doubts {
  /** The threshold: the height from which a dip is real. */
  bar: number;
  /** The highest barrier that is taken for chance, as a share of the bar. */
  nearMiss: number;
  /** The heights of all the dips that are below the bar. */
  chanceDips: number[];
  roughness: number;
  isClumped: boolean;
}

/**
 * The `clusters` are the cut of the tree with the greatest persistence. They are made of `basins`,
 * the largest parts with no real barrier inside. The joins of the tree are dips in flux. Its roots are
 * parted by gaps in distance, which are barriers on the same scale.
 */
export function persistentClusters(
  forest: Forest,
  regions: Grouping,
  network: AdaptiveNetwork,
  islands: Islands | null = null,
) {
  const { birth, leastBirth, certain } = PARAMETERS;
  const masses = upward(forest, sumByGroup(network.masses, regions.groupOf, regions.count));
  const total = sum(network.masses);
  const heights = heightsOf(forest);
  const stateOf = upward(forest, leadersOf(regions), (a) => a);
  const gapAround = (node: number) => islands?.barriers[islands.islandOf[stateOf[node]]] ?? certain;

  const doubtful = birth * barAt(1, forest.leaves);
  // In rough data chance lifts some barriers just over the bar. A later birth leaves the parts behind
  // such barriers too short a life to be chosen.
  const earliest = doubtful * Math.max(leastBirth, network.roughness);
  const clustersWhere = (isReal: (node: number) => boolean) => {
    const births = heights.map((height, node) => Math.max(earliest, isReal(node) ? height : 0));
    const deaths = ofParents(forest, births, Infinity).map((death, node) =>
      death < Infinity ? death : Math.max(births[node], gapAround(node)),
    );
    const worthOf = (node: number) =>
      persistence(masses[node] / total, deaths[node] / births[node]);
    return regroup(regions, bestCut(forest, worthOf));
  };

  // Even a random graph has barriers, so a graph's communities have a test of their own.
  const { ties } = network;
  const finestClusters = () => clustersWhere(() => true);
  const isChance = ties ? dividedByChance(ties, finestClusters()) : null;
  const gapCount = islands ? islands.barriers.length - 1 : 0;
  const largestShareAt = (bar: number) => {
    const { groupOf, count } = clustersWhere((node) => heights[node] > bar);
    const ofClusters = sumByGroup(network.masses, groupOf, count);
    return ofClusters[argMax(ofClusters)] / total;
  };
  const bar = isChance ? doubtful : barFor(forest, gapCount, network, largestShareAt);
  const ratios = heights.map((height, node) => (isChance?.(stateOf[node]) ? 0 : height / bar));
  // Nodes with a real barrier inside are penalised, and a tie keeps a node whole.
  const basins = bestCut(forest, (node) => (ratios[node] > 1 ? -1 : 0));
  return {
    clusters: clustersWhere((node) => ratios[node] > 1),
    basins: regroup(regions, basins),
    doubts: {
      bar,
      nearMiss: ratios.reduce((most, ratio) => (ratio > 1 ? most : Math.max(most, ratio)), 0),
      chanceDips: forest.joins.map(({ height }) => height).filter((height) => height <= bar),
      roughness: network.roughness,
      isClumped: network.isClumped,
    } satisfies Doubts,
  };
}

/**
 * What a node is worth as a cluster: its term of the entropy, times the logarithm of its lifetime,
 * the ratio of the heights at which it ends and forms. So a step among the heights counts by the
 * mass that it divides, and a few isolated outliers cannot outweigh the divisions of the rest.
 */
export function persistence(share: number, lifetime: number): number {
  return Math.max(0, -share * Math.log(share)) * Math.log(lifetime);
}

/**
 * The height from which a dip is real. Two questions are asked in turn. Has the data any clusters?
 * That takes a strict bar, or featureless data would be divided. If it has, where are they? Where
 * borders are many and weak, the strict bar passes almost none of them, and a lower one is needed.
 */
function barFor(
  forest: Forest,
  gapCount: number,
  network: AdaptiveNetwork,
  largestShareAt: (bar: number) => number,
): number {
  const { clumpedBar, structuredBar, barInPlane, giantShare, knotSize, crumbShare } = PARAMETERS;
  const strict = strictBarFor(forest, gapCount);
  const lowered = (bar: number) => Math.min(strict, bar + barInPlane * network.roughness);
  if (network.isClumped) return lowered(clumpedBar);
  if (network.masses.length <= knotSize * forest.leaves) return strict;
  // The tail of a large cloud has a knot or two behind a high dip. Those say nothing of the rest.
  const largestShare = largestShareAt(strict);
  const hasRealDip = forest.joins.some(({ height }) => height > strict);
  const isDivided = hasRealDip && largestShare < 1 - crumbShare;
  const hasClusters = isDivided || hasManyWeakDips(forest, strict, network);
  return hasClusters && largestShare > giantShare ? lowered(structuredBar) : strict;
}

/** Whether more dips are fairly high than chance would make so. */
function hasManyWeakDips(
  { joins }: Forest,
  strict: number,
  { roughness }: AdaptiveNetwork,
): boolean {
  const { weakDip, weakDipOfBar, weakDipShare, fewestWeakDips, barInPlane } = PARAMETERS;
  const least = Math.max(weakDip, weakDipOfBar * strict) + barInPlane * roughness;
  const weak = joins.filter(({ height }) => height > least);
  return weak.length >= Math.max(fewestWeakDips, weakDipShare * joins.length);
}

/**
 * The lowest bar that enough barriers clear, as in Benjamini and Hochberg's control of false
 * discoveries. The gaps have cleared a bar of their own, and count among them.
 */
function strictBarFor({ leaves, joins }: Forest, gapCount: number): number {
  const falling = joins.map(({ height }) => height).sort((a, b) => b - a);
  let dips = Math.max(1, falling.length);
  while (dips > 1 && falling[dips - 1] <= barAt(gapCount + dips, leaves)) dips--;
  return barAt(gapCount + dips, leaves);
}

/** The height that chance seldom gives to as many as `cleared` of the borders between some regions. */
function barAt(cleared: number, regions: number): number {
  const { credible, multiplicity } = PARAMETERS;
  return credible + multiplicity * (1 / cleared + Math.log(regions / cleared));
}
