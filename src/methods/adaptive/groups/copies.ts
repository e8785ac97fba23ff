/**
 * Which tight groups of items become one state before the walk.
 *
 * A tight group may be a small cluster, or one item that was recorded many times. The two look the
 * same from close by. Left as it is, such a group would trap the walk, because its members have only
 * each other for neighbours. So every group that may be copies becomes a single state here. Once the
 * walk has found the larger clusters, `standing-alone.ts` decides which of those states are clusters.
 */
import type { Settings } from '../../../api/options';
import { readKnown } from '../../../input/known';
import { median } from '../../../math/vectors';
import type { Microstates } from '../../../transition/microstates';
import { upward, type Forest } from '../forest';
import { PARAMETERS, sizeLimits } from '../parameters';
import { bestSeparated, beyondChance, divisionsOf, itemsIn } from './evidence';
import type { Gaps, Separated } from './gaps';
import type { Listed } from './listed';

type GroupTest = (group: Separated) => boolean;

/** The groups whose members differ only by rounding. There are none unless they hold many items. */
export function identicalGroups(listed: Listed, gaps: Gaps, settings: Settings): Separated[] {
  const { identical, identicalShare } = PARAMETERS;
  const mayBeOneState = oneStateTest(listed, gaps, settings);
  const isIdentical: GroupTest = (group) => group.tightness > identical && mayBeOneState(group);
  const groups = bestSeparated(gaps, isIdentical);
  return itemsIn(groups) > identicalShare * gaps.size ? groups : [];
}

/** The groups that are tight enough to be copies, or too small to be clusters. */
export function possibleCopies(listed: Listed, gaps: Gaps, settings: Settings): Separated[] {
  const { stray } = sizeLimits(settings);
  const mayBeOneState = oneStateTest(listed, gaps, settings);
  const isTight = tightnessTest(innermostGroups(gaps).filter(mayBeOneState), gaps.size);
  const mayBeCopies: GroupTest = (group) => isTight(group) || group.count < stray;
  const groups = bestSeparated(gaps, (group) => mayBeOneState(group) && mayBeCopies(group));
  return beyondChance(groups, gaps, gaps);
}

/**
 * Tests whether a group is tight enough to be copies. Usually each group is judged alone. But if the
 * `innermost` groups hold most of the items, they probably have one cause. Their median tightness
 * then decides for all of them, so that a threshold does not part groups of the same kind.
 */
function tightnessTest(innermost: Separated[], itemCount: number): GroupTest {
  const { tight, tightRepost } = PARAMETERS;
  const holdMostItems = 2 * itemsIn(innermost) > itemCount;
  const judgedTogether = new Set(holdMostItems ? innermost : []);
  const medianTightness = median(innermost.map(({ tightness }) => tightness));
  const allAreTight = medianTightness > (lookLikeReposts(innermost) ? tightRepost : tight);
  return (group) => (judgedTogether.has(group) ? allAreTight : group.tightness > tight);
}

/** Reposts of texts make many groups, with only a few members each. */
function lookLikeReposts(groups: Separated[]): boolean {
  const { fewestReposts, repostSize } = PARAMETERS;
  return groups.length >= fewestReposts && median(groups.map(({ count }) => count)) <= repostSize;
}

/** The groups whose gaps are significant, and that contain no other such group. */
function innermostGroups(gaps: Gaps): Separated[] {
  const significant = new Set(divisionsOf(gaps, 2).flatMap(({ groups }) => groups));
  return [...significant].filter((group) => !containsAny(group, significant));
}

function containsAny({ parts }: Separated, groups: Set<Separated>): boolean {
  return parts.some((part) => groups.has(part) || containsAny(part, groups));
}

/**
 * Tests whether a group may become one state. A state is never divided, so the group must be small,
 * and must not hold items that `maxClusterSize`, `maxDistance` or `known` would keep apart.
 */
function oneStateTest(listed: Listed, { forest }: Gaps, settings: Settings): GroupTest {
  const { maxClusterSize = Infinity } = settings;
  const mostStates = PARAMETERS.copiesPerRoot * Math.sqrt(forest.leaves);
  const names = namesUnderNodes(listed.states, forest, settings);
  return ({ node, count, size, longestStep }) =>
    count <= mostStates &&
    size <= maxClusterSize &&
    longestStep <= listed.longestLink &&
    names?.[node] !== SEVERAL_NAMES;
}

const NO_NAME = -1;
const SEVERAL_NAMES = -2;

/** The name that `known` gives to the states under each node, or `null` without that option. */
function namesUnderNodes({ stateOf }: Microstates, forest: Forest, { known }: Settings) {
  if (!known) return null;
  const { nameOf } = readKnown(known, stateOf, forest.leaves);
  return upward(forest, nameOf, commonName);
}

function commonName(a: number, b: number): number {
  if (a === NO_NAME) return b;
  if (b === NO_NAME) return a;
  return a === b ? a : SEVERAL_NAMES;
}
