/** Stage 1: each item's neighbours, and what distance alone shows: copies, and islands. */
import type { Settings } from '../../../api/options';
import type { Microstates } from '../../../transition/microstates';
import { identicalGroups, possibleCopies } from './copies';
import { findGaps, type Gaps } from './gaps';
import { findIslands, type Islands } from './islands';
import { contracted, listNeighbors, unrounded, type Listed } from './listed';

export interface ListedGroups extends Listed {
  islands: Islands;
}

/** A graph has no distances, and so no neighbours, copies or islands. */
export type Groups = ListedGroups | { states: Microstates; table: null };

export function findGroups(states: Microstates, settings: Settings): Groups {
  if (states.isGraph) return { states, table: null };
  let survey = surveyOf(listNeighbors(states, settings), settings);

  // Copies that differ only by rounding go first, so that they are read just as exact ones are.
  const identical = identicalGroups(survey.listed, survey.gaps, settings);
  const distinct = contracted(survey.listed, survey.gaps.forest, identical, settings);
  survey = updated(survey, unrounded(distinct, settings), settings);

  const copies = possibleCopies(survey.listed, survey.gaps, settings);
  const withoutCopies = contracted(survey.listed, survey.gaps.forest, copies, settings);
  const { listed, gaps } = updated(survey, withoutCopies, settings);
  return { ...listed, islands: findIslands(listed, gaps, settings) };
}

/** The states with their neighbours, and the gaps among them. */
interface Survey {
  listed: Listed;
  gaps: Gaps;
}

function surveyOf(listed: Listed, settings: Settings): Survey {
  return { listed, gaps: findGaps(listed, settings) };
}

/** The gaps are found again only if the states have changed. */
function updated(survey: Survey, listed: Listed, settings: Settings): Survey {
  return listed === survey.listed ? survey : surveyOf(listed, settings);
}
