/** Which of the separated groups are more than chance. */
import { sum } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';
import type { Gaps, Host, Separated } from './gaps';

/** The groups that one host is divided into. */
export interface Division {
  host: Host;
  groups: Separated[];
}

export function itemsIn(groups: Separated[]): number {
  return sum(groups.map(({ size }) => size));
}

/** Whether a group holds most of its host. It is then what is left when the others are taken away. */
export function isMostOf(host: Host, group: Separated): boolean {
  return 2 * group.size > host.size;
}

/** Chooses among nested groups: of those that are eligible, a group wins if it is worth more than its parts. */
export function bestSeparated(host: Host, isEligible: (group: Separated) => boolean): Separated[] {
  const worthOf = ({ count, separation }: Separated) => count * (1 - 1 / separation);
  return host.parts.flatMap((group) => {
    const parts = bestSeparated(group, isEligible);
    return isEligible(group) && worthOf(group) > sum(parts.map(worthOf)) ? group : parts;
  });
}

/**
 * The groups of a host whose gaps are significant. The least surprising group is dropped until all the
 * rest clear the bar. As in control of the false discovery rate, the bar is lower the more groups clear it.
 */
export function beyondChance(groups: Separated[], host: Host, all: Host): Separated[] {
  const { gapSurprise, divisionSurprise, raritySurprise, leastCluster } = PARAMETERS;
  // A small host needs more evidence, because chance will divide one of many such hosts.
  const ofDivision = divisionSurprise + raritySurprise * Math.log(all.size / host.size);
  const rising = [...groups].sort((a, b) => a.surprise - b.surprise);
  let items = itemsIn(groups);
  let states = sum(groups.map(({ count }) => count));
  for (const [k, weakest] of rising.entries()) {
    const left = rising.length - k;
    // Larger groups have more places where chance might have put their borders.
    const ofPlaces = Math.log(states / left / leastCluster);
    const ofRarity = raritySurprise * Math.log(host.size / items);
    const bar = gapSurprise + ofDivision / left + ofPlaces + ofRarity;
    if (weakest.surprise > bar) return rising.slice(k);
    items -= weakest.size;
    states -= weakest.count;
  }
  return [];
}

/** Divides all the items into groups of at least `leastSize` items, then each of those, and so on. */
export function divisionsOf(gaps: Gaps, leastSize: number): Division[] {
  const divisions: Division[] = [];
  const hosts: Host[] = [gaps];
  for (const host of hosts) {
    const groups = bestSeparated(host, ({ size }) => size >= leastSize);
    for (const group of groups) hosts.push(group);
    // A group that only sheds a few strays divides nothing.
    if (groups.length === 1 && isMostOf(host, groups[0])) continue;
    const real = beyondChance(groups, host, gaps);
    if (real.length > 0) divisions.push({ host, groups: real });
  }
  return divisions;
}
