/** Stage 1: each item's neighbours, and what distance alone shows: copies, and islands. */
import type { Settings } from '../../../api/options';
import type { Microstates } from '../../../transition/microstates';
import { identicalGroups, possibleCopies } from './copies';
import { findGaps } from './gaps';
import { findIslands, type Islands } from './islands';
import { contracted, listNeighbors, unrounded, type Listed } from './listed';

export interface ListedGroups extends Listed {
  islands: Islands;
}

/** A graph has no distances, and so no neighbours, copies or islands. */
export type Groups = ListedGroups | { states: Microstates; table: null };

export function findGroups(states: Microstates, settings: Settings): Groups {
  if (states.isGraph) return { states, table: null };
  let listed = listNeighbors(states, settings);
  let gaps = findGaps(listed, settings);
  const advanceTo = (next: Listed) => {
    if (next === listed) return;
    listed = next;
    gaps = findGaps(next, settings);
  };

  // Copies that differ only by rounding go first, so that they are read just as exact ones are.
  const identical = identicalGroups(listed, gaps, settings);
  advanceTo(unrounded(contracted(listed, gaps.forest, identical, settings), settings));
  const copies = possibleCopies(listed, gaps, settings);
  advanceTo(contracted(listed, gaps.forest, copies, settings));
  return { ...listed, islands: findIslands(listed, gaps, settings) };
}
