import type { Checkpoint } from '../api/options.js';
import { membersOf } from '../math/groups.js';
import type { Random } from '../math/random.js';
import { BLOCK } from './kernel.js';
import type { Lattice } from './lattice.js';
import { admitAll, admitHits, createShortlists } from './shortlist.js';

/** Landmarks for each √N. More cost more to find, and fewer leave larger groups to compare. */
const PER_ROOT = 2.5;

/** Each point is in the groups of this many landmarks, so that they overlap and leave no seam. */
const CHOICES = 3;

/** Groups of points that are near one another: those nearest to each of some random landmarks. */
export function groupsAroundLandmarks(
  lattice: Lattice,
  random: Random,
  checkpoint: Checkpoint,
): Int32Array[] {
  const { count, kernel } = lattice;
  const { members, limits } = kernel;
  const others = Math.max(0, count - Math.ceil(PER_ROOT * Math.sqrt(count)));
  const nearest = createShortlists(lattice, CHOICES);
  const numberOf = new Int32Array(count);
  for (let place = count - 1; place >= others; place--) {
    const drawn = Math.floor(random() * (place + 1));
    const landmark = members[drawn];
    [members[drawn], members[place]] = [members[place], landmark];
    numberOf[landmark] = place - others;
    nearest.entries[landmark * CHOICES] = 2 * landmark;
    nearest.scores[landmark * CHOICES] = 0;
  }
  // The landmarks choose among themselves, and then take no more offers.
  admitAll(nearest, kernel, others, count, () => checkpoint(0));
  for (const landmark of members.subarray(others, count)) limits[landmark] = 0;
  for (let row = 0; row < others; row += BLOCK) {
    checkpoint(row / others);
    const rowEnd = Math.min(row + BLOCK, others);
    for (let column = others; column < count; column += BLOCK) {
      const hits = kernel.compare(row, rowEnd, column, Math.min(column + BLOCK, count));
      admitHits(nearest, kernel, hits);
    }
  }
  const groupOf = nearest.entries.map((entry) => numberOf[entry >> 1]);
  return membersOf({ count: count - others, groupOf }).map((places) =>
    places.map((place) => Math.floor(place / CHOICES)),
  );
}
