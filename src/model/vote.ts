/** The rule of prediction of every format version. Saved models rely on it, so it must not change. */
import type { CheckedAssignment } from '../inspect/assignment';
import type { NeighborTable } from '../neighbors/types';
import type { Prediction } from './types';

/** Enough to surround an item in two or three dimensions, and few enough to stay local. */
export const VOTERS = 8;

/** The next anchor after the voters marks the distance at which a vote has fallen to nothing. */
export const SEARCH_WIDTH = VOTERS + 1;

/** The fitted clustering, with the anchors that speak for it and the reach of each. */
export interface Electorate extends CheckedAssignment {
  anchors: Int32Array;
  reaches: Float64Array;
}

/** Where new items lie among the fitted ones. */
export interface Surroundings {
  /** The fitted item that each new one is a copy of, or −1. */
  originals: Int32Array;
  /** The `SEARCH_WIDTH` nearest anchors of each, as places in `anchors`. */
  nearest: NeighborTable;
}

/** The fitted items that speak for a new one, and the share of each. */
interface Ballot {
  voters: Int32Array;
  shares: Float64Array;
}

/** A copy takes the windows of its original, and any other item a mean of those of its voters. */
export function vote(
  electorate: Electorate,
  { originals, nearest }: Surroundings,
): Pick<Prediction, 'labels' | 'windows' | 'strengths'> {
  const { length } = originals;
  const zeros = () => new Array<number>(length).fill(0);
  const labels = new Array<number>(length).fill(-1);
  const strengths = zeros();
  const windows = electorate.windows.map(zeros);
  const ballot = { voters: new Int32Array(VOTERS), shares: new Float64Array(VOTERS) };
  for (let i = 0; i < length; i++) {
    const isCopy = originals[i] >= 0;
    const count = isCopy
      ? fillWithOriginal(ballot, originals[i])
      : fillBallot(ballot, electorate, nearest, i);
    if (windows.length === 0) {
      const { label, strength } = strongestLabel(ballot, count, electorate);
      labels[i] = label;
      strengths[i] = strength;
    }
    for (let cluster = 0; cluster < windows.length; cluster++) {
      const mean = meanWindow(ballot, count, electorate.windows[cluster]);
      windows[cluster][i] = mean;
      if (mean <= strengths[i]) continue;
      strengths[i] = mean;
      labels[i] = cluster;
    }
    // Where two windows tie, the fit's choice stands.
    if (isCopy) labels[i] = electorate.labels[originals[i]];
  }
  return { labels, windows, strengths };
}

/** The voters' weighted mean of one window. Rounding could take it above 1. */
function meanWindow({ voters, shares }: Ballot, count: number, window: Float64Array): number {
  let mean = 0;
  for (let k = 0; k < count; k++) mean += shares[k] * window[voters[k]];
  return Math.min(1, mean);
}

/** The vote in a model without windows. Each voter counts for its own cluster only, by its strength. */
function strongestLabel(
  { voters, shares }: Ballot,
  count: number,
  { labels, strengths }: Electorate,
) {
  let label = -1;
  let strength = 0;
  for (let k = 0; k < count; k++) {
    const own = labels[voters[k]];
    let mean = 0;
    for (let n = 0; n < count; n++) {
      if (labels[voters[n]] === own) mean += shares[n] * strengths[voters[n]];
    }
    if (mean > strength || (mean === strength && own < label)) {
      label = own;
      strength = mean;
    }
  }
  return { label, strength: Math.min(1, strength) };
}

/** Makes a copy's original its only voter, and returns the count of voters. */
function fillWithOriginal({ voters, shares }: Ballot, original: number): number {
  voters[0] = original;
  shares[0] = 1;
  return 1;
}

/**
 * Lists the clustered anchors that reach item i, with shares that sum to 1, and returns how many
 * there are: none where the outliers that reach it outweigh them.
 *
 * A vote is (1/D − 1/R)², where R is the dissimilarity of the first anchor that is no voter
 * (Franke and Little's form of Shepard's weights). So the mean passes through the fitted windows,
 * and does not jump where one voter replaces another.
 */
function fillBallot(
  { voters, shares }: Ballot,
  { anchors, reaches, labels }: Electorate,
  { indices, distances }: NeighborTable,
  i: number,
): number {
  const first = i * SEARCH_WIDTH;
  const least = distances[first];
  const rim = distances[first + VOTERS];
  let count = 0;
  let inFavor = 0;
  let against = 0;
  for (let p = first; p < first + VOTERS && distances[p] < Infinity; p++) {
    if (distances[p] > reaches[indices[p]]) continue;
    // The nearest has a vote of 1, which also settles the case where all are equally far.
    const weight =
      distances[p] === least ? 1 : ((least / distances[p] - least / rim) / (1 - least / rim)) ** 2;
    const item = anchors[indices[p]];
    if (labels[item] < 0) {
      against += weight;
    } else {
      voters[count] = item;
      shares[count] = weight;
      inFavor += weight;
      count++;
    }
  }
  if (inFavor <= against) return 0;
  for (let k = 0; k < count; k++) shares[k] /= inFavor;
  return count;
}
