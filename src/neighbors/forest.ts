import type { Random } from '../math/random';
import { BLOCK } from './kernel';
import type { Lattice } from './lattice';
import { select } from './select';
import { compareAll, type Shortlists } from './shortlist';

/** A group this small is compared pair by pair. Only a hub of a landmark gathers more. */
const LEAF = 1024;

/**
 * Divides a group by a random-projection tree (Dasgupta and Freund), and compares all the pairs in
 * each leaf. It overwrites the kernel's members, and `heights` is room for one number a point.
 */
export function compareWithinLeaves(
  lattice: Lattice,
  group: Int32Array,
  lists: Shortlists,
  random: Random,
  heights: Float64Array,
): void {
  const { kernel } = lattice;
  kernel.members.set(group);
  const divide = (start: number, end: number): void => {
    if (end - start <= LEAF) {
      compareAll(lists.comparisons, start, end);
      return;
    }
    const size = end - start;
    const first = Math.floor(random() * size);
    const second = (first + 1 + Math.floor(random() * (size - 1))) % size;
    project(
      lattice,
      kernel.members[start + first],
      kernel.members[start + second],
      start,
      end,
      heights,
    );
    // Cuts at the median would fall in the same places in every tree when the points lie along a
    // line, and no leaf would ever span them. Cuts anywhere in the middle third do not.
    const cut = start + Math.floor((size * (1 + random())) / 3);
    select(heights, 1, 0, kernel.members, start, end, cut);
    divide(start, cut);
    divide(cut, end);
  };
  divide(0, group.length);
}

/** Finds each member's height along the line from a to b, as the difference of its two scores. */
function project(
  { kernel }: Lattice,
  a: number,
  b: number,
  start: number,
  end: number,
  heights: Float64Array,
): void {
  const { output } = kernel;
  for (let block = start; block < end; block += BLOCK) {
    const stop = Math.min(block + BLOCK, end);
    kernel.measure(a, block, stop);
    for (let place = block; place < stop; place++) heights[place] = output[place - block];
    kernel.measure(b, block, stop);
    for (let place = block; place < stop; place++) heights[place] -= output[place - block];
  }
}
