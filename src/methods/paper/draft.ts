/**
 * A quick analysis for the rounds of pruning. Outliers relax many orders of magnitude more slowly
 * than the cores of clusters, where most links are, so the slow modes are all but constant there.
 */
import type { Settings } from '../../api/options';
import { compose, DisjointSets } from '../../math/groups';
import { Sorter } from '../../math/order';
import { sum } from '../../math/vectors';
import { lumpNetwork } from '../../network/lump';
import { isolatedSubsets, splitNetwork, type Network } from '../../network/network';
import { analyze, type Analysis, type Part } from './analysis';
import { gapOf } from './division';

/** The bound on the relative error of a draft's rates. It is very loose: they are usually right to six digits. */
const WORST_ERROR = 0.5;

/** A draft is worth making where lumping removes this share of the states. */
const LEAST_SAVING = 1 / 4;

/** The analysis of a lumped process. Each of its relaxation times 1/γ is short by at most `lostTime`. */
export interface Draft extends Analysis {
  lostTime: number;
}

/** A draft for rates up to about twice `fastest`, or `null` where it saves too little or they are higher. */
export function draftOf(
  { network, placeOf }: Pick<Required<Part>, 'network' | 'placeOf'>,
  fastest: number,
  top: number,
  settings: Settings,
): Draft | null {
  const { lumps, lostTime } = shortStrongest(network, WORST_ERROR / (2 * fastest));
  if (lumps.count > (1 - LEAST_SAVING) * network.weights.length) return null;
  const lumped = { ...network, ...lumpNetwork(network, lumps) };
  const components = splitNetwork(lumped, isolatedSubsets(lumped.fluxes));
  const part = { network: lumped, components, placeOf: compose(placeOf, lumps.groupOf) };
  const analysis = analyze(part, top, settings);
  const highest = analysis.rates[Math.max(top, components.length)] ?? Infinity;
  return highest * lostTime <= WORST_ERROR ? { ...analysis, lostTime } : null;
}

/** The largest gap that C(m) can have in the whole process, where γ_{m−1} may be lower. */
export function largestGap(draft: Draft, m: number): number {
  return gapOf(draft, m) * (1 + draft.rates[m - 1] * draft.lostTime);
}

/**
 * Joins the states across their strongest links, as long as no relaxation time can fall by more than
 * `allowedTime`. Shorting a link of flux f takes a term of rank one from the inverse of Γ. Its norm is
 * at most W/4f, with W the total weight, and by Weyl's inequality these add up to a bound.
 */
function shortStrongest({ fluxes, weights }: Network, allowedTime: number) {
  const { size, rowStart, columns, values } = fluxes;
  const quarter = sum(weights) / 4;
  // Weaker links would use up the allowance before they had saved enough.
  const least = (quarter / allowedTime) * LEAST_SAVING * size;
  const rows: number[] = [];
  const places: number[] = [];
  const times: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      if (values[p] < least || columns[p] < i) continue;
      rows.push(i);
      places.push(p);
      times.push(quarter / values[p]);
    }
  }
  const sets = new DisjointSets(size);
  let lostTime = 0;
  for (const link of new Sorter(times.length).risingOrder(Float64Array.from(times))) {
    if (lostTime + times[link] > allowedTime) break;
    if (sets.join(rows[link], columns[places[link]])) lostTime += times[link];
  }
  return { lumps: sets.grouping(), lostTime };
}
