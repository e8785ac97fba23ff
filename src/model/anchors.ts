/** Where no tree can make the search quick, a model compares new items with a few fitted ones. */
import { outliersAndMembers, type CheckedAssignment } from '../inspect/assignment';
import { createRandom, drawEvenly, type Random } from '../math/random';
import { invert } from '../math/vectors';
import type { NeighborTable } from '../neighbors/types';
import { vote, VOTERS } from './vote';

/** The first sample. Comparing an item with this many costs less than fitting it. */
const FIRST_ANCHORS = 256;

/** Up to this many distinct items are all kept, since a sample would save little. */
const FEW_ITEMS = 2 * FIRST_ANCHORS;

/** Each cluster starts with enough anchors to fill a ballot twice over. */
const LEAST_PER_CLUSTER = 2 * VOTERS;

/** Fitted items that a round checks: enough to notice errors in a thousandth of them. */
const CHECKED_ITEMS = 10_000;

/** The anchors at most double in a round, so they end below 64 times the first sample. */
const MAX_ROUNDS = 6;

/** A fitted item whose strength the anchors miss by more than this becomes an anchor itself. */
const STRENGTH_TOLERANCE = 0.1;

/** Finds the nearest anchors of some other fitted items. */
export type FittedSearch = (anchors: Int32Array, items: Int32Array) => NeighborTable;

/**
 * Starts from a sample of each cluster, and adds the fitted items that it predicts wrongly, much as
 * in Hart's condensed nearest neighbour rule. Anchors thus gather at boundaries and in tails.
 *
 * @param distinct One of each set of equal items, in rising order.
 */
export function thinAnchors(
  search: FittedSearch,
  distinct: Int32Array,
  assignment: CheckedAssignment,
  reachesOf: (anchors: Int32Array) => Float64Array,
): Int32Array {
  if (distinct.length <= FEW_ITEMS) return distinct;
  const { labels, strengths } = assignment;
  const random = createRandom(0);
  let anchors = firstAnchors(distinct, assignment, random);

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const placeOf = invert(anchors, labels.length);
    const others = distinct.filter((item) => placeOf[item] < 0);
    const checked = drawEvenly(others, CHECKED_ITEMS, random);
    if (checked.length === 0) break;
    const nearest = search(anchors, checked);
    const found = vote(
      { ...assignment, anchors, reaches: reachesOf(anchors) },
      { originals: checked.map(() => -1), nearest },
    );
    const missed = checked.filter((item, k) => {
      const label = labels[item];
      if (found.labels[k] !== label) return true;
      return label >= 0 && Math.abs(found.strengths[k] - strengths[item]) > STRENGTH_TOLERANCE;
    });
    if (missed.length === 0) break;
    anchors = union([anchors, drawEvenly(missed, anchors.length, random)]);
  }
  return anchors;
}

/** A sample of each cluster and of the outliers, in proportion to their sizes. */
function firstAnchors(
  distinct: Int32Array,
  { labels, clusterCount }: CheckedAssignment,
  random: Random,
): Int32Array {
  const groups = outliersAndMembers({ labels: distinct.map((item) => labels[item]), clusterCount });
  const samples: Int32Array[] = [];
  for (const places of groups) {
    const share = Math.ceil((FIRST_ANCHORS * places.length) / distinct.length);
    const drawn = drawEvenly(places, Math.max(LEAST_PER_CLUSTER, share), random);
    samples.push(drawn.map((place) => distinct[place]));
  }
  return union(samples);
}

function union(lists: Int32Array[]): Int32Array {
  return Int32Array.from(lists.flatMap((list) => [...list])).sort();
}
