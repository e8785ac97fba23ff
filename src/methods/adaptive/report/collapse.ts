/** Warnings that one cluster has taken nearly everything, although the data does not look featureless. */
import { figure } from '../../../accept/criteria';
import type { Level, MacrostateResult, Warning } from '../../../api/types';
import type { Tree } from '../tree';
import type { Doubts } from '../tree/persistence';

/** Featureless data seldom raises a barrier to this share of the bar. */
const NEAR_MISS = 0.8;

/** A cluster with over this share of the clustered items has taken nearly everything. */
const NEARLY_ALL = 0.85;

/** In many dimensions, a dip above this height is a weak barrier. */
const WEAK_BARRIER = 0.7;

/** Featureless data seldom has both this share and this number of weak barriers among its dips. */
const WEAK_SHARE = 0.25;
const FEWEST_WEAK_BARRIERS = 3;

/** Chance dips grow with the data, as the bar does. So a weak barrier also reaches this share of the bar. */
const WEAK_SHARE_OF_BAR = 0.3;

/** This many small clusters beside a giant suggest that it hides more like them. */
const FEWEST_CRUMBS = 5;

export function collapseWarnings(result: MacrostateResult, { found, doubts }: Tree): Warning[] {
  if (found === 1 && doubts.nearMiss > NEAR_MISS) {
    const message =
      `The answer is one cluster, but a division came close: its barrier is ${figure(doubts.nearMiss)} ` +
      `times the highest that chance raises. ${adviceOn(result)}`;
    return [{ code: 'NEAR_MISS', message }];
  }
  const share = shareOfLargest(result);
  const sign = share > NEARLY_ALL ? signOfStructure(result, doubts) : null;
  if (!sign) return [];
  const message =
    `One cluster holds ${Math.floor(100 * share)}% of the clustered items, but it may have parts: ` +
    `${sign}. ${adviceOn(result)}`;
  return [{ code: 'POSSIBLE_UNDERSPLIT', message }];
}

/** Clusters are numbered from the largest. */
function shareOfLargest({ labels }: Pick<Level, 'labels'>): number {
  let inLargest = 0;
  let clustered = 0;
  for (const label of labels) {
    if (label === 0) inLargest++;
    if (label >= 0) clustered++;
  }
  return inLargest / clustered;
}

function signOfStructure({ clusterCount }: MacrostateResult, doubts: Doubts): string | null {
  const { chanceDips, bar, roughness, isClumped } = doubts;
  if (isClumped) return 'the items lie in small clumps';
  // Chance gaps raise the dips of flat data.
  const least = Math.max(WEAK_BARRIER + Math.sqrt(roughness), WEAK_SHARE_OF_BAR * bar);
  const weak = chanceDips.filter((height) => height > least);
  if (weak.length >= Math.max(FEWEST_WEAK_BARRIERS, WEAK_SHARE * chanceDips.length))
    return `it has ${weak.length} borders that are each too weak to count`;
  if (clusterCount > FEWEST_CRUMBS) return `${clusterCount - 1} small clusters lie beside it`;
  return null;
}

/** Points to the coarsest level in which no cluster holds most of the items, or else to the finest. */
function adviceOn({ levels, clusterCount }: MacrostateResult): string {
  const finer = levels.filter((level) => level.clusterCount > clusterCount);
  const level = finer.find((each) => 2 * shareOfLargest(each) <= 1) ?? finer.at(-1);
  if (!level) return 'Pass clusterCount to divide it.';
  return `See levels[${levels.indexOf(level)}], which has ${level.clusterCount} clusters, or pass clusterCount.`;
}
