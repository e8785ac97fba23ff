import type { Settings } from '../../api/options';

/**
 * The numbers that can move a label, in the order of the stages. Each has one purpose, so that it can
 * be changed alone. The accuracy benchmark moves each of them, and prints what that costs.
 */
export const PARAMETERS = {
  // Neighbourhoods

  /** Fewer neighbours make every flux noisier, and more blur small clusters and cost time. */
  neighbors: 22,
  /** Small data has small clusters, so N items have at most this many times √N neighbours. */
  neighborsPerRoot: 1.5,
  /** The same for clumped data, whose clusters are known to be smaller than a full neighbourhood. */
  clumpedNeighborsPerRoot: 0.4,
  /** The items that surround one in a plane. With fewer links than this, a network falls apart. */
  fewestNeighbors: 6,
  /** A tie at the end of a row is left out only if this many neighbours remain. */
  fewestUntied: 3,

  // What the neighbours' distances show

  /** The dimension compares the last neighbour with the one at this share of the row. */
  innerRank: 0.25,
  /** Clumps are looked for out to this neighbour. Further ones would be outside a small clump. */
  clumpRank: 5,
  /** They are measured against the neighbours from this share of the row on, which lie beyond a clump. */
  outerRank: 0.7,
  /** Data is clumped from this much clumping on. A curved surface has a little, at any size. */
  leastClumping: 0.16,
  /** Chance gives N items a clumping of less than this many times 1/√N. */
  chanceClumping: 2,
  /** Triangles among this many neighbours show whether dissimilarities are squared. */
  triangleNeighbors: 6,
  /** A triangle is flat where its longest side is within this share of the sum of the other two. */
  flatTriangle: 0.02,
  /** Rounding breaks few triangles beside those that it leaves flat. Squaring breaks over this share. */
  brokenTriangles: 0.25,
  /** The steps of a rounded column are equal to within this share, which allows for a later rescaling. */
  roundingTolerance: 0.05,

  // Gaps

  /** A gap is this many times a group's longest step. It exceeds √2, the diagonal of a lattice. */
  leastSeparation: 1.5,
  /** In many dimensions a narrower gap will do: one whose volume is this many e-folds above a step's. */
  leastGapVolume: 3.5,
  /** An estimate of the dimension from the ends of a row is capped at this, since ties inflate it. */
  rowEndDimensions: 4,
  /** The surprise, in e-folds, that a group needs where the data is full of such groups. */
  gapSurprise: 2.5,
  /** The further surprise that any division needs. Its groups share the cost. */
  divisionSurprise: 3,
  /** The further surprise for each e-fold of rarity. Real data has many small knots that are no clusters. */
  raritySurprise: 6,
  /** A piece beside an island is its tail if it is below this share of the island's size. */
  tailShare: 0.25,
  /** A gap's barrier is this many times the root of its surprise: √2 gives standard errors, as a dip has. */
  gapBarrier: 1.4,

  // Strays

  /** A place whose spacing is this many times another's is no part of it, however few the dimensions. */
  far: 4,
  /** In many dimensions a lower ratio will do: one that spans this many e-folds of volume. */
  farVolume: 7,
  /** The default of `minClusterSize`. Noisy data is full of stray pairs. */
  leastCluster: 3,

  // Copies or small clusters

  /** Items an order of magnitude nearer to each other than to the rest may be copies of one. */
  tight: 10,
  /** Where most items are in groups of at most this many, those look like reposts more than like clusters. */
  repostSize: 4,
  /** That takes this many groups, so that the walk can tell whether they form larger clusters. */
  fewestReposts: 60,
  /** They may then be copies from this tightness on, which allows for a changed word or two. */
  tightRepost: 2.5,
  /** Items this many times nearer differ only by rounding, as of single precision, and are exact copies. */
  identical: 1e5,
  /** Such copies are merged first where they hold over this share of the items, and so distort the spacing. */
  identicalShare: 0.05,
  /** A group of over this many times √N states is a cluster however tight it is, and may have parts. */
  copiesPerRoot: 3,
  /** Small groups are the clusters only where they hold this share of the items around them. */
  commonGroups: 0.3,
  /** They must hold this share of all the items too, which is all that a search for duplicates needs. */
  leastGroupShare: 0.05,
  /** A small group, among which single items are outliers, has at most this many states. */
  smallGroup: 22,
  /** The items between small islands are outliers only where at least this share of them are single. */
  singleShare: 0.9,
  /** To be set apart, a group of copies needs only this share of the log-volume that one item would. */
  groupGap: 0.5,
  /** A group with over this share of all the items needs a smaller gap still, in proportion. */
  heavyGroup: 0.1,
  /** This many groups are too few to outline a larger shape. */
  fewGroups: 22,
  /** More piles of copies than this are a weighted sample of some shape, and not clusters. */
  manyPiles: 100,
  /** Groups form no larger clusters where the walk puts over this share of them in one. */
  undividedShare: 0.95,
  /** Evenly spaced piles are looked for among this many neighbours: two on each of three axes. */
  scaleNeighbors: 6,
  /** The steps between such piles are equal to within this share. */
  scaleTolerance: 0.05,

  // Fluxes

  /** The link to the r-th neighbour has the strength 1/r to this power, so that near ones lead. */
  rankPower: 0.5,
  /** Two spacings differ by at most this many e-folds, so that near-copies count as any close pair does. */
  irregularityCap: 2,
  /** Evenly spaced items keep the share (1 − evenness) to this power of their neighbours. */
  evenThinning: 2,
  /** Fluxes go as 1/σ to this power, which beats density in a plane, so valleys are barriers. */
  sharpness: 2.8,
  /** In many dimensions they go as the overlap of two neighbourhoods to this power, which marks borders. */
  overlapPower: 2.8,
  /** Data of up to this many dimensions has flatness 1. Estimates in a plane scatter about 2. */
  plane: 2.2,
  /** Beyond that, flatness falls as the dimension to this power. Chance gaps fade as quickly. */
  flatnessPower: 2.5,

  // Graphs

  /** An edge of a graph is weakened by the likeness of its ends to this power, which sharpens borders. */
  likenessPower: 8,
  /** Likeness is measured after at least this many steps of diffusion, which damp the fast modes. */
  likenessSteps: 8,
  /** It uses at least this many random vectors. Its error falls as their root. */
  likenessVectors: 44,
  /** A smaller graph gets as many vectors as fit in this many values, up to an exact one for each node. */
  likenessValues: 22 ** 4,
  /** The edge weights of a graph already reflect a walk, so this one takes only so many steps. */
  graphSteps: 4,
  /** Below this mean degree a walk explores slowly, and takes more steps in proportion. */
  graphDegree: 22,
  /** A twig has under this share of the nodes. A larger part counts even if it is a tree. */
  twigShare: 0.05,
  /** A tree has one edge for each node, and a community at least this many. */
  twigEdges: 1.5,
  /** Communities need a surprise of this share of log(divisions). It is below 1, as divisions overlap. */
  graphEvidence: 0.8,

  // Regions

  /** The passes of label propagation that form the cells. Few states move after these. */
  cellPasses: 4,
  /** A cell has room for this many states, or √N if that is fewer, so that it fits in a small cluster. */
  cellRoom: 22,
  /** In large data it has room for at least this many times √N, which keeps the cells few. */
  cellRoomPerRoot: 0.5,
  /** A region should hold a walk for this many steps. More steps favour fewer and broader regions. */
  steps: 8,
  /** In many dimensions a walk crosses small data quickly, so it takes at most this many times √N steps. */
  stepsPerRoot: 0.35,
  /** The passes that move states across the borders of regions, one link in each. */
  borderPasses: 4,

  // Hubs

  /** A part with more neighbours than this is a hub, whose ties are too costly to weigh after every join. */
  hubNeighbors: 484,
  /** A hub waits one turn for each so many of its neighbours, which pays for its next look at them. */
  hubNeighborsPerTurn: 22,
  /** It also waits until the joins have grown higher by this share. */
  hubDelay: 0.05,

  // Dips in flux

  /** A sweep passes this many times the smaller region's nodes in the larger one, to find its peak. */
  sweepDepth: 2,
  /** It stops after a first layer of this many nodes, since a second might be most of the region. */
  broadLayer: 132,
  /** The passes that smooth the sweeping cut, so that it cannot wind through chance gaps. */
  sweepPasses: 4,
  /** A region of this many cells is swept cell by cell, at a small part of the cost. */
  coarseSweepCells: 22,
  /** So is a region of this many states. */
  coarseSweepStates: 132,
  /** A barrier stands until the product of its regions' sizes has grown by this share, which saves sweeps. */
  remeasureGrowth: 0.05,
  /** A peak is a mean over this share of the smaller side, and a valley over at most as much. */
  peakSpan: 0.5,
  /**
   * A dip is measured from a geometric mean of its two peaks, in which the higher has this weight.
   * The lower alone would understate a dip that the slope of the higher partly fills.
   */
  higherPeak: 0.17,
  /** What that weight gains in the plane. In many dimensions it would part a cloud's skin from its core. */
  higherPeakInPlane: 0.22,
  /** Neighbouring states share their links, so it takes this many to make one independent sample. */
  statesPerSample: 6,
  /** The variance of a depth that no number of items removes: cuts are never quite straight. */
  errorFloor: 0.04,
  /** Chance dips reach about one standard error in many dimensions, and this many more in the plane. */
  chanceInPlane: 1.7,
  /** They reach this many fewer among evenly spaced items, which have no chance gaps. */
  chanceOnLattice: 0.5,

  // Which barriers are real

  /** Where many borders have barriers, one this high is more likely real than not. */
  credible: 0.74,
  /** What the highest chance barrier gains for each e-fold of borders where it might have been. */
  multiplicity: 0.41,
  /** A dip this high is weak evidence. Many such dips show that the data has clusters. */
  weakDip: 1.2,
  /** Chance dips grow with the data, as the strict bar does, so a weak dip also needs this share of the bar. */
  weakDipOfBar: 0.42,
  /** At least this share of the borders must have weak dips, since chance gives a few. */
  weakDipShare: 0.1,
  /** There must also be at least this many weak dips. */
  fewestWeakDips: 4,
  /** Where data has clusters, a giant with over this share of it suggests that weak ones were missed. */
  giantShare: 0.6,
  /** Real dips show that the data has clusters only where they set more than this share of it apart. */
  crumbShare: 0.01,
  /** The bar is lowered only if regions average over this many states. Smaller ones are chance knots. */
  knotSize: 10,
  /** Where a giant suggests missed clusters, the bar falls to this. Most chance barriers are still lower. */
  structuredBar: 0.7,
  /** In clumped data most regions are clusters, so the bar falls to about the median chance barrier. */
  clumpedBar: 0.35,
  /** What all of those heights gain in the plane, where chance gaps raise barriers inside real clusters too. */
  barInPlane: 3,
  /** In the plane, a part with no real barrier inside is born at this share of the bar for a lone barrier. */
  birth: 0.3,
  /** In many dimensions it is born at this share of that, which favours the finer of two readings. */
  leastBirth: 0.3,
  /** A barrier this high is as good as isolation, and being higher still says nothing more. */
  certain: 30,

  // Borders and windows

  /** The core of a cluster, where walks end, is this share of its states. */
  coreShare: 0.25,
  /** A share that changes by less than this has settled, and its neighbours are not visited again. */
  settledChange: 0.0025,
  /** The passes that let the borders of the clusters settle in their valleys. */
  settlePasses: 8,
  /** A name spreads with a force of its examples plus this many, so only large counts weigh as proportions. */
  priorExamples: 50,
  /** The passes that settle the borders between the names of `known`. More would drift from the examples. */
  namePasses: 4,

  // Sizes and noise

  /** Where over this share of the items are in clusters below `minClusterSize`, a coarser level is meant. */
  undersizedShare: 0.3,
  /** Under a low `clusterCount`, an isolated cluster is tiny below this share of the mean size. */
  tinyCluster: 0.05,
  /** Tiny clusters become outliers only while they hold less than this share of the items. */
  tinyTotal: 0.05,
  /** An item is noise where its spacing exceeds the median by this many times the lower quartile's shortfall. */
  noiseFence: 7,
  /** It must also be this many times sparser than the median, as the corner of an even square is. */
  cornerSparsity: 4,
  /** An item touches the clusters that lie within this many times its own spacing. */
  touchReach: 2,
  /** A cluster is a background where over this share of its items touch denser ones. */
  backgroundShare: 0.3,
  /** The sparsest cluster is one too if those items fill this share of a neighbourhood, enough to enclose another. */
  enclosingShare: 0.7,

  // The rest of the tree

  /** The tree's leaves are cells if that gives this many, and otherwise single states. */
  fewestLeaves: 22,
  /** A part of a cluster is a knot below this share of another part. A split should not shave it off. */
  knotShare: 0.2,
  /** Clusters are joined on a sample of this many items, which is sparse enough to link far ones. */
  coarseSample: 1000,
  /** Each item of that sample has this many links. */
  coarseNeighbors: 44,
  /** Ties between clusters are divided by their sizes to this power. Above 1, coarse levels stay even. */
  balance: 1.25,
  /** Parts that are tied to nothing are gathered into one where each is below this share of the items. */
  untiedShare: 0.05,
};

/** How many neighbours each of `size` states has. */
export function neighborCount(size: number, perRoot = PARAMETERS.neighborsPerRoot): number {
  const { neighbors, fewestNeighbors } = PARAMETERS;
  return Math.round(Math.min(neighbors, Math.max(fewestNeighbors, perRoot * Math.sqrt(size))));
}

/** The ratio of two spacings that sets them apart. In many dimensions a small one spans a vast volume. */
export function farRatio(dimensions: number): number {
  return Math.min(PARAMETERS.far, Math.exp(PARAMETERS.farVolume / dimensions));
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
