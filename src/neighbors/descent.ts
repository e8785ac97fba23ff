import { partOf, type Checkpoint } from '../api/options';
import type { Random } from '../math/random';
import { compareWithinLeaves } from './forest';
import { groupsAroundLandmarks } from './landmarks';
import { listAll, type Lattice } from './lattice';
import { createShortlists, FRESH, orderAlong, type Shortlists } from './shortlist';

/** The descent needs about this many links from each point to find its way. */
export const LEAST_WIDTH = 24;

/** How the work is divided between the first guess and the rounds. */
export interface Effort {
  /** Landmarks for each √N. More cost more to find, and fewer leave larger groups to compare. */
  landmarksPerRoot: number;
  /** The most fresh, and the most stale, neighbours of one point that are compared in a round. */
  groupSize: number;
}

const USUAL_EFFORT: Effort = { landmarksPerRoot: 2.5, groupSize: 32 };

/** Once a round changes less than this share of the entries, more add only 1 or 2% to recall. */
const SETTLED_SHARE = 0.15;

/** Even featureless noise settles in about four rounds. */
const MAX_ROUNDS = 10;

/** The share of the time that has passed once the landmarks have their groups. */
const GROUPED = 0.2;

/** The share of the time that has passed after the first guess. */
const GUESSED = 0.5;

/** Points between checkpoints: a few hundredths of a second's work. */
const CHECKPOINT_INTERVAL = 2048;

/** For each point, a uniform sample of the points that were added to its group. */
interface Groups {
  size: number;
  added: Int32Array;
  points: Int32Array;
}

/**
 * Approximate shortlists by NN-descent (Dong, Charikar and Li): two neighbours of one point are
 * likely to be neighbours of each other. The first guess compares the points that share a landmark.
 */
export function approximateShortlists(
  lattice: Lattice,
  places: number,
  random: Random,
  checkpoint: Checkpoint,
  { landmarksPerRoot, groupSize } = USUAL_EFFORT,
): Shortlists {
  const { count, kernel } = lattice;
  const groups = groupsAroundLandmarks(
    lattice,
    landmarksPerRoot,
    random,
    partOf(checkpoint, 0, GROUPED),
  );
  const lists = createShortlists(lattice, places);
  const heights = new Float64Array(count);
  groups.forEach((group, k) => {
    checkpoint(GROUPED + ((GUESSED - GROUPED) * k) / groups.length);
    compareWithinLeaves(lattice, group, lists, random, heights);
  });
  lists.comparisons.finish();
  fillShortLists(lattice, lists);
  const order = orderAlong(lists);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (freshShare(lists) < SETTLED_SHARE) break;
    const [fresh, stale] = formGroups(lists, count, groupSize, random);
    const listedFor = new Int32Array(count).fill(-1);
    for (let place = 0; place < count; place++) {
      if (place % CHECKPOINT_INTERVAL === 0) {
        // The number of rounds is not known, so each is said to do a third of what is left.
        checkpoint(1 - (1 - GUESSED) * (2 / 3) ** (round + place / count));
      }
      // Pairs of stale neighbours have met in an earlier round.
      const rows = enlist(fresh, order[place], listedFor, kernel.members, 0);
      const columns = enlist(stale, order[place], listedFor, kernel.members, rows);
      lists.comparisons.add(0, rows, 0, columns);
    }
    lists.comparisons.finish();
  }
  listAll(lattice);
  return lists;
}

/** A point whose groups were all tiny meets some others at large, so that no list is left short. */
function fillShortLists({ count, kernel }: Lattice, lists: Shortlists): void {
  const { width, entries } = lists;
  const length = Math.min(width + 1, count);
  for (let i = 0; i < count; i++) {
    if (entries[(i + 1) * width - 1] >= 0) continue;
    for (let k = 0; k < length; k++) kernel.members[k] = (i + k) % count;
    lists.comparisons.add(0, 1, 0, length);
    lists.comparisons.finish();
  }
}

function freshShare({ entries }: Shortlists): number {
  let fresh = 0;
  for (let at = 0; at < entries.length; at++) fresh += entries[at] & FRESH;
  return fresh / entries.length;
}

/**
 * Groups each point's neighbours with the points that have it as a neighbour, the fresh apart from
 * the stale. All entries are stale afterwards.
 */
function formGroups(
  { width, entries }: Shortlists,
  count: number,
  size: number,
  random: Random,
): [fresh: Groups, stale: Groups] {
  const emptyGroups = (): Groups => ({
    size,
    added: new Int32Array(count),
    points: new Int32Array(count * size),
  });
  const fresh = emptyGroups();
  const stale = emptyGroups();
  for (let i = 0; i < count; i++) {
    for (let at = i * width; at < (i + 1) * width && entries[at] >= 0; at++) {
      const groups = entries[at] & FRESH ? fresh : stale;
      add(groups, i, entries[at] >> 1, random);
      add(groups, entries[at] >> 1, i, random);
      entries[at] &= ~FRESH;
    }
  }
  return [fresh, stale];
}

/** Reservoir sampling, which keeps a hub's group as small as any other. */
function add({ size, added, points }: Groups, owner: number, point: number, random: Random): void {
  const earlier = added[owner];
  added[owner]++;
  const place = earlier < size ? earlier : Math.floor(random() * (earlier + 1));
  if (place < size) points[owner * size + place] = point;
}

/** Appends a group to the first `length` members, without repeats, and returns the new length. */
function enlist(
  { size, added, points }: Groups,
  owner: number,
  listedFor: Int32Array,
  members: Int32Array,
  length: number,
): number {
  const first = owner * size;
  const end = first + Math.min(added[owner], size);
  for (let at = first; at < end; at++) {
    if (listedFor[points[at]] === owner) continue;
    listedFor[points[at]] = owner;
    members[length++] = points[at];
  }
  return length;
}
