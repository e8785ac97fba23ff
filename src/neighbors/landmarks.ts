import type { Checkpoint } from '../api/options';
import { membersOf, renumber } from '../math/groups';
import type { Random } from '../math/random';
import type { Lattice } from './lattice';
import { compareAcross, compareAll, createShortlists } from './shortlist';

/** Each point is in the groups of this many landmarks, so that they overlap and leave no seam. */
const CHOICES = 3;

/** Groups of points that are near one another: those nearest to each of `perRoot`·√N random landmarks. */
export function groupsAroundLandmarks(
  lattice: Lattice,
  perRoot: number,
  random: Random,
  checkpoint: Checkpoint,
): Int32Array[] {
  const { width, entries } = nearestLandmarks(lattice, perRoot, random, checkpoint);
  const choices = new Int32Array(lattice.count * CHOICES).map(
    (_, place) => entries[Math.floor(place / CHOICES) * width + (place % CHOICES)] >> 1,
  );
  const groups = renumber(choices, lattice.count);
  return membersOf(groups).map((places) => places.map((place) => Math.floor(place / CHOICES)));
}

/** For each point, the nearest few of some random landmarks. It shuffles the kernel's members. */
function nearestLandmarks(
  lattice: Lattice,
  perRoot: number,
  random: Random,
  checkpoint: Checkpoint,
) {
  const { count, kernel } = lattice;
  const { members } = kernel;
  const others = Math.max(0, count - Math.ceil(perRoot * Math.sqrt(count)));
  const nearest = createShortlists(lattice, CHOICES);
  for (let place = count - 1; place >= others; place--) {
    const drawn = Math.floor(random() * (place + 1));
    const landmark = members[drawn];
    members[drawn] = members[place];
    members[place] = landmark;
    nearest.entries[landmark * nearest.width] = 2 * landmark;
    nearest.scores[landmark * nearest.width] = 0;
  }
  // The landmarks choose among themselves, and then take no more offers.
  compareAll(nearest.comparisons, others, count, () => checkpoint(0));
  nearest.comparisons.finish();
  for (const landmark of members.subarray(others, count)) nearest.close(landmark);
  compareAcross(nearest.comparisons, others, count, checkpoint);
  nearest.comparisons.finish();
  return nearest;
}
